import type { Job, Worker } from 'bullmq';
import { checkOptions, invalid, string } from '../validate.ts';
import { toJobFailure } from './failure.ts';
import { type JobFile, unpackFile } from './file.ts';
import { tidyAfter } from './retention.ts';

/** The data of a job. Any BullMQ client may write it. */
export interface JobData<Options> {
  /** The file to work on. It is dropped when the job ends, as is a `password` among the options. */
  file: JobFile;
  /** The options of the call that the worker makes. */
  options?: Options;
}

/** Settings of a processor. */
export interface ProcessorOptions {
  /** The folder that jobs' paths are relative to. The worker reads no file outside it. */
  root?: string;
}

/** A function for BullMQ's `Worker`. */
export type JobProcessor<Options, Result> = (
  job: Job<JobData<Options>, Result>,
  token?: string,
  signal?: AbortSignal,
) => Promise<Result>;

/** The options that a worker adds to a job's own. */
export interface JobControl<Progress> {
  onProgress(progress: Progress): void;
  signal: AbortSignal | undefined;
}

/** A report for each page of a long document would push other events out of BullMQ's stream. */
const PROGRESS_INTERVAL_MS = 100;

export function makeProcessor<Options extends object, Result, Progress extends object>(
  work: (input: string | Uint8Array, options: Options & JobControl<Progress>) => Promise<Result>,
  settings: ProcessorOptions | undefined,
): JobProcessor<Options, Result> {
  const { root } = checkOptions(settings, { root: string });
  return async (job, _token, signal) => {
    // BullMQ gives a processor no other way to its worker. A sandboxed job has none.
    const { queue: worker } = job as unknown as { queue?: Worker };
    if (worker?.backend) tidyAfter(worker);

    let unsent: Progress | undefined;
    let sentAt = Number.NEGATIVE_INFINITY;
    const send = async (): Promise<void> => {
      const progress = unsent;
      unsent = undefined;
      sentAt = performance.now();
      // Progress is a courtesy: losing a report must not fail the job.
      if (progress) await job.updateProgress(progress).catch(() => {});
    };
    const onProgress = (progress: Progress): void => {
      unsent = progress;
      if (performance.now() - sentAt >= PROGRESS_INTERVAL_MS) void send();
    };

    try {
      const { file, options = {} as Options }: JobData<Options> = Object(job.data);
      if (typeof options !== 'object') throw invalid("a job's options", 'an object', options);
      const result = await work(await unpackFile(file, root), { ...options, onProgress, signal });
      await send();
      return result;
    } catch (thrown) {
      throw toJobFailure(thrown);
    }
  };
}
