import { setImmediate as nextTurn } from 'node:timers/promises';
import { NifError } from '../../../core/src/errors.ts';
import { slices } from '../../../core/src/input.ts';
import type { Backend, Batch, Request, Session, Source } from '../protocol.ts';
import { Slots } from '../slots.ts';
import { Worker } from './worker.ts';

const QUEUE_CAPACITY = 4096;

function closedError(): NifError {
  return new NifError('CLOSED', 'the extractor has been closed');
}

/** Reads each document in a child process that has no other, starting processes as they are needed. */
export class Pool implements Backend {
  readonly concurrency: number;
  readonly timeoutMs: number;
  readonly #memoryLimitMb: number;
  readonly #slots: Slots;
  readonly #workers = new Set<Worker>();
  readonly #idle: Worker[] = [];
  readonly #sessions = new Set<Session>();
  #lastStart: Promise<void> = Promise.resolve();
  #closed = false;

  constructor(workers: number, timeoutMs: number, memoryLimitMb: number) {
    this.concurrency = workers;
    this.timeoutMs = timeoutMs;
    this.#memoryLimitMb = memoryLimitMb;
    this.#slots = new Slots(workers);
  }

  async open(source: Source, request: Request, signal: AbortSignal): Promise<Session> {
    if (this.#slots.waiting >= QUEUE_CAPACITY) {
      const message = `the extractor already has ${QUEUE_CAPACITY} documents waiting; let some finish, or use extractMany`;
      throw new NifError('QUEUE_FULL', message);
    }
    await this.#slots.take(signal);
    try {
      return this.#session(await this.#takeWorker(signal), source, request);
    } catch (error) {
      this.#slots.release();
      throw error;
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    const workers = [...this.#workers];
    for (const worker of workers) worker.kill(closedError());
    // This frees the slots, so that whoever waits for one hears of the closing too.
    for (const session of this.#sessions) session.close();
    await Promise.all(workers.map((worker) => worker.ended));
  }

  async #takeWorker(signal: AbortSignal): Promise<Worker> {
    if (this.#closed) throw closedError();
    for (let idle = this.#idle.pop(); idle !== undefined; idle = this.#idle.pop()) {
      if (idle.usable) return idle;
    }
    // Starting a process holds the event loop for several milliseconds, so each takes its own turn.
    this.#lastStart = this.#lastStart.then(() => nextTurn());
    await this.#lastStart;
    if (this.#closed) throw closedError();
    const worker = new Worker(this.#memoryLimitMb);
    this.#workers.add(worker);
    void worker.ended.then(() => this.#workers.delete(worker));
    await worker.reply(signal);
    return worker;
  }

  #session(worker: Worker, source: Source, request: Request): Session {
    let opened = false;
    let busy = false;
    const next = async (signal: AbortSignal): Promise<Batch> => {
      if (!opened) {
        opened = true;
        for await (const bytes of slices(typeof source === 'string' ? [] : source)) {
          worker.tell({ type: 'chunk', bytes });
          await worker.reply(signal);
        }
        worker.tell({
          type: 'open',
          request,
          path: typeof source === 'string' ? source : undefined,
        });
      }
      worker.tell({ type: 'next' });
      return (await worker.reply(signal)).batch as Batch;
    };
    const session: Session = {
      next(signal) {
        busy = true;
        return next(signal).finally(() => {
          busy = false;
        });
      },
      close: () => {
        if (!this.#sessions.delete(session)) return;
        if (worker.usable && !busy) {
          worker.tell({ type: 'close' });
          this.#idle.push(worker);
        } else {
          worker.kill(closedError());
        }
        this.#slots.release();
      },
    };
    this.#sessions.add(session);
    return session;
  }
}
