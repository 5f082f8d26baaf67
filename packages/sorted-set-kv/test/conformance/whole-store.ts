import { expect, test } from 'vitest';
import { collect, drain, failsWith } from '../helpers.ts';

export function wholeStore({ fresh, place, acrossNames }) {
  test('a batch gives each result, and later steps see earlier ones', async () => {
    const db = await fresh();
    const [key, queue] = [{ collection: 'n', key: 'k' }, 'n'];
    const results = await db.batch([
      { op: 'zAdd', ...key, value: 'v', score: 5 },
      { op: 'zAdd', ...key, score: 4, onlyIfGreater: true },
      { op: 'zScoreUpdate', ...key, score: 6 },
      { op: 'zIncrBy', ...key, by: -2n },
      { op: 'zRem', ...key },
      { op: 'rPush', queue, value: 'a' },
      { op: 'lPush', queue, value: 'b' },
      { op: 'rPop', queue },
      { op: 'lPop', queue },
      { op: 'lPop', queue },
    ]);
    expect(results).toEqual([true, false, true, 4, true, 1, 2, 'a', 'b', undefined]);
    expect(await db.batch([])).toEqual([]);
  });

  test('a batch that fails leaves no trace, and spares the calls around it', async () => {
    const db = await fresh();
    const long = 'x'.repeat(9000);
    await db.zAdd('n', 'old', { value: long, score: 1 });
    await db.rPush('n', 'first');
    const before = db.zAdd('n', 'before', { score: 2 });
    const failing = db.batch([
      { op: 'zRem', collection: 'n', key: 'old' },
      { op: 'zRem', collection: 'n', key: 'before' },
      { op: 'zAdd', collection: 'n', key: 'new', value: long, score: 3, ttlMs: 1 },
      { op: 'lPop', queue: 'n' },
      { op: 'rPush', queue: 'n', value: 'second' },
      { op: 'zIncrBy', collection: 'n', key: 'new', by: -4 },
    ]);
    await Promise.all([before, failsWith(failing, 'OVERFLOW'), db.rPush('n', 'after')]);
    await failsWith(db.batch([{ op: 'lPop', queue: 'n' }, { op: 'zRem' }]), 'INVALID_REQUEST');
    expect(await drain(db)).toEqual({
      collections: {
        n: [
          { key: 'old', value: long, score: 1 },
          { key: 'before', score: 2 },
        ],
      },
      queues: { n: ['first', 'after'] },
    });
  });

  test('a batch across names is applied whole, or refused whole', async () => {
    const db = await fresh();
    const batch = db.batch([
      { op: 'zAdd', collection: 'a', key: 'k', score: 1 },
      { op: 'rPush', queue: 'b', value: 'v' },
    ]);
    await (acrossNames ? batch : failsWith(batch, 'CROSS_SLOT', /'a' and 'b'/));
    expect([await db.zCard('a'), await db.lLen('b')]).toEqual(acrossNames ? [1, 1] : [0, 0]);
  });

  test('reading makes no collection, and dropping touches no other', async () => {
    const [db, neighbour] = [await fresh(), await fresh()];
    await neighbour.zAdd('a', 'k', { score: 1 });
    await Promise.all([db.zGetByKey('r', 'k'), db.zRem('r', 'k'), db.zCard('r'), db.lPop('r')]);
    for (const name of ['ab', 'a', 'b']) {
      await Promise.all([db.zAdd(name, 'k', { score: 1 }), db.rPush(name, 'v')]);
    }
    await Promise.all([db.dropCollection('a'), db.dropQueue('b'), db.dropQueue('none')]);
    expect(await db.collections()).toEqual(['ab', 'b']);
    expect(await db.queues()).toEqual(['a', 'ab']);
    await db.zAdd('a', 'again', { score: 2 });
    expect(await db.zRangeByScore('a')).toEqual(['again']);
    await db.clear();
    expect(await drain(db)).toEqual({ collections: {}, queues: {} });
    expect([await db.zCount('ab'), await neighbour.zCard('a')]).toEqual([0, 1]);
  });

  test('close finishes the calls under way, and refuses later ones', async () => {
    const reopen = place();
    const db = await reopen();
    const calls = Promise.all([db.zAdd('c', 'k', { score: 1 }), db.queues(), db.sweep()]);
    await Promise.all([db.close(), db[Symbol.asyncDispose]()]);
    expect(await calls).toEqual([true, [], 0]);
    for (const call of [db.zCard('c'), db.rPush('q', 'v'), db.blPop('q'), db.sweep(), db.flush()]) {
      await failsWith(call, 'CLOSED');
    }
    await failsWith(collect(db.entries('c')), 'CLOSED');
    expect(await (await reopen()).zCard('c')).toBe(1);
  });
}
