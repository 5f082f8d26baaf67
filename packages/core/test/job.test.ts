import { getEventListeners } from 'node:events';
import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { runJob } from '../src/job.ts';

function pendingJob() {
  const job = {
    cancelled: false,
    cancel: () => {
      job.cancelled = true;
    },
  };
  job.result = new Promise((resolve, reject) => Object.assign(job, { resolve, reject }));
  return job;
}

test('settles as the job does, and leaves no listener on the signal', async () => {
  const { signal } = new AbortController();
  const [good, bad] = [pendingJob(), pendingJob()];
  const results = Promise.allSettled([runJob(() => good, signal), runJob(() => bad, signal)]);
  good.resolve(1);
  bad.reject('broken');
  expect(await results).toMatchObject([{ value: 1 }, { reason: 'broken' }]);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('a signal that has fired starts nothing', async () => {
  const start = () => expect.unreachable();
  await expect(runJob(start, AbortSignal.abort('early'))).rejects.toBe('early');
});

test('an abort cancels the job, rejects at once, and discards a late result', async () => {
  const controller = new AbortController();
  const job = pendingJob();
  const discarded = [];
  const result = runJob(
    () => job,
    controller.signal,
    (late) => discarded.push(late),
  );
  controller.abort('stop');
  await expect(result).rejects.toBe('stop');
  expect(job.cancelled).toBe(true);
  job.resolve('handle');
  await tick();
  expect(discarded).toEqual(['handle']);
});
