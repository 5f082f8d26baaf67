import { expect, test } from 'vitest';
import { collect, eventually, HOUR, numbers } from '../helpers.ts';

export function expiry({ fresh, place }) {
  const manual = { sweepIntervalMs: 0 };
  const expired = (db, key) =>
    eventually(async () => (await db.zScore('c', key)).exists).toBe(false);

  test('an expired key is invisible to every call before any sweep', async () => {
    const db = await fresh(manual);
    await db.zAdd('only', 'k', { value: 'v', ttlMs: 1 });
    await db.zAdd('c', 'stays', { value: 'v', score: 2, ttlMs: HOUR });
    for (const key of ['a', 'b', 'c', 'gone'])
      await db.zAdd('c', key, { value: 'v', score: 1, ttlMs: 1 });
    await expired(db, 'gone');

    expect(await db.zGetMany('c', ['gone', 'stays'])).toEqual([
      undefined,
      { value: 'v', score: 2 },
    ]);
    expect(await db.zRangeByScore('c', { limit: 1 })).toEqual(['stays']);
    expect(await db.zRangeByPrefixScore('c', '')).toEqual(['stays']);
    expect(await collect(db.entries('c'))).toHaveLength(1);
    expect([await db.zCard('c'), await db.zCount('c')]).toEqual([1, 1]);
    expect(await db.zExists('c', { lt: 2 })).toBe(false);
    expect(await db.collections()).toEqual(['c']);
    expect(await db.zRemRangeByScore('c', { lt: 2 })).toBe(0);
    expect(await db.zScoreUpdate('c', 'gone', 9)).toBe(false);
    expect((await db.zPopMin('c')).key).toBe('stays');

    expect(await db.zRem('c', 'a')).toBe(false);
    expect(await db.zAdd('c', 'b', { score: 0, onlyIfGreater: true })).toBe(true);
    expect(await db.zIncrBy('c', 'c', 5)).toBe(5);
    expect([await db.sweep(), await db.sweep()]).toEqual([2, 0]);
    expect(await collect(db.entries('c'))).toEqual([
      { key: 'b', score: 0 },
      { key: 'c', score: 5 },
    ]);
  });

  test('a change of score keeps the expiry, and an add replaces it', async () => {
    const db = await fresh(manual);
    const on = (key) => ({ collection: 'c', key });
    await db.batch([
      ...['longer', 'never', 'counted', 'updated'].map((key) => ({
        op: 'zAdd',
        ...on(key),
        score: 1,
        ttlMs: 1,
      })),
      { op: 'zAdd', ...on('longer'), score: 1, ttlMs: HOUR },
      { op: 'zAdd', ...on('never'), score: 1 },
      { op: 'zIncrBy', ...on('counted'), by: 1 },
      { op: 'zScoreUpdate', ...on('updated'), score: 2 },
    ]);
    await expired(db, 'updated');
    expect(await db.zRangeByScore('c')).toEqual(['longer', 'never']);
    expect(await db.sweep()).toBe(2);
    expect(await db.zRangeByScore('c')).toEqual(['longer', 'never']);
  });

  test.each([
    ['ttlMs', { ttlMs: 1, score: 1 }, { ttlMs: HOUR, score: 1 }, []],
    ['the score', { score: 1 }, { score: Date.now() + HOUR }, ['c']],
  ])('a key refreshed during a sweep by %s stays', async (_, stale, renewed, expireByScore) => {
    const db = await fresh({ ...manual, expireByScore });
    const keys = numbers(1500).map(String);
    await db.batch(keys.map((key) => ({ op: 'zAdd', collection: 'c', key, ...stale })));
    if (stale.ttlMs) await expired(db, '0');
    const refreshed = keys.filter((key) => key % 10 === 0).sort();
    const sweeping = db.sweep();
    for (const key of refreshed.toReversed()) await db.zAdd('c', key, renewed);
    expect(await sweeping).toBeGreaterThanOrEqual(1350);
    expect(await db.zRangeByScore('c')).toEqual(refreshed);
  });

  test('a sweep finds the expired keys among many collections, whatever became of others', async () => {
    const db = await fresh(manual);
    const add = (name, key, ttlMs?) => db.zAdd(name, key, { score: 1, ttlMs });
    const fates = [
      (name) => [add(name, 'late', HOUR), add(name, 'early', 1)],
      (name) => [add(name, 'refreshed', 1), add(name, 'refreshed', HOUR)],
      (name) => [add(name, 'kept', 1), add(name, 'kept')],
      (name) => [add(name, 'dropped', 1), db.dropCollection(name), add(name, 'early', 1)],
      (name) => [add(name, 'removed', 1), db.zRem(name, 'removed')],
    ];
    await Promise.all(numbers(750).flatMap((n) => fates[n % 5](`${n}`)));
    await add('c', 'last', 1);
    await expired(db, 'last');
    expect([await db.sweep(), await db.sweep()]).toEqual([301, 0]);
    expect(await db.collections()).toHaveLength(450);
    expect(await db.zCount('missing', { gte: 1 })).toBe(0);
  });

  test('the sweeper runs by itself, on what another client wrote', async () => {
    const reopen = place();
    const db = await reopen(manual);
    await db.zAdd('c', 'gone', { value: 'v', ttlMs: 1 });
    await expired(db, 'gone');
    await db.zAdd('sessions', 'past', { score: Date.now() - 1 });
    await db.zAdd('sessions', 'future', { score: Date.now() + HOUR });
    await db.zAdd('sessions', 'plain', { value: 'v' });
    await db.zAdd('other', 'past', { score: 1 });
    const sweeping = await reopen({ sweepIntervalMs: 1, expireByScore: ['sessions'] });
    await eventually(() => db.zCard('sessions')).toBe(2);
    await sweeping.close();
    expect([await db.sweep(), await db.zCard('other')]).toEqual([0, 1]);
  });
}
