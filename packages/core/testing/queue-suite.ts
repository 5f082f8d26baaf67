// What the queues of both packages must do, with real workers on a real Redis.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { JobQueue, QueueOptions } from '../src/queue/producer.ts';
import { hasRedis, type RedisServer, startRedis } from './redis.ts';
import { startWorker, type WorkerProcess } from './worker-process.ts';

export interface QueueUnderTest<Options, Result> {
  connectQueue(url: string, options: QueueOptions): Promise<JobQueue<Options, Result, unknown>>;
  /** The command-line tool's script, and the flags of its workers. */
  script: string;
  flags: string[];
  /** A good file, and options that change its result. */
  file: string;
  options: Options;
  /** What the package gives for them without a queue. */
  direct(): Promise<Result>;
  /** The code for bytes of no known format. */
  unknownFormat: string;
}

export function testQueue<Options, Result>(subject: QueueUnderTest<Options, Result>): void {
  describe.skipIf(!hasRedis)('workers on BullMQ', () => {
    let redis: RedisServer;
    let expected: Result;
    let queues = 0;
    beforeAll(async () => {
      redis = await startRedis();
      expected = await subject.direct();
    });
    afterAll(() => redis.stop());

    async function setUp(workerCount: number) {
      const name = `queue-${queues++}`;
      const flags = ['--redis', redis.url, '--queue', name, '--lock-ms', '1500', ...subject.flags];
      const workers = await Promise.all(
        Array.from({ length: workerCount }, () => startWorker(subject.script, flags)),
      );
      const queue = await subject.connectQueue(redis.url, { name });
      const raw = new Queue(name, { connection: { url: redis.url } });
      onTestFinished(async () => {
        await Promise.all([queue.close(), raw.close(), ...workers.map((worker) => worker.stop())]);
      });

      const ids: string[] = [];
      /** Adds jobs until `worker` is caught, and suspended, in the middle of one. Returns its id. */
      async function suspendMidJob(worker: WorkerProcess): Promise<string> {
        for (;;) {
          const seen = worker.started.length;
          while (worker.started.length === seen) {
            if ((await raw.getWaitingCount()) < 2)
              ids.push(await queue.add(subject.file, subject.options));
            await sleep(1);
          }
          worker.child.kill('SIGSTOP');
          // Lets whatever it sent before the signal arrive.
          await sleep(200);
          const id = worker.started[worker.started.length - 1];
          if ((await raw.getJobState(id)) === 'active') return id;
          worker.child.kill('SIGCONT');
        }
      }
      return { queue, raw, workers, ids, suspendMidJob };
    }

    test('results, progress and error codes arrive, and bad input is tried once', async () => {
      const { queue, raw } = await setUp(1);
      const reports: unknown[] = [];
      const onProgress = (report: unknown): number => reports.push(report);
      const watched = queue.result('by-path', { onProgress });
      await queue.add(subject.file, subject.options, { jobId: 'by-path' });
      expect(await watched).toEqual(expected);
      const byBytes = await queue.add(readFileSync(subject.file), subject.options);
      expect(await queue.result(byBytes)).toEqual(expected);
      expect(reports.at(-1)).toEqual((await raw.getJob('by-path'))?.progress);

      const bad = await queue.add(Uint8Array.from({ length: 4096 }, (_, i) => i % 7));
      await expect(queue.result(bad)).rejects.toMatchObject({ code: subject.unknownFormat });
      expect((await raw.getJob(bad))?.attemptsMade).toBe(1);
      const misspelt = queue.add(subject.file, { misspelt: true } as Options);
      await expect(misspelt).rejects.toMatchObject({ code: 'INVALID_REQUEST' });
    });

    test('with one of two workers killed mid-job, every job ends right; SIGTERM lets a job finish', async () => {
      const { queue, raw, workers, ids, suspendMidJob } = await setUp(2);
      const [victim, survivor] = workers;
      const interrupted = await suspendMidJob(victim);
      await victim.stop();
      for (const id of ids) expect(await queue.result(id)).toEqual(expected);
      await expect.poll(() => survivor.done, { timeout: 30_000 }).toContain(interrupted);

      const inHand = await suspendMidJob(survivor);
      survivor.child.kill('SIGTERM');
      survivor.child.kill('SIGCONT');
      expect(await survivor.exited).toBe(0);
      expect(await queue.result(inHand)).toEqual(expected);
      expect(await raw.getActiveCount()).toBe(0);
    });
  });
}

/** Gives documentation examples a Redis server with a worker, started only if one needs it. */
export function queueForExamples(script: string, flags: string[]) {
  const ADDRESS = 'redis://localhost:6379';
  let running: Promise<{ redis: RedisServer; worker: WorkerProcess }> | undefined;
  afterAll(async () => {
    await (await running)?.worker.stop();
    await (await running)?.redis.stop();
  });
  return {
    skip: (code: string): boolean => code.includes(ADDRESS) && !hasRedis,
    async replace(code: string): Promise<Record<string, string>> {
      if (!code.includes(ADDRESS)) return {};
      running ??= startRedis().then(async (redis) => ({
        redis,
        worker: await startWorker(script, ['--redis', redis.url, ...flags]),
      }));
      return { [ADDRESS]: (await running).redis.url };
    },
  };
}
