// Deletes expired keys in small steps. Each step finds and removes its keys atomically, so a key
// that has been refreshed is never taken.
import type { Backend, Swept } from './backend.ts';
import type { StoreOptions } from './options.ts';
import { buildQuery } from './requests/ranges.ts';

/** While keys are waiting, the sweeper takes this many for each write, and so always catches up. */
const KEYS_PER_WRITE = 2;
const MOST_STEPS = 1024;

export class Sweeper {
  readonly #backend: Backend;
  readonly #byScore: readonly string[];
  readonly #intervalMs: number;
  readonly #onError: StoreOptions['onSweepError'];
  readonly #steps = new Set<Promise<Swept>>();
  #timer: NodeJS.Timeout | undefined;
  #stopped = false;
  /** The back end's count of writes when the last round began. */
  #written = 0;
  /** What a step took in the last round, if that left keys waiting. */
  #keysPerStep = Infinity;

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
      const { removed, more } = await this.#round(first);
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
      this.#round(false).then(
        ({ more }) => this.#schedule(more ? 0 : this.#intervalMs),
        (error) => {
          this.#schedule(this.#intervalMs);
          this.#onError?.(error);
        },
      );
    }, delayMs).unref();
  }

  /** Takes as many steps at once as the writes since the last round call for. */
  async #round(thorough: boolean): Promise<Swept> {
    const written = this.#backend.written ?? 0;
    const wanted = Math.ceil(((written - this.#written) * KEYS_PER_WRITE) / this.#keysPerStep);
    const length = Math.min(Math.max(wanted, 1), MOST_STEPS);
    this.#written = written;
    const steps = await Promise.all(Array.from({ length }, () => this.#step(thorough)));
    const removed = steps.reduce((sum, step) => sum + step.removed, 0);
    const { more } = steps[length - 1];
    this.#keysPerStep = more ? Math.max(removed / length, 1) : Infinity;
    return { removed, more };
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
