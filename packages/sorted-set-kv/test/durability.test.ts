import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { open } from '@nif/sorted-set-kv';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  collect,
  eventually,
  failsWith,
  openKept,
  program,
  run,
  scratch,
  start,
} from './helpers.ts';
import { batchOf, entriesAfter } from './programs/ledger.mjs';

/** So small that a checkpoint is nearly always under way. */
const TINY_CACHE = '65536';
const LARGE_CACHE = '100000000';

/** Checks that a store holds whole rounds of the ledger, and gives their number. */
async function audit(db) {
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

async function auditFolder(folder) {
  const db = await open(folder);
  return await audit(db).finally(() => db.close());
}

describe('kill -9 at random moments', () => {
  test.each([
    ['process', 7, TINY_CACHE],
    ['process', 2, LARGE_CACHE],
    ['process', 3, TINY_CACHE, 'compacting'],
    ['sync', 2, TINY_CACHE],
    ['buffered', 3, TINY_CACHE],
  ])('%s, %i times, cache %s (case %#)', async (durability, kills, ...settings) => {
    const folder = scratch();
    let before = 0;
    for (const delay of fc.sample(fc.nat(120), { seed: kills, numRuns: kills })) {
      const writer = start(process.execPath, [program('writer'), folder, durability, ...settings]);
      await eventually(() => writer.output).not.toBe('');
      await sleep(delay);
      writer.child.kill('SIGKILL');
      expect(await writer.ended).toEqual([null, 'SIGKILL']);
      const acknowledged = Number(writer.output.trim().split('\n').at(-1));
      const rounds = await auditFolder(folder);
      expect(rounds).toBeGreaterThanOrEqual(durability === 'buffered' ? before : acknowledged);
      before = rounds;
    }
  });
});

test('buffered writes survive an exit without close, which no timer holds up', async () => {
  const folder = scratch();
  expect([await run('visitor', 'idle', folder), await run('visitor', 'exit', folder)]).toEqual([
    '',
    '',
  ]);
  expect(await (await openKept({}, folder)).zCard('c')).toBe(2);
});

test('large batches of writes and deletes leave no garbage behind', async () => {
  const churn = start(process.execPath, ['--expose-gc', program('visitor'), 'churn', scratch()]);
  await churn.ended;
  const [first, , last] = churn.output.trim().split('\n').map(Number);
  // 60 MB of values have come and gone between the two.
  expect(last - first).toBeLessThan(40e6);
});

describe.skipIf(process.platform === 'win32')('a full disk', () => {
  /** Lets the writer run into the limit, and gives how many rounds it had acknowledged. */
  async function fill(limit, folder, cacheBytes) {
    const writer = [process.execPath, program('writer'), folder, 'process', cacheBytes];
    const running = start('sh', ['-c', `${limit} exec "$@"`, 'sh', ...writer]);
    expect(await running.ended).toEqual([0, null]);
    const [acknowledged, verdict] = running.output.trim().split('\n').slice(-2);
    // Reads still work, and show nothing of the writes that failed.
    expect(verdict).toBe(`DISK_FULL ${acknowledged}`);
    expect(Number(acknowledged)).toBeGreaterThan(10);
    return Number(acknowledged);
  }

  function smallDisk({ skip }) {
    const folder = scratch();
    const mount = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=8m', 'tmpfs', folder]);
    if (mount.status !== 0) skip('mounting a small file system needs root on Linux');
    onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
    writeFileSync(join(folder, 'ballast'), Buffer.alloc(3 << 20));
    return [join(folder, 'db'), () => rmSync(join(folder, 'ballast'))];
  }

  const places = [
    ['the journal', LARGE_CACHE],
    ['sled', TINY_CACHE],
  ];

  test.each(places)('a file-size limit in %s loses nothing', async (_, cacheBytes) => {
    const folder = scratch();
    const acknowledged = await fill('ulimit -f 5000;', folder, cacheBytes);
    expect(await auditFolder(folder)).toBe(acknowledged);
  });

  test.for(places)('no space left for %s loses nothing', async ([, cacheBytes], context) => {
    const [folder, makeRoom] = smallDisk(context);
    const acknowledged = await fill('', folder, cacheBytes);
    makeRoom();
    expect(await auditFolder(folder)).toBe(acknowledged);
  });

  test('a store can be backed up while full, and goes on once there is room', async (context) => {
    const [folder, makeRoom] = smallDisk(context);
    const db = await openKept({}, folder);
    await db.batch(batchOf(0));
    await failsWith(db.zAdd('c', 'big', { value: 'x'.repeat(6 << 20) }), 'DISK_FULL', /free some/);
    await db.zAdd('other', 'fits', { value: 'x'.repeat(2 << 20) });
    await failsWith(db.backup(`${folder}.dump`), 'DISK_FULL');
    expect((await db.backup(join(scratch(), 'dump'))).items).toBe(1);
    makeRoom();
    await db.batch(batchOf(1));
    expect(await audit(db)).toBe(2);
  });
});
