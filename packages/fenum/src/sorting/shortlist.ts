// Selects the first few of an order in one pass, without packing or keeping the other keys.

import type { Shortlist } from '../loops/keying.ts';
import type { Comparator } from '../types/values.ts';

/** An entry moves up to this many others, so a longer list is slower than a sort. */
export const LONGEST_SHORTLIST = 1024;

export class SortedShortlist implements Shortlist {
  isFull = false;
  worst: unknown;
  /** From {@link #start} on, worst first. A new best, as ordered input keeps giving, is then a push. */
  readonly #keys: unknown[] = [];
  readonly #positions: number[] = [];
  #start = 0;
  readonly #size: number;
  readonly #compare: Comparator<unknown>;
  readonly #laterFirst: boolean;

  /** @param laterFirst - Whether, of two equal keys, the one that is offered later is better. */
  constructor(size: number, compare: Comparator<unknown>, laterFirst: boolean) {
    this.#size = size;
    this.#compare = compare;
    this.#laterFirst = laterFirst;
  }

  offer(key: unknown, index: number): boolean {
    if (this.isFull && !this.#beats(key, this.worst)) return false;
    const keys = this.#keys;
    const place = this.#placeOf(key);
    if (place === keys.length) {
      keys.push(key);
      this.#positions.push(index);
    } else {
      keys.splice(place, 0, key);
      this.#positions.splice(place, 0, index);
    }
    if (this.isFull && ++this.#start === LONGEST_SHORTLIST) {
      keys.splice(0, this.#start);
      this.#positions.splice(0, this.#start);
      this.#start = 0;
    }
    this.isFull ||= keys.length === this.#size;
    this.worst = keys[this.#start];
    return true;
  }

  /** The indices of the keys that it kept, best first. */
  positions(): number[] {
    return this.#positions.slice(this.#start).reverse();
  }

  #beats(key: unknown, earlier: unknown): boolean {
    const order = this.#compare(key, earlier);
    return this.#laterFirst ? !(order > 0) : order < 0;
  }

  #placeOf(key: unknown): number {
    const keys = this.#keys;
    let [low, high] = [this.#start, keys.length];
    for (let probe = high - 1; low < high; probe = (low + high) >> 1) {
      if (this.#beats(key, keys[probe])) low = probe + 1;
      else high = probe;
    }
    return low;
  }
}
