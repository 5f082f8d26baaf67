import { expect, test } from 'vitest';
import { failsWith, numbers } from '../helpers.ts';

export function batches({ fresh, place }) {
  const on = { collection: 'n', key: 'k' };

  test('a guard that does not hold takes back all before it, and is named', async () => {
    const db = await fresh();
    await db.zAdd('n', 'k', { value: 'v', score: 1 });
    await db.rPush('n', 'a', 'b', 'a', 'c', 'a', 'd');
    const changes = [
      { op: 'zRemRangeByScore', collection: 'n', range: {} },
      { op: 'lRem', queue: 'n', value: 'a', count: -2 },
      { op: 'lMove', queue: 'n', destination: 'n' },
      { op: 'lTrim', queue: 'n', start: 1, stop: -2 },
    ];
    await failsWith(
      db.batch([...changes, { op: 'guard', ...on, value: 'v' }]),
      'ABORTED',
      /index 4/,
    );
    expect([await db.zEntries('n'), (await db.lRange('n')).join('')]).toEqual([
      [{ key: 'k', value: 'v', score: 1 }],
      'abacad',
    ]);
    const guard = { op: 'guard', ...on, exists: true, value: 'v', score: 1 };
    const read = { op: 'lRange', queue: 'n', start: 0, stop: -1 };
    expect(await db.batch([guard, ...changes, read, { op: 'zScore', ...on }])).toEqual([
      undefined,
      1,
      2,
      'a',
      2,
      ['c', 'd'],
      { exists: false },
    ]);
    await failsWith(db.batch([{ op: 'guard', ...on }]), 'INVALID_REQUEST', /needs exists/);
    await failsWith(
      db.batch([{ op: 'guardCount', collection: 'n' }]),
      'INVALID_REQUEST',
      /needs atLeast/,
    );
  });

  test('a count that is guarded never passes its bound', async () => {
    const reopen = place();
    const stores = [await reopen(), await reopen()];
    const admit = (n) =>
      stores[n % 2].batch([
        { op: 'guardCount', collection: 'n', atMost: 9 },
        { op: 'zAdd', collection: 'n', key: `${n}`, score: n },
      ]);
    const outcomes = await Promise.allSettled(numbers(60).map(admit));
    expect(outcomes.filter(({ reason }) => reason?.code === 'ABORTED')).toHaveLength(50);
    expect(await stores[0].zCard('n')).toBe(10);
  });

  test('a read that cannot be decoded does not cost the item that its batch has taken', async () => {
    const reopen = place();
    const [bytes, db] = [await reopen({ values: 'bytes' }), await reopen()];
    await Promise.all([bytes.zAdd('n', 'k', { value: Buffer.of(0xff) }), db.rPush('n', 'item')]);
    await expect(
      db.batch([
        { op: 'lPop', queue: 'n' },
        { op: 'zGetByKey', ...on },
      ]),
    ).rejects.toMatchObject({
      code: 'UNSUPPORTED_TYPE',
      cause: [Buffer.from('item'), [{ value: Buffer.of(0xff) }]],
    });
  });
}
