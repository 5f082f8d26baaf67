// Folders as they lie on disk: the fixtures, the ledger's audit, and a disk that is nearly full.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { open } from '@nif/sorted-set-kv';
import { expect, onTestFinished } from 'vitest';
import { collect, filesOf, scratch } from './helpers.ts';
import { entriesAfter } from './programs/ledger.mjs';

export function writeFiles(files, folder = scratch()) {
  for (const [name, data] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), data);
  }
  return folder;
}

/** Makes the folder that a fixture holds. */
export function unpack(fixture, folder?) {
  const packed = readFileSync(new URL(`fixtures/${fixture}.json.gz`, import.meta.url));
  const files = Object.entries(JSON.parse(`${gunzipSync(packed)}`));
  return writeFiles(
    files.map(([name, data]) => [name, Buffer.from(data, 'base64')]),
    folder,
  );
}

/** Changes if any byte or name in a folder does, but for the lock file. */
export function digestOf(folder) {
  const files = [...filesOf(folder)].filter(([name]) => name !== 'nif.lock');
  return files.map(([name, data]) => `${name} ${createHash('sha1').update(data).digest('hex')}`);
}

/** Checks that a store holds whole rounds of the ledger, and gives their number. */
export async function audit(db) {
  const rounds = await db.lLen('log');
  const expected = entriesAfter(rounds);
  expect((await db.zScore('meta', 'rounds')).score ?? 0).toBe(rounds);
  expect(await collect(db.entries('c'))).toEqual(expected);
  const byKey = await collect(db.entries('c', { order: 'key' }));
  expect(byKey.sort((a, b) => a.score - b.score)).toEqual(expected);
  const counts = [await db.zCard('c'), await db.zCount('c'), await db.zCount('c', { gte: 1 })];
  expect(counts).toEqual([expected.length, expected.length, expected.length]);
  return rounds;
}

export async function auditFolder(folder) {
  const db = await open(folder);
  return await audit(db).finally(() => db.close());
}

/** A path on a disk of 8 MiB with `ballast` bytes taken, and a function that frees some or all. */
export function smallDisk({ skip }, ballast) {
  const folder = scratch();
  const mount = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=8m', 'tmpfs', folder]);
  if (mount.status !== 0) skip('mounting a small file system needs root on Linux');
  onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
  const file = join(folder, 'ballast');
  writeFileSync(file, Buffer.alloc(ballast));
  return [join(folder, 'db'), (left = 0) => truncateSync(file, left)];
}
