import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { eventually, numbers, openKept, program, run, scratch } from './helpers.ts';

const visitor = (action, folder) => new Worker(program('visitor'), { argv: [action, folder] });

test('threads share one store, and a push wakes a wait in another', async () => {
  const folder = scratch();
  const workers = [visitor('increment', folder), visitor('increment', folder)];
  const answers = Promise.all(workers.map((worker) => once(worker, 'message')));
  const exits = Promise.all(workers.map((worker) => once(worker, 'exit')));
  const db = await openKept({}, folder);
  await eventually(() => db.zScoreSync('c', 'n').score).toBe(400);
  await db.rPush('q', 'a', 'b');
  expect((await answers).flat().sort()).toEqual(['a', 'b']);
  await exits;
  await db.close();
  expect(await run('visitor', 'count', folder)).toBe('1');
});

test('eight threads open, write, flush and close at once without a deadlock', async () => {
  const folder = scratch();
  await Promise.all(numbers(8).map(() => once(visitor('flush', folder), 'exit')));
  expect(await run('visitor', 'count', folder)).toBe('800');
});

test('a thread ended in the middle of writes, waits and backups holds nothing up', async () => {
  const folder = join(scratch(), 'db');
  let acknowledged = 0;
  const interrupt = async (after) => {
    const worker = visitor('busy', folder);
    await new Promise((resolve) => worker.on('message', (count) => count === after && resolve(0)));
    await worker.terminate();
    acknowledged += after;
  };
  await interrupt(5);
  const db = await openKept({}, folder);
  for (const after of [3, 5, 10]) {
    await interrupt(after);
    expect(await db.zIncrBy('c', 'n', 0)).toBeGreaterThanOrEqual(acknowledged);
  }
  await db.close();
  await eventually(() => run('visitor', 'count', folder)).toBe('1');
});
