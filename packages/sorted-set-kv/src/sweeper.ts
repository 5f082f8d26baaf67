// Deletes expired keys in small steps. Each step finds and removes its keys atomically, so a key
// that has been refreshed is never taken.
import type { Backend, Swept } from './backend.ts';
import type { StoreOptions } from './options.ts';
import { buildQuery } from './requests/ranges.ts';

export class Sweeper {
  readonly #backend: Backend;
  readonly #byScore: readonly string[];
  readonly #intervalMs: number;
  readonly #onError: StoreOptions['onSweepError'];
  readonly #steps = new Set<Promise<Swept>>();
  #timer: NodeJS.Timeout | undefined;
  #stopped = false;

  constructor(backend: Backend, options: StoreOptions) {
    this.#backend = backend;
    this.#byScore = [...(options.expireByScore ?? [])];
    this.#intervalMs = options.sweepIntervalMs ?? 1000;
    this.#onError = options.onSweepError;
    if (this.#intervalMs > 0) this.#schedule(this.#intervalMs);
  }

  /** Sweeps until nothing is left, or the store closes. */
  async sweep(): Promise<number> {
    let total = 0;
    for (let first = true; !this.#stopped; first = false) {
      const { removed, more } = await this.#step(first);
      total += removed;
      if (!more) break;
    }
    return total;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    await Promise.allSettled(this.#steps);
  }

  // Even the steps of one sweep are joined by such timers, so a long sweep cannot delay an exit.
  #schedule(delayMs: number): void {
    if (this.#stopped) return;
    this.#timer = setTimeout(() => {
      this.#step(false).then(
        ({ more }) => this.#schedule(more ? 0 : this.#intervalMs),
        (error) => {
          this.#schedule(this.#intervalMs);
          this.#onError?.(error);
        },
      );
    }, delayMs).unref();
  }

  #step(thorough: boolean): Promise<Swept> {
    const query = buildQuery({ lt: Date.now() });
    const step = Promise.all([
      this.#backend.sweepExpired(thorough),
      ...this.#byScore.map((name) => this.#backend.write({ op: 'sweepRange', name, query })),
    ]).then(([{ removed, more }, ...counts]) => ({
      removed: counts.reduce((sum, count) => sum + count, removed),
      more: more || counts.some((count) => count > 0),
    }));
    this.#steps.add(step);
    return step.finally(() => this.#steps.delete(step));
  }
}
