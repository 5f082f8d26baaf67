// Pops that wait. The back end only says when a queue has items, and an ordinary pop takes them, so
// giving up on a wait can never lose one.
import { checkOptions, milliseconds, type Schema, signal } from '../../core/src/validate.ts';
import type { Backend, Decode } from './backend.ts';
import type { WaitOptions } from './types.ts';

const schema: Schema<WaitOptions> = {
  timeoutMs: (value, name) => (value === Infinity ? value : milliseconds(value, name)),
  signal,
};

interface Waiter {
  left: boolean;
  /** The pop that is under way for this waiter. */
  popping?: Promise<void>;
  /** What to do if the pop under way finds nothing, because the wait has ended meanwhile. */
  giveUp?: () => void;
  resolve(item: unknown): void;
  reject(reason: unknown): void;
}

/** Those who wait for one queue, in order. */
interface Line {
  waiters: Set<Waiter>;
  emptied: AbortController;
}

export class WaitingPops {
  readonly #backend: Backend;
  readonly #decode: Decode;
  readonly #lines = new Map<string, Line>();
  readonly #serving = new Set<Promise<void>>();
  #closed: (() => Error) | undefined;

  constructor(backend: Backend, decode: Decode) {
    this.#backend = backend;
    this.#decode = decode;
  }

  pop(queue: string, left: boolean, options?: WaitOptions): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed();
      const { timeoutMs = Infinity, signal } = checkOptions(options, schema);
      signal?.throwIfAborted();

      const line = this.#lines.get(queue) ?? { waiters: new Set(), emptied: new AbortController() };
      const leaving =
        <T>(settle: (outcome: T) => void) =>
        (outcome: T): void => {
          clearTimeout(timer);
          signal?.removeEventListener('abort', abort);
          if (line.waiters.delete(waiter) && line.waiters.size === 0) {
            this.#lines.delete(queue);
            line.emptied.abort();
          }
          settle(outcome);
        };
      const waiter: Waiter = {
        left,
        resolve: leaving(resolve),
        reject: leaving(reject),
      };
      const abort = (): void => dismiss(waiter, signal?.reason);
      // A last try, so that a short wait behind others does not miss an item that is there.
      const expire = (): void => {
        waiter.giveUp ??= () => waiter.resolve(undefined);
        this.#attempt(queue, waiter);
      };
      const timer = timeoutMs === Infinity ? undefined : setTimeout(expire, timeoutMs);
      signal?.addEventListener('abort', abort);

      line.waiters.add(waiter);
      if (this.#lines.has(queue)) return;
      this.#lines.set(queue, line);
      const serving = this.#serve(queue, line).finally(() => this.#serving.delete(serving));
      this.#serving.add(serving);
    });
  }

  async close(error: () => Error): Promise<void> {
    this.#closed = error;
    for (const { waiters } of this.#lines.values()) {
      for (const waiter of waiters) dismiss(waiter, error());
    }
    await Promise.all(this.#serving);
  }

  async #serve(queue: string, { waiters, emptied }: Line): Promise<void> {
    let available = 1;
    while (waiters.size > 0) {
      const attempts: Promise<void>[] = [];
      for (const waiter of waiters) {
        if (attempts.length === available) break;
        attempts.push(this.#attempt(queue, waiter));
      }
      await Promise.all(attempts);
      if (waiters.size === 0) return;
      try {
        available = await this.#backend.whenFilled(queue, emptied.signal);
      } catch (error) {
        available = Infinity;
        for (const waiter of waiters) dismiss(waiter, error);
      }
    }
  }

  #attempt(name: string, waiter: Waiter): Promise<void> {
    const pop = { op: 'pop', name, left: waiter.left, decode: this.#decode } as const;
    waiter.popping ??= this.#backend.write(pop).then((item) => {
      waiter.popping = undefined;
      if (item === undefined) waiter.giveUp?.();
      else waiter.resolve(item);
    }, waiter.reject);
    return waiter.popping;
  }
}

function dismiss(waiter: Waiter, reason: unknown): void {
  if (waiter.popping) waiter.giveUp = () => waiter.reject(reason);
  else waiter.reject(reason);
}

/** Waits for `event`, but no longer than until `signal` fires. */
export function until(event: Promise<unknown>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const stop = (): void => resolve();
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    event.then(stop, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}
