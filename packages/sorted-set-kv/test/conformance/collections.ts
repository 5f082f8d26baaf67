import { expect, test } from 'vitest';
import { collect, failsWith, numbers } from '../helpers.ts';

export function collections({ fresh }) {
  async function scored(scores) {
    const db = await fresh();
    const adds = Object.entries(scores).map(([key, score]) => ({ key, score, value: `v${key}` }));
    await db.batch(adds.map((add) => ({ op: 'zAdd', collection: 'c', ...add })));
    return db;
  }

  test('a key has a value, a score or both, and with neither it does not exist', async () => {
    const db = await fresh();
    await db.zAdd('c', 'both', { value: 'v', score: 42 });
    await db.zAdd('c', 'value', { value: '' });
    await db.zAdd('c', 'score', { score: 0 });
    await db.zAdd('c', 'neither', {});
    expect(await db.zGetMany('c', ['both', 'value', 'score', 'neither'])).toStrictEqual([
      { value: 'v', score: 42 },
      { value: '', score: undefined },
      { value: undefined, score: 0 },
      undefined,
    ]);
    expect(await db.zScore('c', 'value')).toStrictEqual({ exists: true, score: undefined });
    expect(await db.zScore('c', 'neither')).toStrictEqual({ exists: false, score: undefined });
    expect([await db.zCard('c'), await db.zCount('c')]).toEqual([3, 2]);
    await db.zAdd('c', 'both', {});
    expect([await db.zRem('c', 'both'), await db.zRem('c', 'score')]).toEqual([false, true]);
    expect([await db.zCard('c'), await db.zExists('c')]).toEqual([1, false]);
    expect(await db.zGetMany('c', [])).toEqual([]);
  });

  test('a refused add says so, and keeps the old value', async () => {
    const db = await scored({ k: 42 });
    const add = (score) => db.zAdd('c', 'k', { value: `${score}`, score, onlyIfGreater: true });
    expect([await add(41), await add(42)]).toEqual([false, false]);
    expect(await db.zGetByKey('c', 'k')).toEqual({ value: 'vk', score: 42 });
    expect([await add(43), await add(undefined), await add(1)]).toEqual([true, true, true]);
    expect(await db.zGetByKey('c', 'k')).toEqual({ value: '1', score: 1 });
  });

  test('writing the same score again keeps the key in the index', async () => {
    const db = await scored({ k: 7 });
    await db.zAdd('c', 'k', { value: 'new', score: 7 });
    await db.zScoreUpdate('c', 'k', 7);
    expect(await db.zRangeByScore('c')).toEqual(['k']);
  });

  test('zScoreUpdate changes only the score, and only of a key that exists', async () => {
    const db = await scored({ k: 10 });
    expect(await db.zScoreUpdate('c', 'k', 10, { onlyIfGreater: true })).toBe(false);
    expect(await db.zScoreUpdate('c', 'k', 0)).toBe(true);
    expect(await db.zGetByKey('c', 'k')).toEqual({ value: 'vk', score: 0 });
    expect(await db.zScoreUpdate('c', 'k', null, { onlyIfGreater: true })).toBe(true);
    expect(await db.zRangeByScore('c')).toEqual([]);
    expect(await db.zScoreUpdate('c', 'k', 0, { onlyIfGreater: true })).toBe(true);
    expect(await db.zScoreUpdate('c', 'missing', 5)).toBe(false);
    expect(await db.zCard('c')).toBe(1);
  });

  test('minScore hides a lower score, but not a key without one', async () => {
    const db = await scored({ k: 420, plain: undefined });
    expect(await db.zGetByKey('c', 'k', { minScore: 421 })).toBeUndefined();
    expect(await db.zGetByKey('c', 'k', { minScore: 420n })).toEqual({ value: 'vk', score: 420 });
    expect(await db.zGetMany('c', ['k', 'plain'], { minScore: 500 })).toEqual([
      undefined,
      { value: 'vplain' },
    ]);
  });

  test('ranges go by score and then by key, between named bounds', async () => {
    const db = await scored({ d: 30, c: 20, b: 20, a: 10, z: 0, plain: undefined });
    for (const [range, keys] of [
      [undefined, 'zabcd'],
      [{ gte: 10, lt: 30 }, 'abc'],
      [{ gt: 10, lte: 30 }, 'bcd'],
      [{ gt: 0, gte: 20, lt: 31, lte: 20 }, 'bc'],
      [{ gte: -Infinity, lte: Infinity, limit: Infinity }, 'zabcd'],
      [{ reverse: true, offset: 1, limit: 2 }, 'cb'],
      [{ offset: 4 }, 'd'],
      [{ offset: 9 }, ''],
      [{ limit: 0 }, ''],
      [{ lt: 0 }, ''],
      [{ gt: Infinity }, ''],
      [{ gte: 30, lte: 10 }, ''],
    ]) {
      expect((await db.zRangeByScore('c', range)).join('')).toBe(keys);
      expect(await db.zCount('c', range)).toBe(keys.length);
      expect(await db.zExists('c', range)).toBe(keys !== '');
    }
  });

  test('a prefix range is in key order, and matches nothing shorter than the prefix', async () => {
    const db = await scored({ cat: 3, cats: 2, catsup: 1, catv: undefined, dog: 2 });
    expect(await db.zRangeByPrefixScore('c', 'cats')).toEqual(['cats', 'catsup']);
    expect(await db.zRangeByPrefixScore('c', 'cat', { gte: 2 })).toEqual(['cat', 'cats']);
    expect(await db.zRangeByPrefixScore('c', '', { reverse: true, offset: 1, limit: 2 })).toEqual([
      'catsup',
      'cats',
    ]);
  });

  test('range deletes and pops take from the chosen end', async () => {
    const db = await scored({ a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, g: 7, plain: undefined });
    expect(await db.zRemRangeByScore('c', { lt: 5, limit: 2 })).toBe(2);
    expect(await db.zPopMin('c')).toEqual({ key: 'c', value: 'vc', score: 3 });
    expect(await db.zPopMax('c')).toEqual({ key: 'g', value: 'vg', score: 7 });
    expect((await db.zPopMax('c', 9)).map(({ key }) => key)).toEqual(['f', 'e', 'd']);
    expect([await db.zPopMin('c'), await db.zPopMin('c', 2)]).toEqual([undefined, []]);
    expect(await db.zCard('c')).toBe(1);
  });

  test('increments in flight all count, and one below zero changes nothing', async () => {
    const db = await scored({ k: undefined });
    const sums = await Promise.all(numbers(200).map(() => db.zIncrBy('c', 'k', 2)));
    expect(sums).toEqual(numbers(200).map((index) => 2 * index + 2));
    await failsWith(db.zIncrBy('c', 'k', -401), 'OVERFLOW', /outside 0 to 9007199254740991/);
    expect(await db.zGetByKey('c', 'k')).toEqual({ value: 'vk', score: 400 });
  });

  test('entries gives every key over many steps, in either order', async () => {
    const keys = numbers(900).map((index) => `${index}`.padStart(3, '0'));
    const scoreOf = (key) => (key % 3 === 0 ? undefined : 1000 - key);
    const db = await scored(Object.fromEntries(keys.map((key) => [key, scoreOf(key)])));
    const list = async (options?) => (await collect(db.entries('c', options))).map((e) => e.key);
    const byScore = [...keys.filter(scoreOf).reverse(), ...keys.filter((key) => !scoreOf(key))];
    expect(await list()).toEqual(byScore);
    expect(await list({ reverse: true })).toEqual(byScore.toReversed());
    expect(await list({ offset: 590, limit: 20 })).toEqual(byScore.slice(590, 610));
    expect(await list({ gte: 0 })).toEqual(byScore.slice(0, 600));
    expect(await list({ order: 'key' })).toEqual(keys);
    expect(await list({ order: 'key', lt: 103 })).toEqual(['898', '899']);
    expect(await collect(db.entries('c', { prefix: '01', limit: 1 }))).toEqual([
      { key: '010', value: 'v010', score: 990 },
    ]);
    for await (const { key } of db.entries('c')) db.zRem('c', key);
    await db.flush();
    expect(await db.zCard('c')).toBe(0);
  });

  test('a range never sees part of a batch', async () => {
    const db = await fresh();
    const keys = numbers(400).map(String);
    const move = (score) =>
      db.batch(keys.map((key) => ({ op: 'zAdd', collection: 'c', key, score })));
    await move(0);
    let writing = true;
    const writer = (async () => {
      for (let round = 1; round <= 15; round++) await move(round % 2);
      writing = false;
    })();
    while (writing) {
      expect([0, 400]).toContain((await db.zRangeByScore('c', { gte: 1 })).length);
      expect(new Set((await db.zGetMany('c', keys)).map(({ score }) => score)).size).toBe(1);
      await new Promise(setImmediate);
    }
    await writer;
  });
}
