// The `worker` subcommand that both command-line tools share.
import { misuse, parseFlags, stopSignal } from '../command.ts';
import { integer } from '../validate.ts';
import { bullmq, firstConnection, queueConnection, queueName } from './connection.ts';
import type { JobProcessor, ProcessorOptions } from './processor.ts';
import { tidyAfter } from './retention.ts';

export type Flags = Record<string, string | undefined>;

/** Each flag's argument and description, for `--help`. */
type FlagHelp = Record<string, [argument: string, description: string]>;

export interface WorkerKind<Options, Result> {
  command: string;
  queue: string;
  flags: FlagHelp;
  /** Loads the model or engine, once for all jobs. */
  start(
    flags: Flags,
    settings: ProcessorOptions & { concurrency: number },
  ): Promise<{ processor: JobProcessor<Options, Result>; close(): unknown }>;
}

const COMMON_FLAGS: FlagHelp = {
  redis: ['URL', 'the Redis server (default: $REDIS_URL)'],
  queue: ['NAME', "the queue's name, if the producer sets one"],
  prefix: ['TEXT', "BullMQ's key prefix (default: bull)"],
  root: ['FOLDER', "resolve jobs' paths here, and read nothing outside"],
  concurrency: ['N', 'jobs at once (default: 1)'],
  'lock-ms': ['MS', "how long a dead worker's job stays locked (default: 30000)"],
};

/** A flag that holds a positive integer, if it was given. */
export function integerFlag(flags: Flags, name: string): number | undefined {
  const text = flags[name];
  if (text === undefined) return undefined;
  return integer(1, 2 ** 31 - 1)(/^\d+$/.test(text) ? Number(text) : text, `--${name}`);
}

function readFlags(args: string[], known: FlagHelp): Flags {
  const options = Object.fromEntries(
    Object.keys(known).map((name) => [name, { type: 'string' as const }]),
  );
  const { values, positionals } = parseFlags(args, options);
  if (positionals.length > 0) throw misuse(`a worker takes no files, received '${positionals[0]}'`);
  return values;
}

function usage(command: string, known: FlagHelp): string {
  const rows = Object.entries(known).map(
    ([name, [argument, text]]) => `  ${`--${name} ${argument}`.padEnd(24)}${text}`,
  );
  const summary =
    'Takes jobs from a BullMQ queue. SIGTERM or SIGINT ends it after the jobs in hand.';
  return [`Usage: ${command} worker --redis URL [options]`, '', summary, '', ...rows].join('\n');
}

export async function runWorker<Options, Result>(
  kind: WorkerKind<Options, Result>,
  args: string[],
): Promise<void> {
  const known = { ...COMMON_FLAGS, ...kind.flags };
  if (args.includes('--help') || args.includes('-h')) {
    console.log(usage(kind.command, known));
    return;
  }
  const flags = readFlags(args, known);
  const url = String(queueConnection(flags.redis ?? process.env.REDIS_URL, '--redis'));
  const name = queueName(flags.queue ?? kind.queue, '--queue');
  const concurrency = integerFlag(flags, 'concurrency') ?? 1;
  const lockMs = integerFlag(flags, 'lock-ms') ?? 30_000;
  const { Worker } = bullmq();

  const engine = await kind.start(flags, { root: flags.root, concurrency });
  const worker = new Worker(name, engine.processor, {
    connection: { url },
    prefix: flags.prefix ?? 'bull',
    concurrency,
    lockDuration: lockMs,
    stalledInterval: lockMs,
    // BullMQ's own limit of one would fail a job for being unlucky in two restarts.
    maxStalledCount: 3,
    autorun: false,
  });
  try {
    await firstConnection(worker);
    tidyAfter(worker);
    worker.on('active', (job) => console.log(`job ${job.id} started`));
    worker.on('completed', (job) => console.log(`job ${job.id} done`));
    worker.on('failed', (job, error) =>
      console.log(`job ${job?.id} failed: ${JSON.stringify(error.message)}`),
    );
    worker.on('error', (error) => console.error(`Redis: ${error.message}`));
    const stopped = stopSignal();
    console.log(`waiting for jobs on ${name}`);
    await Promise.race([worker.run(), stopped]);
  } finally {
    await worker.close();
    await engine.close();
  }
}
