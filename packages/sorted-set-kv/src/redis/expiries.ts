// Which collections on the server need a sweep, and when, as far as this client knows.
import type { Swept } from '../backend.ts';
import type { Lanes } from './lane.ts';
import type { Layout } from './layout.ts';

/** The most keys that one step removes from a collection. It is more than a group of writes can add. */
export const SWEEP_KEYS = 2000;
const SWEEP_COLLECTIONS = 64;
/** How often the server is scanned for expiries that other clients have set. */
const DISCOVERY_MS = 10 * 60 * 1000;

export class Expiries {
  readonly #lanes: Lanes;
  readonly #layout: Layout;
  /** Times are those of `performance.now()`, so the server's clock may differ from ours. */
  readonly #due = new Map<string, number>();
  #nextDiscovery = 0;

  constructor(lanes: Lanes, layout: Layout) {
    this.#lanes = lanes;
    this.#layout = layout;
  }

  /** Notes that `collection` has keys that expire, which another client may have written. */
  notice(collection: string): void {
    if (!this.#due.has(collection)) this.expect(collection, 0);
  }

  /** Has the next sweep look through the whole store. */
  rediscover(): void {
    this.#nextDiscovery = 0;
  }

  /** Notes that `collection` needs a sweep in `delayMs`. */
  expect(collection: string, delayMs: number): void {
    const time = performance.now() + delayMs;
    if (time < (this.#due.get(collection) ?? Infinity)) this.#due.set(collection, time);
  }

  async sweep(thorough: boolean): Promise<Swept> {
    if (thorough || performance.now() >= this.#nextDiscovery) {
      await this.#lanes.answered();
      const keys = await this.#lanes.connection.scan(this.#layout.pattern('xg'));
      for (const name of this.#layout.names(keys)) this.#due.set(name, 0);
      this.#nextDiscovery = performance.now() + DISCOVERY_MS;
    }
    const now = performance.now();
    const steps: Promise<Swept>[] = [];
    for (const [name, time] of this.#due) {
      if (time <= now && steps.push(this.#sweepOne(name)) === SWEEP_COLLECTIONS) break;
    }
    const results = await Promise.all(steps);
    const { swept } = this.#lanes;
    this.#lanes.swept = 0;
    return {
      removed: results.reduce((sum, { removed }) => sum + removed, swept),
      more: results.length === SWEEP_COLLECTIONS || results.some(({ more }) => more),
    };
  }

  #sweepOne(name: string): Promise<Swept> {
    return this.#lanes.submit(name, {
      pack: (out) =>
        out.operation('sweep', out.indexOf(this.#layout, name, 'collection'), SWEEP_KEYS),
      unpack: (input) => {
        input.arrayLength();
        const removed = input.integer();
        this.#due.delete(name);
        const delayMs = input.isNothing() ? Infinity : input.integer();
        this.expect(name, delayMs);
        return { removed, more: delayMs === 0 };
      },
    });
  }
}
