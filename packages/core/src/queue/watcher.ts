import type { Queue, QueueEvents } from 'bullmq';
import { NifError } from '../errors.ts';
import { show } from '../validate.ts';
import { errorFromReason } from './failure.ts';
import { Retention } from './retention.ts';

/** Settings for waiting on a job. */
export interface ResultOptions<Progress> {
  /** Hears the worker's reports from now on. If it throws, the wait ends with that error. */
  onProgress?: (progress: Progress) => void;
  /** Ends the wait. The job goes on. */
  signal?: AbortSignal;
}

type Watched = Pick<Queue, 'getJob' | 'getJobState' | 'backend' | 'toKey' | 'closing'>;

interface Waiter<Result, Progress> {
  resolve(result: Result): void;
  reject(error: unknown): void;
  onProgress?: (progress: Progress) => void;
}

/** Events can be missed, across a reconnection or when the stream is trimmed, so jobs are polled too. */
const POLL_MS = 2000;

/** Turns a queue's events into one promise for each job that somebody waits on. */
export class Watcher<Result, Progress> {
  readonly #queue: Watched;
  readonly #waiters = new Map<string, Set<Waiter<Result, Progress>>>();

  constructor(queue: Watched, events: QueueEvents<Result>) {
    this.#queue = queue;
    const retention = new Retention(queue);
    events.on('completed', ({ jobId, returnvalue }, event) => {
      if (this.#waiters.has(jobId)) void retention.tidyEvent(jobId, event);
      this.#tell(jobId, (w) => w.resolve(returnvalue));
    });
    events.on('failed', ({ jobId, failedReason }) =>
      this.#tell(jobId, (w) => w.reject(errorFromReason(failedReason))),
    );
    events.on('progress', ({ jobId, data }) =>
      this.#tell(jobId, (w) => w.onProgress?.(data as Progress)),
    );
  }

  async wait(id: string, { onProgress, signal }: ResultOptions<Progress>): Promise<Result> {
    signal?.throwIfAborted();
    let waiter!: Waiter<Result, Progress>;
    const outcome = new Promise<Result>((resolve, reject) => {
      waiter = { resolve, reject, onProgress };
    });
    const waiters = this.#waiters.get(id) ?? new Set();
    this.#waiters.set(id, waiters.add(waiter));
    const abort = (): void => waiter.reject(signal?.reason);
    signal?.addEventListener('abort', abort);
    // A poll fails while Redis is away. The job is safe there, so the wait goes on.
    const poll = (first: boolean): unknown => this.#poll(id, waiter, first).catch(() => {});
    const timer = setInterval(poll, POLL_MS, false);
    poll(true);
    try {
      return await outcome;
    } finally {
      clearInterval(timer);
      signal?.removeEventListener('abort', abort);
      waiters.delete(waiter);
      if (waiters.size === 0) this.#waiters.delete(id);
    }
  }

  rejectAll(error: NifError): void {
    for (const id of this.#waiters.keys()) this.#tell(id, (waiter) => waiter.reject(error));
  }

  #tell(id: string, action: (waiter: Waiter<Result, Progress>) => void): void {
    for (const waiter of this.#waiters.get(id) ?? []) {
      try {
        action(waiter);
      } catch (error) {
        waiter.reject(error);
      }
    }
  }

  async #poll(id: string, waiter: Waiter<Result, Progress>, first: boolean): Promise<void> {
    const state = await this.#queue.getJobState(id);
    if (state !== 'completed' && state !== 'failed' && state !== 'unknown') return;
    const job = await this.#queue.getJob(id);
    if (job && state === 'completed') waiter.resolve(job.returnvalue);
    else if (job && state === 'failed')
      waiter.reject(errorFromReason(job.failedReason ?? 'the job failed'));
    // A job that is removed as it ends has its result in an event, which may still be on its way.
    else if (!job && !first) {
      waiter.reject(
        new NifError(
          'NOT_FOUND',
          `the queue has no job ${show(id)}; finished jobs are kept for a limited time`,
        ),
      );
    }
  }
}
