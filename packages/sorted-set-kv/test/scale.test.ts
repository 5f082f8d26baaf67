// What shows only on a collection of many pages: ranks, long reads, the sweeper's pace, disk use.
import { setTimeout as sleep } from 'node:timers/promises';
import { open } from '@nif/sorted-set-kv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HOUR, numbers, openKept, scratch, sizeOf } from './helpers.ts';

const keyOf = (n) => `key-${String(n).padStart(6, '0')}`;
const add = (n, fields) => ({ op: 'zAdd', collection: 'c', key: keyOf(n), ...fields });

test('ranks, counts and offsets are right among ties and unswept keys, before and after a reopen', async () => {
  const [folder, options] = [scratch(), { sweepIntervalMs: 0, cacheBytes: 256 << 10 }];
  const scoreOf = (n) => Math.floor(n / 5000);
  const expires = (n) => n % 7 === 0 || (n > 9000 && n < 12_000);
  const live = numbers(20_000).filter((n) => !expires(n));
  const ttlOf = (n) => (expires(n) ? 1 : [HOUR, undefined][n % 2]);
  for (const fresh of [true, false]) {
    const db = await open(folder, options);
    if (fresh)
      await db.batch(numbers(20_000).map((n) => add(n, { score: scoreOf(n), ttlMs: ttlOf(n) })));
    await sleep(3);
    for (const at of [
      0,
      live.length - 1,
      ...fc.sample(fc.noBias(fc.nat(live.length - 1)), { seed: 1 }),
    ]) {
      const [key, score, fromTop] = [keyOf(live[at]), scoreOf(live[at]), live.length - 1 - at];
      expect([await db.zRank('c', key), db.zRankSync('c', key, { reverse: true })]).toEqual([
        at,
        fromTop,
      ]);
      expect(await db.zRangeByScore('c', { offset: at, limit: 3 })).toEqual(
        live.slice(at, at + 3).map(keyOf),
      );
      expect(db.zRangeByScoreSync('c', { offset: fromTop, limit: 1, reverse: true })).toEqual([
        key,
      ]);
      const tiedAfter = live.slice(at + 1).filter((n) => scoreOf(n) === score);
      const range = { after: { score, key }, lte: score };
      expect(db.zCountSync('c', range)).toBe(tiedAfter.length);
      expect(db.zRangeByScoreSync('c', { ...range, offset: 900, limit: 2 })).toEqual(
        tiedAfter.slice(900, 902).map(keyOf),
      );
    }
    expect([await db.zRank('c', keyOf(7)), await db.zCard('c')]).toEqual([undefined, live.length]);
    expect(await db.zRangeByScore('c', { offset: live.length, reverse: true })).toEqual([]);
    await db.close();
  }
});

test.each([false, true])(
  'a long read holds up no later one, and close waits for it (shared: %s)',
  async (shared) => {
    const folder = scratch();
    const first = await openKept({ shared }, folder);
    await first.batch(numbers(3000).map((n) => add(n, { score: n, value: 'é'.repeat(900) })));
    const db = await open(folder, { shared });
    const order = [];
    const long = db
      .zRangeByPrefixScore('c', 'key-', { gte: 2999 })
      .then((keys) => order.push(keys));
    const short = db.collections().then((names) => order.push(names));
    await short;
    await db.close();
    expect(order).toEqual([['c'], [keyOf(2999)]]);
    await long;
  },
);

test('the sweeper keeps pace with writes that never pause', async () => {
  const db = await openKept({ sweepIntervalMs: 1 });
  for (const round of numbers(16)) {
    await db.batch(numbers(8000).map((n) => add(round * 8000 + n, { score: n, ttlMs: 1 })));
  }
  await sleep(2);
  expect(await db.sweep()).toBeLessThan(6 * 8000);
});

test('overwrites without end leave the folder near the size of the live data', async () => {
  const folder = scratch();
  const db = await open(folder, { cacheBytes: 2 << 20 });
  const value = 'x'.repeat(1000);
  for (const round of numbers(60)) {
    await db.batch(numbers(400).map((n) => add(((round * 400 + n) * 7919) % 4000, { value })));
  }
  await db.close();
  expect(sizeOf(folder)).toBeLessThan(2 * 4000 * 1000);
});
