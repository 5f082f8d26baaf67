import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { open } from '@nif/sorted-set-kv';
import { expect, test } from 'vitest';
import { failsWith, numbers, openKept, run, scratch, sizeOf } from './helpers.ts';
import { digestOf, unpack } from './stored.ts';

test('a folder that is not ours, or is newer, is refused untouched', async () => {
  const [foreign, marked, newer] = [scratch(), scratch(), unpack('v1-store')];
  writeFileSync(join(foreign, 'db'), 'mine');
  writeFileSync(join(marked, 'FORMAT'), 'something else 1\n');
  writeFileSync(join(newer, 'FORMAT'), 'nif-sorted-set-kv 3\n');
  for (const [folder, path, message] of [
    [foreign, foreign, /not a sorted-set-kv store/],
    [foreign, join(foreign, 'db'), /not a sorted-set-kv store/],
    [marked, marked, /not a sorted-set-kv store/],
    [newer, newer, /format 3.*upgrade/],
  ]) {
    const before = digestOf(folder);
    await failsWith(open(path), 'UNSUPPORTED_FORMAT', message);
    expect(digestOf(folder)).toEqual(before);
  }
});

test.skipIf(process.platform === 'win32').each([
  ['removed', (folder) => rmSync(folder, { recursive: true })],
  ['renamed', (folder) => renameSync(folder, `${folder}-moved`)],
  ['emptied', (folder) => readdirSync(folder).map((name) => rmSync(join(folder, name)))],
])('a folder that is %s while open gives way to a fresh store', async (_, displace) => {
  const folder = join(scratch(), 'db');
  mkdirSync(folder);
  const old = await open(folder);
  await old.zAdd('c', 'old', { score: 1 });
  displace(folder);
  const fresh = await open(folder);
  await fresh.zAdd('c', 'fresh', { score: 1 });
  const before = digestOf(folder);
  await failsWith(old.flush(), 'IO_ERROR', /removed or renamed/);
  await failsWith(old.compact(), 'IO_ERROR', /removed or renamed/);
  await failsWith(old.zAdd('c', 'late', { score: 2 }), 'IO_ERROR', /removed or renamed/);
  expect(await old.zRangeByScore('c')).toEqual(['old']);
  await failsWith(old.close(), 'IO_ERROR', /removed or renamed/);
  expect(digestOf(folder)).toEqual(before);
  await fresh.close();
  expect(await (await openKept({}, folder)).zRangeByScore('c')).toEqual(['fresh']);
});

test('a second process gets LOCKED until the store is closed', async () => {
  const folder = join(scratch(), 'made', 'on demand é');
  const db = await open(pathToFileURL(folder));
  await db.zAdd('c', 'k', { score: 1 });
  expect(await run('visitor', 'count', folder)).toMatch(/^LOCKED: .*another process.*connect/);
  await db.close();
  expect(await run('visitor', 'count', folder)).toBe('1');
});

test('reopening straight after close works, and even before it has resolved', async () => {
  const folder = scratch();
  let closing: Promise<void> | undefined;
  for (const round of numbers(40)) {
    const db = await open(folder);
    expect(await db.zIncrBy('c', 'k', 1)).toBe(round + 1);
    await closing;
    closing = db.close();
    if (round % 4) await closing;
  }
  await closing;
});

test.skipIf(process.platform === 'win32')('two names of a folder are one store', async () => {
  const [folder, link] = [scratch(), join(scratch(), 'link')];
  symlinkSync(folder, link);
  const [first, second] = await Promise.all([openKept({}, folder), openKept({}, link)]);
  await first.zAdd('c', 'k', { score: 1 });
  await first.close();
  expect(await second.zIncrBy('c', 'k', 1)).toBe(2);
});

test('thousands of collections take little room, and dropping them takes no more', async () => {
  const folder = scratch();
  const names = numbers(3000).map(String);
  for (const _ of numbers(3)) {
    const db = await open(folder);
    await Promise.all(names.map((name) => db.dropCollection(name)));
    await Promise.all(names.map((name) => db.zAdd(name, 'k', { value: 'v', score: 1 })));
    await db.close();
  }
  expect(sizeOf(folder)).toBeLessThan(1e6);
  expect(await (await openKept({}, folder)).collections()).toHaveLength(3000);
});

test('a store ten times its cache works, and compact gives its space back', async () => {
  const [folder, options] = [scratch(), { cacheBytes: 1 << 20 }];
  const textOf = (n) => `${n};`.repeat(2000).slice(0, n % 2 ? 900 : 4500);
  let db = await open(folder, options);
  for (const first of numbers(8)) {
    const some = numbers(500).map((n) => n * 8 + first);
    await db.batch(
      some.map((n) => ({ op: 'zAdd', collection: 'c', key: `${n}`, value: textOf(n), score: n })),
    );
  }
  await db.close();
  db = await openKept(options, folder);
  const found = await Promise.all(numbers(4000).map((n) => db.zGetByKey('c', `${n}`)));
  expect(found.filter(({ value, score }, n) => value !== textOf(n) || score !== n)).toEqual([]);

  expect(sizeOf(folder)).toBeGreaterThan(10e6);
  expect(await db.zRemRangeByScore('c', { gte: 10 })).toBe(3990);
  await Promise.all([db.compact(), db.zAdd('c', 'meanwhile', { score: 10 })]);
  expect(sizeOf(folder)).toBeLessThan(1e6);
  await db.close();
  db = await openKept(options, folder);
  expect(await db.zRangeByScore('c')).toEqual([...numbers(10).map(String), 'meanwhile']);
  expect(db.zGetByKeySync('c', '8').value).toBe(textOf(8));
});
