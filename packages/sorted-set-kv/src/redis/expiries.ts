// Which collections on the server need a sweep, and when, as far as this client knows.
import type { Swept } from '../backend.ts';
import type { Connection } from './connection.ts';
import type { Layout } from './layout.ts';

/** The most keys that one script removes, and the most collections in one step. */
export const SWEEP_KEYS = 256;
/** How often the server is scanned for expiries that other clients have set. */
const DISCOVERY_MS = 10 * 60 * 1000;

export class Expiries {
  readonly #connection: Connection;
  readonly #layout: Layout;
  /** Times are those of `performance.now()`, so the server's clock may differ from ours. */
  readonly #due = new Map<string, number>();
  #nextDiscovery = 0;

  constructor(connection: Connection, layout: Layout) {
    this.#connection = connection;
    this.#layout = layout;
  }

  has(collection: string): boolean {
    return this.#due.has(collection);
  }

  /** Notes that a key of `collection` expires in `delayMs`. */
  expect(collection: string, delayMs: number): void {
    const time = performance.now() + delayMs;
    if (time < (this.#due.get(collection) ?? Infinity)) this.#due.set(collection, time);
  }

  async sweep(thorough: boolean): Promise<Swept> {
    if (thorough || performance.now() >= this.#nextDiscovery) {
      const keys = await this.#connection.scan(this.#layout.pattern('x'));
      for (const name of this.#layout.names(keys)) this.#due.set(name, 0);
      this.#nextDiscovery = performance.now() + DISCOVERY_MS;
    }
    const now = performance.now();
    const steps: Promise<number>[] = [];
    for (const [name, time] of this.#due) {
      if (time <= now && steps.push(this.#sweepOne(name)) === SWEEP_KEYS) break;
    }
    const counts = await Promise.all(steps);
    return {
      removed: counts.reduce((sum, count) => sum + count, 0),
      more: counts.length === SWEEP_KEYS || counts.includes(SWEEP_KEYS),
    };
  }

  async #sweepOne(name: string): Promise<number> {
    const keys = this.#layout.collection(name);
    const [removed, delayMs] = await this.#connection.run<number[]>('sweep', keys, [SWEEP_KEYS]);
    this.#due.delete(name);
    if (delayMs !== undefined) this.expect(name, delayMs);
    return removed;
  }
}
