import { json } from '@nif/sorted-set-kv';
import { expect, test } from 'vitest';
import { collect, eventually, failsWith, HOUR, numbers } from '../helpers.ts';

export function conditions({ fresh, place }) {
  test('of many who add a key only if it is absent, one wins, until it expires', async () => {
    const reopen = place();
    const stores = [await reopen(), await reopen()];
    const take = (n) =>
      stores[n % 2].zAdd('locks', 'k', { value: `${n}`, onlyIfAbsent: true, ttlMs: HOUR });
    const won = await Promise.all(numbers(20).map(take));
    expect(won.flatMap((yes, n) => (yes ? `${n}` : []))).toEqual([
      (await stores[0].zGetByKey('locks', 'k')).value,
    ]);
    await stores[0].zExpire('locks', 'k', 1);
    await eventually(() => stores[0].zTtl('locks', 'k')).toBeUndefined();
    expect(await stores[0].zAdd('locks', 'k', { value: '', onlyIfExists: true })).toBe(false);
    expect([await stores[0].zExpire('locks', 'k', HOUR), await take(1)]).toEqual([false, true]);
    await failsWith(
      stores[0].zAdd('c', 'k', { onlyIfAbsent: true, onlyIfExists: true }),
      'INVALID_REQUEST',
      /contradict/,
    );
  });

  test('a time to live is read, set and kept by itself', async () => {
    const db = await fresh();
    const hours = async () => Math.ceil((await db.zTtl('c', 'k')) / HOUR);
    await db.zAdd('c', 'k', { value: 'v', score: 1 });
    for (const [change, expected] of [
      [() => db.zIncrBy('c', 'k', 1, { ttlMs: 2 * HOUR, keepTtl: true }), 2],
      [() => db.zIncrBy('c', 'k', 1, { ttlMs: 5 * HOUR, keepTtl: true }), 2],
      [() => db.zIncrBy('c', 'k', 1, { ttlMs: 3 * HOUR }), 3],
      [() => db.zExpire('c', 'k', null), Infinity],
      [() => db.zExpire('c', 'k', 4 * HOUR), 4],
      [() => db.update('c', 'k', (item) => item), 4],
      [() => db.update('c', 'k', (item) => ({ ...item, ttlMs: HOUR })), 1],
      [() => db.update('c', 'k', (item) => ({ ...item, ttlMs: null })), Infinity],
    ]) {
      await change();
      expect(await hours()).toBe(expected);
    }
    expect(await db.zGetByKey('c', 'k')).toEqual({ value: 'v', score: 4 });
    for (const ttlMs of [0, -1, undefined, '5'])
      await failsWith(db.zExpire('c', 'k', ttlMs), 'INVALID_REQUEST', /^ttlMs/);
  });

  test('a hundred updates at once, from several clients, all count', async () => {
    const reopen = place();
    const stores = await Promise.all(numbers(4).map(() => reopen({ values: json() })));
    const add = (n) => (item) => {
      const value = item?.value ?? [];
      value.push(n);
      return n % 3 ? { value } : Promise.resolve({ value });
    };
    const results = await Promise.all(
      numbers(100).map((n) => stores[n % 4].update('c', 'k', add(n))),
    );
    expect(results.map(({ value }) => value.at(-1))).toEqual(numbers(100));
    expect((await stores[0].zGetByKey('c', 'k')).value.sort((a, b) => a - b)).toEqual(numbers(100));
  });

  test('an update tries again after a conflict, and stores nothing if its function fails', async () => {
    const db = await fresh();
    const seen = [];
    const stored = await db.update('c', 'k', async (item) => {
      seen.push(await db.zCard('c'));
      if (seen.length === 1) await db.zAdd('c', 'k', { value: '', score: 10 });
      if (seen.length === 2) await db.zScoreUpdate('c', 'k', 20);
      return { score: (item?.score ?? 0) + 1 };
    });
    expect([seen, stored]).toEqual([[0, 1, 1], { score: 21 }]);
    const reason = new Error('no');
    await expect(db.update('c', 'k', () => Promise.reject(reason))).rejects.toBe(reason);
    for (const wrong of [null, 22, { scor: 22 }])
      await failsWith(
        db.update('c', 'k', () => wrong),
        'INVALID_REQUEST',
      );
    expect(await db.zGetByKey('c', 'k')).toEqual({ score: 21 });
    expect([await db.update('c', 'k', () => undefined), await db.zCard('c')]).toEqual([
      undefined,
      0,
    ]);
  });

  test('a read sees the writes called before it, though none has been awaited', async () => {
    const db = await fresh();
    const writes = [
      db.zAdd('c', 'a', { score: 1 }),
      db.rPush('q', 'v'),
      db.update('c', 'b', () => ({ score: 2 })),
    ];
    const reads = [
      db.zScore('c', 'b'),
      db.zRangeByPrefixScore('c', ''),
      db.collections(),
      db.queues(),
      db.lRange('q'),
      collect(db.entries('c')),
    ];
    expect(await Promise.all(reads)).toEqual([
      { exists: true, score: 2 },
      ['a', 'b'],
      ['c'],
      ['q'],
      ['v'],
      [
        { key: 'a', score: 1 },
        { key: 'b', score: 2 },
      ],
    ]);
    await Promise.all(writes);
    const [, ...after] = await Promise.all([
      db.clear(),
      db.zCard('c'),
      db.lLen('q'),
      db.rPush('q', 'w'),
    ]);
    expect([after, await db.lRange('q')]).toEqual([[0, 0, 1], ['w']]);
  });
}
