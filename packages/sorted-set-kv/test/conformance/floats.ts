import { expect, test } from 'vitest';
import { collect, eventually, failsWith, HOUR } from '../helpers.ts';

export function floats({ fresh, place }) {
  test('float scores are exact, and ordered as numbers', async () => {
    const db = await fresh({ scores: 'float' });
    const scores = [-Infinity, -1e300, -5, -5e-324, 0, 5e-324, 0.1, 9.58, 2 ** 64, Infinity];
    await Promise.all(scores.map((score) => db.zAdd('c', `${score}`, { score })));
    expect((await db.zEntries('c')).map(({ score }) => score)).toEqual(scores);
    for (const [at, score] of scores.entries()) {
      expect([await db.zCount('c', { lt: score }), await db.zCount('c', { gt: score })]).toEqual([
        at,
        9 - at,
      ]);
    }
    expect([await db.zCount('c', { gte: -0, lte: -0 }), await db.zIncrBy('c', '-5', 5)]).toEqual([
      1, 0,
    ]);
    expect(await db.zIncrBy('c', '0.1', 0.2)).toBe(0.1 + 0.2);
    expect(await db.zGetByKey('c', '-1e+300')).toEqual({ score: -1e300 });
    expect(await db.zGetByKey('c', '-1e+300', { minScore: -2.5 })).toBeUndefined();
    await failsWith(db.zIncrBy('c', 'Infinity', -Infinity), 'OVERFLOW');
    await failsWith(db.zAdd('c', 'k', { score: NaN }), 'INVALID_REQUEST', /NaN/);
    await failsWith(db.zCount('c', { gte: NaN }), 'INVALID_REQUEST', /^gte/);
    await failsWith(
      (await fresh()).zAdd('c', 'k', { score: 9.58 }),
      'INVALID_REQUEST',
      /scores: 'float'/,
    );
  });

  test('a collection refuses the other kind of score, for as long as it holds a key', async () => {
    const reopen = place();
    const [integers, floating] = [
      await reopen({ sweepIntervalMs: 0 }),
      await reopen({ scores: 'float', sweepIntervalMs: 0 }),
    ];
    for (const [owner, other, option] of [
      [integers, floating, /"c" has unsigned.*'number'/],
      [floating, integers, /"c" has float.*'float'/],
    ]) {
      await owner.zAdd('c', 'k', { value: 'v', score: 3 });
      for (const call of [
        () => other.zAdd('c', 'new', { value: 'v' }),
        () => other.zIncrBy('c', 'k', 1),
        () => other.zScoreUpdate('c', 'k', 1),
        () => other.zGetByKey('c', 'k'),
        () => other.zRank('c', 'k'),
        () => other.zCount('c', { gte: 1 }),
        () => other.zPopMin('c'),
        () => other.zRemRangeByScore('c', { gte: 0 }),
        () => other.zClaim('c', { lte: 5, score: 9 }),
        () => other.update('c', 'k', (item) => item),
        () => collect(other.entries('c')),
      ]) {
        await failsWith(call(), 'UNSUPPORTED_TYPE', option);
      }
      expect([await owner.zEntries('c'), await other.zCard('c')]).toEqual([
        [{ key: 'k', value: 'v', score: 3 }],
        1,
      ]);
      await owner.zExpire('c', 'k', 1);
      await eventually(() => other.zCard('c')).toBe(0);
      expect(await other.zEntries('c')).toEqual([]);
    }
    await floating.zAdd('c', 'k', { score: -1 });
    await integers.zRem('c', 'k');
    expect([await integers.zIncrBy('c', 'k', 2), await integers.zEntries('c')]).toEqual([
      2,
      [{ key: 'k', score: 2 }],
    ]);
  });

  test('float scores can be expiry times, whoever sweeps', async () => {
    const reopen = place();
    const db = await reopen({ scores: 'float' });
    const scores = { negative: -1, past: Date.now() - 1.5, future: Date.now() + HOUR };
    await Promise.all(Object.entries(scores).map(([key, score]) => db.zAdd('c', key, { score })));
    expect(await (await reopen({ expireByScore: ['c'], sweepIntervalMs: 0 })).sweep()).toBe(2);
    expect(await db.zRangeByScore('c')).toEqual(['future']);
  });
}
