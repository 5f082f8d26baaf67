// Folders that earlier builds wrote open whole, and a migration can be cut short anywhere.
import { readdirSync, readFileSync, rmSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, open, repair } from '@nif/sorted-set-kv';
import { expect, test } from 'vitest';
import { CONTENT, OPTIONS } from './fixtures/content.mjs';
import { drain, failsWith, filesOf, openKept, program, scratch, start } from './helpers.ts';
import { auditFolder, digestOf, smallDisk, unpack, writeFiles } from './stored.ts';

/** How many rounds of the ledger each fixture holds. */
const ROUNDS = { 'v1-closed': 126, 'v1-killed': 126, 'v2-closed': 120, 'v2-killed': 120 };

const formatOf = (folder) => readFileSync(join(folder, 'FORMAT'), 'utf8');

test('the stored version-1 database opens, with its pages, journal and expiries', async () => {
  const db = await openKept({ ...OPTIONS, sweepIntervalMs: 0 }, unpack('v1-store'));
  expect(await db.sweep()).toBe(1);
  expect(await drain(db)).toEqual(CONTENT);
});

test.each(Object.entries(ROUNDS))(
  '%s is checked, repaired and opened whole',
  async (name, rounds) => {
    const [folder, into] = [unpack(name), scratch()];
    const [before, format] = [digestOf(folder), Number(name[1])];
    expect(await check(folder)).toMatchObject({ ok: true, format, queues: 1, items: rounds });
    expect(await repair(folder, into)).toMatchObject({ ok: true, format, items: rounds });
    expect(digestOf(folder)).toEqual(before);
    expect([await auditFolder(into), await auditFolder(folder)]).toEqual([rounds, rounds]);
    expect(formatOf(folder)).toBe('nif-sorted-set-kv 2\n');
    expect(readdirSync(folder).filter((entry) => entry.startsWith('pages'))).toEqual([]);
    expect(await auditFolder(folder)).toBe(rounds);
  },
);

test('a store of format 1 that was killed before it had pages is empty', async () => {
  const db = await openKept({}, writeFiles([['FORMAT', 'nif-sorted-set-kv 1\n']]));
  expect(await db.collections()).toEqual([]);
});

test('a migration that is killed at each step, one try after another, loses nothing', async () => {
  const folder = unpack('v1-killed');
  const old = digestOf(folder);
  for (const step of ['pages.new', 'volume.1', 'journal.new', 'head.new', 'head.copy', 'FORMAT']) {
    const { child, ended } = start(process.execPath, [program('visitor'), 'count', folder]);
    const watcher = watch(folder, (_, name) => name === step && child.kill('SIGKILL'));
    await ended.finally(() => watcher.close());
    // Until the marker changes, every old file is as it was.
    if (formatOf(folder).includes('1'))
      expect(digestOf(folder)).toEqual(expect.arrayContaining(old));
    expect(await auditFolder(writeFiles(filesOf(folder)))).toBe(ROUNDS['v1-killed']);
  }
});

test('a migration that meets a full disk loses nothing, and ends once there is room', async (context) => {
  const [folder, leaveBallast] = smallDisk(context, 0);
  unpack('v1-closed', folder);
  const ballast = join(folder, '..', 'ballast');
  expect(() => writeFileSync(ballast, Buffer.alloc(8 << 20))).toThrow(/ENOSPC/);
  let [left, refusals] = [readFileSync(ballast).length, 0];
  const refused = (error) => expect([error.code, ++refusals]).toContain('DISK_FULL');
  while ((await auditFolder(folder).catch(refused)) !== ROUNDS['v1-closed']) {
    expect(formatOf(folder)).toContain('1');
    left -= 128 << 10;
    leaveBallast(left);
  }
  expect(refusals).toBeGreaterThan(2);
});

function flip(file, at) {
  const bytes = readFileSync(file);
  bytes[at] ^= 4;
  writeFileSync(file, bytes);
}

test.each([
  ['its pages are gone', (f) => rmSync(join(f, 'pages.1'), { recursive: true })],
  ['its pages are overwritten', (f) => writeFileSync(join(f, 'pages.1/db'), Buffer.alloc(9999, 7))],
  ['its pages are cut off', (f) => writeFileSync(join(f, 'pages.1/db'), '')],
  ['a bit of its pages has flipped', (f) => flip(join(f, 'pages.1/db'), 1_900_000)],
  ['a bit of its journal has flipped', (f) => flip(join(f, 'journal.41'), 5000)],
  ['a journal file is gone', (f) => rmSync(join(f, 'journal.41'))],
])('a store of format 1 is refused, and left as it is, when %s', async (_, damage) => {
  const folder = unpack('v1-killed');
  damage(folder);
  const before = digestOf(folder);
  await failsWith(open(folder), 'CORRUPT_STORE');
  expect((await check(folder)).ok).toBe(false);
  expect((await repair(folder, scratch())).ok).toBe(false);
  expect(digestOf(folder)).toEqual(before);
});
