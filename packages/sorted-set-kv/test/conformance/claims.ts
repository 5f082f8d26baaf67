import { expect, test } from 'vitest';
import { failsWith, HOUR, numbers } from '../helpers.ts';

export function claims({ fresh, place }) {
  test('a claim takes the lowest due key, and keeps its value and expiry', async () => {
    const db = await fresh();
    await db.zAdd('c', 'b', { value: 'second', score: 20 });
    await db.zAdd('c', 'a', { value: 'first', score: 10, ttlMs: HOUR });
    const claim = (lte) => db.zClaim('c', { lte, score: lte + 100 });
    expect(await claim(9)).toBeUndefined();
    expect(await claim(20)).toEqual({ key: 'a', value: 'first', score: 120 });
    expect([(await claim(20)).key, await claim(119), (await claim(120)).key]).toEqual([
      'b',
      undefined,
      'a',
    ]);
    expect(await db.zTtl('c', 'a')).toBeLessThanOrEqual(HOUR);
    await failsWith(db.zClaim('c', { score: 1 }), 'INVALID_REQUEST', /^lte/);
    await failsWith(db.zClaim('c', { lte: 500, score: 2n ** 60n }), 'OVERFLOW');
    await failsWith(db.bzClaim('c', {}), 'INVALID_REQUEST', /^leaseMs/);
    expect(await db.zCount('c', { lte: 220 })).toBe(2);
  });

  test.each(['number', 'bigint', 'float'])(
    'a wait ends when a key comes due, and again when its lease ends (%s)',
    async (scores) => {
      const reopen = place();
      const [db, other] = [await reopen({ scores }), await reopen({ scores })];
      await db.zAdd('c', 'distant', { score: Date.now() + HOUR });
      const waiting = db.bzClaim('c', { leaseMs: 20 });
      expect(await db.bzClaim('c', { leaseMs: HOUR, timeoutMs: 10 })).toBeUndefined();
      const due = Date.now() + 20;
      await other.zAdd('c', 'job', { value: 'v', score: due });
      const first = await waiting;
      const second = await other.bzClaim('c', { leaseMs: HOUR });
      expect([first.key, second.key, second.value]).toEqual(['job', 'job', 'v']);
      expect(Number(first.score)).toBeGreaterThanOrEqual(due + 20);
      expect(Number(second.score)).toBeGreaterThanOrEqual(Number(first.score) + HOUR);
    },
  );

  test('competing consumers claim each key once, and closing ends the rest', async () => {
    const reopen = place();
    const stores = [await reopen(), await reopen()];
    const waits = numbers(40).map((n) => stores[n % 2].bzClaim('c', { leaseMs: HOUR }));
    for (const n of numbers(40)) await stores[0].zAdd('c', `${n}`, { score: n });
    expect((await Promise.all(waits)).map(({ key }) => Number(key)).sort((a, b) => a - b)).toEqual(
      numbers(40),
    );
    await Promise.all([
      failsWith(stores[1].bzClaim('c', { leaseMs: 1 }), 'CLOSED'),
      stores[1].close(),
    ]);
  });
}
