// Damage to a real folder gives right answers or CORRUPT_STORE, and a repair saves the rest.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { check, open, repair } from '@nif/sorted-set-kv';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { collect, failsWith, filesOf, HOUR, numbers, openKept, scratch } from './helpers.ts';
import { digestOf, writeFiles } from './stored.ts';

const KEYS = 4000;
const OPTIONS = { scores: 'float', sweepIntervalMs: 0 };
const entryOf = (n, round) => ({
  key: `key-${n}`,
  value: `${n} of round ${round};`.repeat(n % 500 ? 8 : 400),
  score: n - 0.5,
});
const ENTRIES = numbers(KEYS).map((n) => entryOf(n, n >= KEYS - 300 ? 2 : 1));
const ITEMS = numbers(200).map((n) => `item ${n}`);

/** The files of a closed store with two volumes, replaced pages and a short journal. */
let whole: Map<string, Buffer>;

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'nif-kv-'));
  for (const [round, count] of [KEYS, KEYS, 300].entries()) {
    const db = await open(folder, OPTIONS);
    const add = (n) => ({ op: 'zAdd', collection: 'c', ...entryOf(n, round), ttlMs: HOUR });
    await db.batch(numbers(KEYS).slice(-count).map(add));
    await db.close();
  }
  const db = await open(folder, OPTIONS);
  for (const item of ITEMS) await db.rPush('q', item);
  await db.close();
  whole = filesOf(folder);
  rmSync(folder, { recursive: true });
});

function damaged(name, change) {
  const files = new Map(whole);
  const bytes = change(Buffer.from(files.get(name)));
  if (bytes) files.set(name, bytes);
  else files.delete(name);
  return writeFiles(files);
}

const flipAt = (at) => (bytes) => bytes.fill(bytes[at] ^ 16, at, at + 1);

async function contentOf(folder) {
  const db = await open(folder, OPTIONS);
  const read = async () => [await collect(db.entries('c')), await db.lRange('q', 0, -1)];
  return await read().finally(() => db.close());
}

/** Gives whether the damage was told. */
async function isTold(folder) {
  const before = digestOf(folder);
  const report = await check(folder);
  expect(digestOf(folder)).toEqual(before);
  const found = await contentOf(folder).catch((error) => error);
  if (!(found instanceof Error)) {
    expect(found).toEqual([ENTRIES, ITEMS]);
    return false;
  }
  expect([found.code, report.ok]).toEqual(['CORRUPT_STORE', false]);
  expect(digestOf(folder)).toEqual(before);
  return true;
}

test('a whole store passes the check, and is counted', async () => {
  expect([...whole.keys()].filter((name) => name.endsWith('db'))).toHaveLength(2);
  const counts = { collections: 1, queues: 1, keys: KEYS, items: ITEMS.length };
  expect(await check(writeFiles(whole))).toEqual({ ok: true, format: 2, ...counts, problems: [] });
});

test('no file can go missing, be cut or have a bit flipped without that being told', async () => {
  const untold = new Set();
  for (const [name, { length }] of whole) {
    for (const change of [() => undefined, (bytes) => bytes.subarray(0, length >> 1), flipAt(9)]) {
      if (length > 0 && !(await isTold(damaged(name, change))))
        untold.add(name.replace(/\.\d+/, ''));
    }
  }
  // Nothing but a repair reads the copy, and sled reads no header of a segment that it knows.
  expect([...untold].sort()).toEqual(['head.copy', join('volume', 'db')]);
});

test('flipped bits and zeroed blocks anywhere in a volume never give old values', async () => {
  const [name, { length }] = [...whole].sort(([, a], [, b]) => b.length - a.length)[0];
  let told = 0;
  for (const [round, at] of fc
    .sample(fc.noBias(fc.nat(length - 4096)), { seed: 1, numRuns: 16 })
    .entries()) {
    const change = round % 2 ? flipAt(at) : (bytes) => bytes.fill(0, at, at + 4096);
    told += Number(await isTold(damaged(name, change)));
  }
  expect(told).toBeGreaterThan(8);
});

function flipped(text) {
  const [name, bytes] = [...whole].find(([, data]) => data.includes(text));
  return damaged(name, flipAt(bytes.indexOf(text)));
}

test('a repair loses only the keys of a damaged page, and names them', async () => {
  const [folder, into] = [flipped('2222 of round 1'), join(scratch(), 'new')];
  expect((await check(folder)).problems).toMatchObject([{ collection: 'c' }]);
  const { ok, keys, items, problems } = await repair(folder, into);
  const lost = problems.find(({ collection }) => collection === 'c');
  expect([ok, items, keys + lost.count, lost.keys.length]).toEqual([false, 200, KEYS, lost.count]);
  expect(lost.keys).toContain('key-2222');
  expect(lost.count).toBeLessThan(15);
  expect(await contentOf(into)).toEqual([
    ENTRIES.filter(({ key }) => !lost.keys.includes(key)),
    ITEMS,
  ]);
  expect((await check(into)).ok).toBe(true);
  expect(await (await openKept(OPTIONS, into)).zTtl('c', 'key-1')).toBeGreaterThan(HOUR / 2);
});

test('a repair saves the commits on both sides of a damaged one', async () => {
  const [folder, into] = [flipped('item 20'), scratch()];
  await failsWith(open(folder), 'CORRUPT_STORE', /journal.* is broken.*repair/);
  expect((await repair(folder, into)).problems).toMatchObject([
    { message: expect.stringMatching(/commits (\d+) to \1 are lost/) },
    { queue: 'q', count: 1 },
  ]);
  expect(await contentOf(into)).toEqual([ENTRIES, ITEMS.filter((item) => item !== 'item 20')]);
});

test.each(['FORMAT', 'head', 'conf', 'snap'])('a repair does without %s', async (part) => {
  const name = [...whole.keys()].find((found) => found.includes(part));
  const [folder, into] = [damaged(name, () => undefined), scratch()];
  expect(await repair(folder, into)).toMatchObject({ ok: true, keys: KEYS });
  expect(await contentOf(into)).toEqual([ENTRIES, ITEMS]);
});

test('records whose name is lost are saved under another', async () => {
  const [folder, into] = [scratch(), scratch()];
  const db = await open(folder);
  await db.zAdd('a name to lose', 'k', { value: 'v' });
  await db.rPush('q', 'item');
  await db.compact();
  await db.close();
  const [name, bytes] = [...filesOf(folder)].find(([, data]) => data.includes('a name to lose'));
  writeFileSync(join(folder, name), flipAt(bytes.indexOf('a name to lose'))(bytes));
  expect(await repair(folder, into)).toMatchObject({ ok: false, keys: 1, items: 1 });
  const saved = await openKept({}, into);
  expect((await saved.zGetByKey('lost+found/1', 'k')).value).toBe('v');
  expect(await saved.lPop('lost+found/2')).toBe('item');
});

test('check and repair refuse a store that is open or absent, and a target that is in use', async () => {
  const [folder, other, empty] = [writeFiles(whole), writeFiles(whole), scratch()];
  await failsWith(check(join(empty, 'absent')), 'NOT_FOUND');
  await failsWith(repair(empty, join(empty, 'new')), 'NOT_FOUND');
  await failsWith(check(writeFiles([['notes.txt', 'mine']])), 'UNSUPPORTED_FORMAT');
  expect(readdirSync(empty)).toEqual([]);
  await failsWith(repair(folder, other), 'INVALID_REQUEST', /not empty/);
  await failsWith(repair(folder, folder), 'INVALID_REQUEST', /not empty/);
  await openKept(OPTIONS, folder);
  await failsWith(check(folder), 'LOCKED');
  await failsWith(repair(folder, empty), 'LOCKED');
});
