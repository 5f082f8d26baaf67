import type { LiveHandle, ModelHandle } from '#binding';
import { runJob } from '../../../core/src/job.ts';
import type * as is from '../../../core/src/validate.ts';
import { rawFormat } from '../audio/options.ts';
import { native } from '../native.ts';
import { Feeder, type OpenAudio } from './feeder.ts';
import type { LiveOptions, LivePiece } from './types.ts';

/** `planCall` checks these. */
const passedOn = <T>(value: unknown): T => value as T;

/** @internal */
export const LIVE_SCHEMA: is.Schema<LiveOptions> = {
  raw: rawFormat,
  language: passedOn,
  task: passedOn,
  initialPrompt: passedOn,
  hotwords: passedOn,
  onProgress: passedOn,
  signal: passedOn,
};

/** What one step did for one session. */
interface Report {
  pieces: LivePiece[];
  position: number;
  /** Whether another step has work without more audio. */
  due: boolean;
}

interface Request {
  session: LiveHandle;
  signal: AbortSignal;
  resolve(report: Report): void;
  reject(reason: unknown): void;
}

/** @internal The live sessions of one model. Those that ask while a step runs share the next. */
export class LiveSessions {
  readonly #model: ModelHandle;
  readonly #batchSize: number;
  readonly #waiting = new Set<Request>();
  #running = false;

  constructor(model: ModelHandle, batchSize: number) {
    this.#model = model;
    this.#batchSize = batchSize;
  }

  /** Runs one session. */
  async *run(
    open: OpenAudio,
    settings: string,
    signal: AbortSignal,
    onProgress: LiveOptions['onProgress'],
  ): AsyncGenerator<LivePiece, void, void> {
    const start = () => native.startLive(this.#model, settings);
    const session = await runJob(start, signal, native.endLive);
    const feeder = new Feeder(session, open, signal);
    try {
      for (let due = false, ended = false; due || !ended; ) {
        ended = await feeder.take(due);
        const report = await this.#step(session, signal);
        due = report.due;
        feeder.release(report.position);
        for (const piece of report.pieces) {
          signal.throwIfAborted();
          yield piece;
        }
        const { position } = report;
        onProgress?.({ index: 0, position, duration: ended && !due ? position : undefined });
      }
      feeder.throwIfFailed();
    } finally {
      await feeder.stop();
      native.endLive(session);
    }
  }

  #step(session: LiveHandle, signal: AbortSignal): Promise<Report> {
    signal.throwIfAborted();
    let abort = (): void => {};
    return new Promise<Report>((resolve, reject) => {
      const request = { session, signal, resolve, reject };
      abort = () => {
        this.#waiting.delete(request);
        reject(signal.reason);
      };
      signal.addEventListener('abort', abort, { once: true });
      this.#waiting.add(request);
      if (!this.#running) this.#schedule();
    }).finally(() => signal.removeEventListener('abort', abort));
  }

  /** Waits for this turn of the event loop, in which other sessions may get audio too. */
  #schedule(): void {
    this.#running = this.#waiting.size > 0;
    if (this.#running) setImmediate(() => this.#serve().finally(() => this.#schedule()));
  }

  async #serve(): Promise<void> {
    const batch = [...this.#waiting].slice(0, this.#batchSize);
    if (batch.length === 0) return;
    const unwanted = new AbortController();
    const check = (): void => {
      if (batch.every(({ signal }) => signal.aborted)) unwanted.abort();
    };
    for (const request of batch) {
      this.#waiting.delete(request);
      request.signal.addEventListener('abort', check);
    }
    try {
      const sessions = batch.map(({ session }) => session);
      const json = await runJob(() => native.stepLive(this.#model, sessions), unwanted.signal);
      const reports: Report[] = JSON.parse(json);
      for (const [index, { resolve }] of batch.entries()) resolve(reports[index]);
    } catch (error) {
      for (const { reject } of batch) reject(error);
    } finally {
      for (const { signal } of batch) signal.removeEventListener('abort', check);
    }
  }
}
