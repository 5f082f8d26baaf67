import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { eventually, failsWith, openKept, program, run, scratch, start } from './helpers.ts';
import { batchOf } from './programs/ledger.mjs';
import { audit, auditFolder, smallDisk } from './stored.ts';

/** So small that a checkpoint is nearly always under way. */
const TINY_CACHE = '65536';
const LARGE_CACHE = '100000000';

describe('kill -9 at random moments', () => {
  test.each([
    ['process', 7, TINY_CACHE],
    ['process', 2, LARGE_CACHE],
    ['process', 3, TINY_CACHE, 'compacting'],
    ['sync', 2, TINY_CACHE],
    ['buffered', 1, TINY_CACHE],
  ])('%s, %i times, cache %s (case %#)', async (durability, kills, ...settings) => {
    const folder = scratch();
    for (const delay of fc.sample(fc.nat(120), { seed: kills, numRuns: kills })) {
      const writer = start(process.execPath, [program('writer'), folder, durability, ...settings]);
      await eventually(() => writer.output).not.toBe('');
      await sleep(delay);
      writer.child.kill('SIGKILL');
      expect(await writer.ended).toEqual([null, 'SIGKILL']);
      const acknowledged = Number(writer.output.trim().split('\n').at(-1));
      const rounds = await auditFolder(folder);
      expect(rounds).toBeGreaterThanOrEqual(acknowledged);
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
  async function fill(limit, folder, cacheBytes, durability = 'process') {
    const writer = [process.execPath, program('writer'), folder, durability, cacheBytes];
    const running = start('sh', ['-c', `${limit} exec "$@"`, 'sh', ...writer]);
    expect(await running.ended).toEqual([0, null]);
    const [acknowledged, verdict] = running.output.trim().split('\n').slice(-2);
    // Reads still work, and show nothing of the writes that failed.
    expect(verdict).toBe(`DISK_FULL ${acknowledged}`);
    expect(Number(acknowledged)).toBeGreaterThan(2);
    return Number(acknowledged);
  }

  const places = [
    ['the journal', LARGE_CACHE],
    ['a volume', TINY_CACHE],
  ];

  test.each([...places, ['the journal, when buffered', LARGE_CACHE, 'buffered']])(
    'a file-size limit in %s loses nothing',
    async (_, cacheBytes, durability) => {
      const folder = scratch();
      // In blocks of 512 bytes. A volume takes at least 256 KiB.
      const acknowledged = await fill('ulimit -f 400;', folder, cacheBytes, durability);
      expect(await auditFolder(folder)).toBe(acknowledged);
    },
  );

  test.for(places)('no space left for %s loses nothing', async ([, cacheBytes], context) => {
    const [folder, makeRoom] = smallDisk(context, 7700 << 10);
    const acknowledged = await fill('', folder, cacheBytes);
    makeRoom();
    expect(await auditFolder(folder)).toBe(acknowledged);
  });

  test('a store can be backed up while full, and goes on once there is room', async (context) => {
    const [folder, makeRoom] = smallDisk(context, 3 << 20);
    const db = await openKept({}, folder);
    await db.batch(batchOf(0));
    await failsWith(db.zAdd('c', 'big', { value: 'x'.repeat(6 << 20) }), 'DISK_FULL', /free some/);
    await db.zAdd('other', 'fits', { value: 'x'.repeat(3 << 20) });
    await failsWith(db.backup(`${folder}.dump`), 'DISK_FULL');
    expect((await db.backup(join(scratch(), 'dump'))).items).toBe(1);
    makeRoom();
    await db.batch(batchOf(1));
    expect(await audit(db)).toBe(2);
  });
});
