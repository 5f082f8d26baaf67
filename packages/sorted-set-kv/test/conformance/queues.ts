import { expect, test } from 'vitest';
import { failsWith, numbers } from '../helpers.ts';

export function queues({ fresh, place, acrossNames }) {
  test('both ends push and pop, apart from a collection of the same name', async () => {
    const db = await fresh();
    await db.zAdd('q', 'k', { score: 1 });
    expect(await db.rPush('q', '1', '')).toBe(2);
    expect(await db.lPush('q', '0', '-1')).toBe(4);
    expect([await db.rPop('q'), await db.lPop('q'), await db.lLen('q')]).toEqual(['', '-1', 2]);
    expect([await db.rPop('q'), await db.rPop('q')]).toEqual(['1', '0']);
    expect([await db.rPop('q'), await db.lPop('q')]).toEqual([undefined, undefined]);
    expect([await db.queues(), await db.zCard('q')]).toEqual([[], 1]);
  });

  test('calls in flight apply in order, and a pop of the last item loses no push', async () => {
    const db = await fresh();
    const calls = numbers(300).flatMap((item) => [db.rPush('q', `${item}`), db.lPop('q')]);
    expect(await Promise.all(calls)).toEqual(numbers(300).flatMap((item) => [1, `${item}`]));
  });

  test('waiting pops are served in order, by pushes from another client', async () => {
    const reopen = place();
    const [db, other] = [await reopen(), await reopen()];
    const waits = [db.blPop('q'), db.brPop('q'), db.blPop('q')];
    const elsewhere = db.blPop('other');
    expect(await db.blPop('q', { timeoutMs: 10 })).toBeUndefined();
    await other.rPush('q', 'a', 'b', 'c', 'd');
    expect(await Promise.all(waits)).toEqual(['a', 'd', 'b']);
    expect(await db.blPop('q', { timeoutMs: 0 })).toBe('c');
    await other.batch([{ op: 'lPush', queue: 'other', value: 'x' }]);
    expect(await elsewhere).toBe('x');
  });

  test('a wait that is given up takes nothing, however it races with a push', async () => {
    const db = await fresh();
    const reason = new Error('enough');
    await expect(db.blPop('q', { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    for (const round of numbers(24)) {
      const controller = new AbortController();
      const wait = db.blPop('q', { signal: controller.signal }).catch((error) => error);
      if (round % 2) await db.flush();
      const push = db.rPush('q', `${round}`);
      if (round % 3) await push;
      controller.abort(reason);
      const outcome = await wait;
      await push;
      expect([outcome, await db.lPop('q')]).toEqual(
        outcome === reason ? [reason, `${round}`] : [`${round}`, undefined],
      );
    }
  });

  test('competing consumers get each item once', async () => {
    const reopen = place();
    const stores = [await reopen(), await reopen()];
    const waits = numbers(60).map((index) => stores[index % 2].blPop('q'));
    for (const item of numbers(60)) await stores[0].rPush('q', `${item}`);
    expect((await Promise.all(waits)).map(Number).sort((a, b) => a - b)).toEqual(numbers(60));
  });

  test('a range is read, trimmed and picked from, by indexes from either end', async () => {
    const db = await fresh();
    const long = 'x'.repeat(5000);
    await db.rPush('q', 'a', long, 'b', 'a', long, 'c', 'a');
    expect(await db.lRange('q', -2, 99)).toEqual(['c', 'a']);
    expect([await db.lRange('q', 3, 2), await db.lRange('none')]).toEqual([[], []]);
    expect([await db.lRem('q', 'a', -2), await db.lRem('q', 'z')]).toEqual([2, 0]);
    expect(await db.lRange('q')).toEqual(['a', long, 'b', long, 'c']);
    expect([await db.lRem('q', long, 1), await db.lTrim('q', 1, -2)]).toEqual([1, 2]);
    expect(await db.lRange('q')).toEqual(['b', long]);
    expect([await db.lTrim('q', 1, 0), await db.queues()]).toEqual([2, []]);
    await failsWith(db.lTrim('q', 0), 'INVALID_REQUEST', /^stop/);
    await failsWith(db.lRange('q', 0.5), 'INVALID_REQUEST', /^start/);
  });

  test('an item moves in one step, at once or when it comes', async () => {
    const reopen = place();
    const [db, other] = [await reopen(), await reopen()];
    await db.rPush('q', 'a', 'b', 'c');
    expect(await db.lMove('q', 'q', { from: 'right', to: 'left' })).toBe('c');
    expect([await db.lMove('none', 'none'), await db.lRange('q')]).toEqual([
      undefined,
      ['c', 'a', 'b'],
    ]);
    const moving = db.blMove('in', 'working');
    if (!acrossNames) return await failsWith(moving, 'CROSS_SLOT');
    const passedOn = other.blPop('working');
    expect(await db.blMove('in', 'working', { timeoutMs: 5 })).toBeUndefined();
    await other.rPush('in', 'job');
    expect([await moving, await passedOn, await db.queues()]).toEqual(['job', 'job', ['q']]);
  });

  test('a wait on several queues takes one item, from the first that has any', async () => {
    const reopen = place();
    const [db, other] = [await reopen(), await reopen()];
    await Promise.all([db.rPush('low', 'l1', 'l2'), db.rPush('high', 'h')]);
    expect(await db.blPop(['high', 'low'])).toEqual({ queue: 'high', value: 'h' });
    expect(await db.brPop(['high', 'low', 'low'])).toEqual({ queue: 'low', value: 'l2' });
    const waiting = db.blPop(['a', 'b']);
    expect(await db.blPop(['b', 'a'], { timeoutMs: 10 })).toBeUndefined();
    await Promise.all([other.rPush('b', 'b'), other.rPush('a', 'a')]);
    const { queue, value } = await waiting;
    expect([value, await db.lLen(queue), await db.lLen(queue === 'a' ? 'b' : 'a')]).toEqual([
      queue,
      0,
      1,
    ]);
    await failsWith(db.blPop([]), 'INVALID_REQUEST', /^queues/);
  });

  test('closing ends a wait', async () => {
    const db = await fresh();
    const ended = failsWith(db.blPop('q'), 'CLOSED');
    await db.blPop('q', { timeoutMs: 5 });
    await db.close();
    await ended;
  });
}
