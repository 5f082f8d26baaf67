import type { DefaultJobOptions, JobsOptions, Queue } from 'bullmq';
import { messageOf, NifError } from '../errors.ts';
import { callback, check, checkOptions, invalid, signal, string } from '../validate.ts';
import {
  bullmq,
  connectionLost,
  firstConnection,
  type QueueConnection,
  queueConnection,
  queueName,
} from './connection.ts';
import { packFile, type QueueInput } from './file.ts';
import type { JobData } from './processor.ts';
import { type ResultOptions, Watcher } from './watcher.ts';

/** Settings of a producer. */
export interface QueueOptions {
  /** The queue's name, if not the package's `QUEUE_NAME`. */
  name?: string;
  /** BullMQ's key prefix. On Cluster it needs a hash tag, such as `{nif}`. */
  prefix?: string;
  /** Where the workers' `root` is on this machine. Paths are then resolved in it and sent relative to it. */
  root?: string;
  /**
   * BullMQ options for every job, over ours: three attempts with a growing pause, finished jobs kept
   * for an hour and failed ones for a day.
   */
  jobOptions?: DefaultJobOptions;
}

/** The producer's side of a queue. */
export interface JobQueue<Options, Result, Progress> extends AsyncDisposable {
  /** Queues a file, and gives the job's id once Redis has it. */
  add(input: QueueInput, options?: Options, jobOptions?: JobsOptions): Promise<string>;
  /** Waits for a job, which any process may have added. A failure is a `NifError` with the worker's code. */
  result(id: string, options?: ResultOptions<Progress>): Promise<Result>;
  /** Disconnects. Jobs go on, and waits end with `CLOSED`. A client that you passed in stays open. */
  close(): Promise<void>;
  /** The same as `close`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}

const DEFAULT_JOB_OPTIONS: DefaultJobOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 1000 },
  removeOnComplete: { age: 3600 },
  removeOnFail: { age: 86_400 },
};

const object = check('an object', (value) => typeof value === 'object' && value !== null);

/** What differs between the packages' queues. */
export interface QueueKind<Options> {
  name: string;
  /** Throws for options that a worker would refuse. */
  checkOptions(options: Options | undefined): unknown;
}

export async function connectProducer<Options extends object, Result, Progress>(
  kind: QueueKind<Options>,
  connection: QueueConnection,
  settings: QueueOptions | undefined,
): Promise<JobQueue<Options, Result, Progress>> {
  queueConnection(connection, 'connection');
  const schema = { name: queueName, prefix: string, root: string, jobOptions: object };
  const { name = kind.name, prefix = 'bull', root, jobOptions } = checkOptions(settings, schema);
  const { Queue, QueueEvents } = bullmq();
  const isUrl = typeof connection === 'string';
  const queue: Queue<JobData<Options>, Result> = new Queue(name, {
    // With no offline queue, `add` fails at once while Redis is away, where it would hang.
    connection: isUrl ? { url: connection, enableOfflineQueue: false } : connection,
    prefix,
    defaultJobOptions: { ...DEFAULT_JOB_OPTIONS, ...jobOptions },
  });
  try {
    await firstConnection(queue);
  } catch (error) {
    await queue.close().catch(() => {});
    throw error;
  }
  const events = new QueueEvents<Result>(name, {
    connection: isUrl ? { url: connection } : connection,
    prefix,
  });
  const watcher = new Watcher<Result, Progress>(queue, events);

  let closing: Promise<void> | undefined;
  const closed = (): NifError => new NifError('CLOSED', 'this queue has been closed');
  const close = (): Promise<void> => {
    watcher.rejectAll(closed());
    closing ??= Promise.allSettled([events.close(), queue.close()]).then(() => {
      // While Redis is away BullMQ's QUIT fails, and its client would go on reconnecting for ever.
      if (isUrl) queue.disconnect().catch(() => {});
    });
    return closing;
  };
  await firstConnection(events).catch(async (error: unknown) => {
    await close();
    throw error;
  });

  return {
    async add(input, options, perJob) {
      if (closing) throw closed();
      checkJobOptions(kind, options);
      const data = { file: packFile(input, root), options };
      const job = await queue.add(kind.name, data, perJob).catch((cause: unknown) => {
        throw explainRefusal(cause);
      });
      return String(job.id);
    },
    async result(id, options) {
      if (closing) throw closed();
      return watcher.wait(
        string(id, 'id'),
        checkOptions(options, { onProgress: callback, signal }),
      );
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}

function checkJobOptions<Options extends object>(
  kind: QueueKind<Options>,
  options: Options | undefined,
): void {
  kind.checkOptions(options);
  for (const [key, value] of Object.entries(options ?? {})) {
    if (value !== undefined && (key === 'signal' || key === 'onProgress')) {
      throw invalid(key, 'given to result(), as it cannot travel with a job', value);
    }
  }
}

/** BullMQ and its clients throw plain errors, for a bad job option and for a dead socket alike. */
function explainRefusal(cause: unknown): NifError {
  const reason = messageOf(cause);
  if (
    /connection|stream isn't writeable|retries per request|timed out|ECONN|EPIPE|CLUSTERDOWN/i.test(
      reason,
    )
  ) {
    return connectionLost(cause);
  }
  const code =
    cause instanceof Error && cause.name === 'ReplyError' ? 'RUNTIME_ERROR' : 'INVALID_REQUEST';
  return new NifError(code, `the job was not queued: ${reason}`, { cause });
}
