import { expect, test } from 'vitest';
import { collect, eventually, failsWith, numbers } from '../helpers.ts';

const keyOf = (n) => `k${String(n).padStart(5, '0')}`;

export function ranks({ fresh }) {
  test('a rank is a place among scores and then keys, and a miss has none', async () => {
    const db = await fresh();
    await Promise.all(['b', 'a', 'c'].map((key) => db.zAdd('c', key, { value: key, score: 5 })));
    await Promise.all([db.zAdd('c', 'z', { score: 1 }), db.zAdd('c', 'plain', { value: 'v' })]);
    const all = (options?) =>
      Promise.all(['z', 'a', 'c', 'plain', 'none'].map((key) => db.zRank('c', key, options)));
    expect(await all()).toEqual([0, 1, 3, undefined, undefined]);
    expect(await all({ reverse: true })).toEqual([3, 2, 0, undefined, undefined]);
    expect(await db.zRank('none', 'a')).toBeUndefined();
  });

  test.each([false, true])(
    'a cursor pages through ties, though its key has gone (reverse: %s)',
    async (reverse) => {
      const db = await fresh();
      const entries = numbers(23).map((n) => ({ key: keyOf(n), value: `${n}`, score: n >> 3 }));
      await db.batch(entries.map((entry) => ({ op: 'zAdd', collection: 'c', ...entry })));
      const seen = [];
      for (let page = await db.zEntries('c', { reverse, limit: 5 }); page.length > 0; ) {
        seen.push(...page);
        await db.zRem('c', page.at(-1).key);
        page = await db.zEntries('c', { reverse, limit: 5, after: page.at(-1) });
      }
      expect(seen).toEqual(reverse ? entries.toReversed() : entries);
      for (const after of [null, 'k', { key: 'k' }, { score: 1 }]) {
        await failsWith(db.zEntries('c', { after }), 'INVALID_REQUEST', /^after/);
      }
    },
  );

  test.each([
    ['a few', 200],
    ['most', 2],
  ])('ranks, counts and offsets leave out expired keys (%s of them)', async (_, oneIn) => {
    const db = await fresh({ sweepIntervalMs: 0 });
    const lives = (n) => (oneIn === 2 ? n % 5 === 1 : n % oneIn > 1);
    const all = numbers(3000);
    await db.batch(
      all.map((n) => ({
        op: 'zAdd',
        collection: 'c',
        key: keyOf(n),
        score: n >> 9,
        ttlMs: lives(n) ? undefined : 1,
      })),
    );
    const live = all.filter(lives).map(keyOf);
    await eventually(() => db.zCard('c')).toBe(live.length);
    // The removal comes first, and the calls behind it must not overtake it.
    const [removed, count] = await Promise.all([
      db.zRemRangeByScore('c', { offset: 195, limit: 9 }),
      db.zCount('c'),
    ]);
    live.splice(195, 9);
    expect([removed, count]).toEqual([9, live.length]);
    for (const at of [0, 197, 386, 387, live.length - 1]) {
      expect(await db.zRank('c', live[at])).toBe(at);
      expect(await db.zRank('c', live[at], { reverse: true })).toBe(live.length - 1 - at);
      expect(await db.zRangeByScore('c', { offset: at, limit: 4 })).toEqual(live.slice(at, at + 4));
      expect(
        await db.zRangeByPrefixScore('c', 'k', { offset: at, limit: 4, reverse: true }),
      ).toEqual(live.toReversed().slice(at, at + 4));
    }
    expect(await db.zCount('c', { gte: 1, lt: 3 })).toBe(
      live.filter((key) => key >= keyOf(512) && key < keyOf(1536)).length,
    );
    expect(await db.zRank('c', keyOf(0))).toBeUndefined();
  });

  test('long skips and long removals give what short ones would', async () => {
    const db = await fresh({ sweepIntervalMs: 0 });
    await db.batch(
      numbers(5000).map((n) => ({ op: 'zAdd', collection: 'c', key: keyOf(n), score: n })),
    );
    await db.zAdd('c', 'plain', { value: 'v' });
    const keys = async (options) => (await collect(db.entries('c', options))).map(({ key }) => key);
    expect(await db.zRangeByPrefixScore('c', 'k', { gte: 2500, offset: 2498 })).toEqual(
      [4998, 4999].map(keyOf),
    );
    expect([await keys({ offset: 4999 }), await keys({ offset: 5001 })]).toEqual([
      [keyOf(4999), 'plain'],
      [],
    ]);
    const [, entries] = await Promise.all([db.zRem('c', keyOf(0)), db.zEntries('c')]);
    expect([entries.length, entries[0].score, entries[4998].score]).toEqual([4999, 1, 4999]);
    const removal = { op: 'zRemRangeByScore', collection: 'c', range: { gt: 1, lt: 4999 } };
    await failsWith(
      db.batch([removal, { op: 'guard', collection: 'c', key: 'none', exists: true }]),
      'ABORTED',
    );
    expect(await db.zRemRangeByScore('c', removal.range)).toBe(4997);
    expect(await keys({ order: 'key' })).toEqual([keyOf(1), keyOf(4999), 'plain']);
    await Promise.all([db.zRem('c', 'plain'), db.zAdd('c', keyOf(7), { score: 0 })]);
    for (const _ of ['before a sweep', 'after it']) {
      expect(await db.zRangeByPrefixScore('c', 'k', { offset: 1 })).toEqual([7, 4999].map(keyOf));
      expect(await db.sweep()).toBe(0);
    }
  });
}
