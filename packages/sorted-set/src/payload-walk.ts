// Visits the payloads of a map by position, and so never reads a key unless the map changes.
import { rangeAfter } from './bounds.ts';
import type { Keys } from './keys.ts';
import type { Payloads } from './payloads.ts';
import type { RangeOptions } from './types.ts';

/** A walk that is dropped half way never says so, and this bounds how many of those are kept. */
const MOST_WATCHED = 16;

/** The walks of one map that know their place only as a position. */
export class Walks<V> {
  readonly keys: Keys;
  readonly payloads: Payloads<V>;
  readonly #watched: PayloadWalk<V>[] = [];

  constructor(keys: Keys, payloads: Payloads<V>) {
    this.keys = keys;
    this.payloads = payloads;
  }

  watch(walk: PayloadWalk<V>): void {
    if (this.#watched.length === MOST_WATCHED) this.beforeChange();
    this.#watched.push(walk);
  }

  /** Has each walk note the key that it gave last, while its position still leads to that key. */
  beforeChange(): void {
    while (this.#watched.length > 0) this.#watched.pop()?.pause();
  }
}

/** Follows the same rule as `walk`. It is no generator, as resuming one costs more than a step does. */
export class PayloadWalk<V> implements IterableIterator<V> {
  readonly #walks: Walks<V>;
  readonly #payloads: Payloads<V>;
  readonly #step: number;
  /** What the walk had left when it last paused, or `undefined` once it has ended. */
  #range: RangeOptions | undefined;
  /** The position that was given last, and the one to stop at. They are equal while it is paused. */
  #index = 0;
  #last = 0;
  #first = 0;
  #limit: number;

  constructor(walks: Walks<V>, options: RangeOptions) {
    this.#walks = walks;
    this.#payloads = walks.payloads;
    this.#step = options.reverse ? -1 : 1;
    this.#range = options;
    this.#limit = options.limit ?? Infinity;
  }

  next(): IteratorResult<V, undefined> {
    // With one object literal for both outcomes, V8 need not allocate it.
    const done = this.#index === this.#last && !this.#resume();
    let value: V | undefined;
    if (!done) {
      this.#index += this.#step;
      value = this.#payloads.at(this.#index);
    }
    return { value, done } as IteratorResult<V, undefined>;
  }

  pause(): void {
    if (this.#range === undefined || this.#index === this.#first) return;
    this.#range = rangeAfter(this.#range, this.#walks.keys.at(this.#index));
    this.#limit -= Math.abs(this.#index - this.#first);
    this.#first = this.#last = this.#index;
  }

  /** Finds the positions of what is left, and returns whether there is any. */
  #resume(): boolean {
    const isPaused = this.#index === this.#first;
    if (this.#range !== undefined && isPaused) {
      const [start, end] = this.#walks.keys.positionsIn(this.#range, this.#limit);
      if (start < end) {
        this.#walks.watch(this);
        [this.#first, this.#last] = this.#step > 0 ? [start - 1, end - 1] : [end, start];
        this.#index = this.#first;
        return true;
      }
    }
    this.#range = undefined;
    return false;
  }

  [Symbol.iterator](): this {
    return this;
  }

  static {
    // As on a generator, this brings the iterator helpers of the runtimes that have them.
    const iterators = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    Object.setPrototypeOf(PayloadWalk.prototype, iterators);
  }
}
