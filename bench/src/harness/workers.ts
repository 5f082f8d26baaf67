import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasRedis, startRedis } from '../../../packages/core/testing/redis.ts';
import { startWorker, type WorkerProcess } from '../../../packages/core/testing/worker-process.ts';
import { repository } from './paths.ts';
import type { Bench, Contender } from './types.ts';

const GROUP = 'Workers on BullMQ';

interface Producer<Result> {
  add(file: string): Promise<string>;
  result(id: string): Promise<Result>;
  close(): Promise<void>;
}

/** One package's queue, and the job that it is given again and again. */
export interface QueueWork<Result> {
  package: string;
  /** What one job is, for the row's name. */
  name: string;
  file: string;
  jobs: number;
  flags: string[];
  connect(url: string, options: { name: string }): Promise<Producer<Result>>;
  /** The result without a queue, which every job must equal. */
  direct(): Promise<Result>;
}

function commandOf(name: string): string {
  const folder = join(repository, 'packages', name);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, Object.values<string>(bin)[0]);
}

/** Records the jobs per second of two worker processes beside those of one. */
export async function compareWorkers<Result>(bench: Bench, work: QueueWork<Result>): Promise<void> {
  if (!bench.wants(GROUP)) return;
  if (!hasRedis) return bench.leaveOut(GROUP, 'install redis-server');
  bench.peer('bullmq');
  const jobs = bench.quick ? 2 : work.jobs;
  const expected = await work.direct();
  const redis = await startRedis();
  const workers: WorkerProcess[] = [];
  const producers: Producer<Result>[] = [];

  async function team(name: string, size: number): Promise<Contender<Result[]>> {
    const flags = ['--redis', redis.url, '--queue', name, ...work.flags];
    for (let i = 0; i < size; i++) workers.push(await startWorker(commandOf(work.package), flags));
    const queue = await work.connect(redis.url, { name });
    producers.push(queue);
    const job = async (): Promise<Result> => queue.result(await queue.add(work.file));
    return {
      name,
      baseline: size === 1,
      run: () => Promise.all(Array.from({ length: jobs }, job)),
    };
  }

  try {
    await bench.compare({
      group: GROUP,
      name: `${work.name}; the workers, the producer and Redis share the machine`,
      contenders: [await team('nif, two workers', 2), await team('nif, one worker', 1)],
      check: (results) => assert.deepEqual(results, Array(jobs).fill(expected)),
      rounds: 3,
      operations: jobs,
      rate: 'jobs/s',
    });
  } finally {
    await Promise.all(producers.map((queue) => queue.close()));
    await Promise.all(workers.map((worker) => worker.stop()));
    await redis.stop();
  }
}
