// Pops and claims that wait. The back end only says when to look again, and an ordinary write takes
// what there is, so giving up on a wait can never lose anything.
import { setTimeout as sleep } from 'node:timers/promises';
import { milliseconds, type Schema, signal } from '../../core/src/validate.ts';
import type { Backend, Kind } from './backend.ts';
import type { WaitOptions } from './types.ts';

export const waitSchema: Schema<WaitOptions> = {
  timeoutMs: (value, name) => (value === Infinity ? value : milliseconds(value, name)),
  signal,
};

/** The pause after a change that brought nothing, so that a busy store is not looked at without end. */
const REST_MS = 2;
/** The longest wait for a time to come, since the clock may be set meanwhile. */
const MAX_DELAY_MS = 1000;

export interface Outlook {
  /** How many waiters could be served now. */
  ready: number;
  /** How long until one could be, if nothing is written. */
  delayMs?: number;
}

/** What a waiter waits for. */
export interface Wish<T> {
  kind: Kind;
  names: readonly string[];
  look(name: string): Promise<Outlook>;
  /** Gives `undefined` if there was nothing to take. */
  take(): Promise<T | undefined>;
}

interface Waiter {
  take(): Promise<unknown>;
  /** The attempt that is under way for this waiter. */
  taking?: Promise<void>;
  /** What to do if the attempt under way finds nothing, because the wait has ended meanwhile. */
  giveUp?: () => void;
  resolve(taken: unknown): void;
  reject(reason: unknown): void;
}

/** Those who wait for one name, in order. */
interface Line {
  waiters: Set<Waiter>;
  emptied: AbortController;
}

export class Waiting {
  readonly #backend: Backend;
  readonly #lines = new Map<string, Line>();
  readonly #serving = new Set<Promise<void>>();

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** The options have passed `waitSchema`. */
  for<T>(wish: Wish<T>, { timeoutMs = Infinity, signal }: WaitOptions): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const leaving =
        <O>(settle: (outcome: O) => void) =>
        (outcome: O): void => {
          clearTimeout(timer);
          signal?.removeEventListener('abort', abort);
          for (const name of wish.names) this.#leave(`${wish.kind} ${name}`, waiter);
          settle(outcome);
        };
      const waiter: Waiter = {
        take: wish.take,
        resolve: leaving(resolve as Waiter['resolve']),
        reject: leaving(reject),
      };
      const abort = (): void => dismiss(waiter, signal?.reason);
      // A last try, so that a short wait behind others does not miss what is there.
      const expire = (): void => {
        waiter.giveUp ??= () => waiter.resolve(undefined);
        attempt(waiter);
      };
      const timer = timeoutMs === Infinity ? undefined : setTimeout(expire, timeoutMs);
      signal?.addEventListener('abort', abort);
      for (const name of wish.names) this.#join(wish, name, waiter);
    });
  }

  async close(error: () => Error): Promise<void> {
    for (const { waiters } of this.#lines.values()) {
      for (const waiter of waiters) dismiss(waiter, error());
    }
    await Promise.all(this.#serving);
  }

  #join(wish: Wish<unknown>, name: string, waiter: Waiter): void {
    const id = `${wish.kind} ${name}`;
    if (this.#lines.get(id)?.waiters.add(waiter)) return;
    const line = { waiters: new Set([waiter]), emptied: new AbortController() };
    this.#lines.set(id, line);
    const serving = this.#serve(wish, name, line).finally(() => this.#serving.delete(serving));
    this.#serving.add(serving);
  }

  #leave(id: string, waiter: Waiter): void {
    const line = this.#lines.get(id);
    if (line?.waiters.delete(waiter) && line.waiters.size === 0) {
      this.#lines.delete(id);
      line.emptied.abort();
    }
  }

  async #serve(wish: Wish<unknown>, name: string, { waiters, emptied }: Line): Promise<void> {
    let ready = 1;
    while (waiters.size > 0) {
      const attempts: Promise<void>[] = [];
      for (const waiter of waiters) {
        if (attempts.length === ready) break;
        attempts.push(attempt(waiter));
      }
      await Promise.all(attempts);
      try {
        ready = await this.#whenReady(wish, name, emptied.signal);
      } catch (error) {
        ready = Infinity;
        for (const waiter of waiters) dismiss(waiter, error);
      }
    }
  }

  async #whenReady(wish: Wish<unknown>, name: string, signal: AbortSignal): Promise<number> {
    for (let woken = false; !signal.aborted; woken = true) {
      // The watch starts before the look, so that no write falls between the two.
      const watch = await this.#backend.watch(name, wish.kind);
      try {
        const { ready, delayMs } = await wish.look(name);
        if (ready > 0 || signal.aborted) return ready;
        if (woken) await sleep(REST_MS);
        await until(watch.changed(), signal, delayMs);
      } finally {
        watch.end();
      }
    }
    return 0;
  }
}

function attempt(waiter: Waiter): Promise<void> {
  waiter.taking ??= waiter.take().then((taken) => {
    waiter.taking = undefined;
    if (taken === undefined) waiter.giveUp?.();
    else waiter.resolve(taken);
  }, waiter.reject);
  return waiter.taking;
}

function dismiss(waiter: Waiter, reason: unknown): void {
  if (waiter.taking) waiter.giveUp = () => waiter.reject(reason);
  else waiter.reject(reason);
}

/** Waits for `event`, but no longer than `delayMs`, or than until `signal` fires. */
function until(event: Promise<void>, signal: AbortSignal, delayMs?: number): Promise<void> {
  let stop = (): void => {};
  let timer: NodeJS.Timeout | undefined;
  return new Promise<void>((resolve, reject) => {
    stop = resolve;
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    if (delayMs !== undefined) timer = setTimeout(stop, Math.min(delayMs, MAX_DELAY_MS));
    event.then(stop, reject);
  }).finally(() => {
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
  });
}
