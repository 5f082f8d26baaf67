// Loops that look for something. `copies.ts` states the rules that they follow.
import type { Callback, Sink } from '../arguments.ts';
import type { Indexed } from '../kinds.ts';

/** The index of the first item that passes `test`, or else -1. */
export function firstPassing(items: Indexed, test: Callback): number {
  const { length } = items;
  let i = 0;
  for (; i < length - 3; i += 4) {
    if (test(items[i])) return i;
    if (test(items[i + 1])) return i + 1;
    if (test(items[i + 2])) return i + 2;
    if (test(items[i + 3])) return i + 3;
  }
  for (; i < length; i++) if (test(items[i])) return i;
  return -1;
}

/** The index of the first item that fails `test`, or else -1. */
export function firstFailing(items: Indexed, test: Callback): number {
  const { length } = items;
  let i = 0;
  for (; i < length - 3; i += 4) {
    if (!test(items[i])) return i;
    if (!test(items[i + 1])) return i + 1;
    if (!test(items[i + 2])) return i + 2;
    if (!test(items[i + 3])) return i + 3;
  }
  for (; i < length; i++) if (!test(items[i])) return i;
  return -1;
}

/** The first truthy result of `value`. */
export function firstValue(items: Indexed, value: Callback): unknown {
  const { length } = items;
  let i = 0;
  for (; i < length - 1; i += 2) {
    const found = value(items[i]) || value(items[i + 1]);
    if (found) return found;
  }
  return i < length && value(items[i]);
}

export function countPassing(items: Indexed, test: Callback, limit: number): number {
  let count = 0;
  for (let i = 0, { length } = items; i < length && count < limit; i++) count += +!!test(items[i]);
  return count;
}

export function feed(items: Indexed, sink: Sink): void {
  for (let i = 0, { length } = items; i < length; i++) if (sink(items[i]) === true) return;
}

/** Where {@link bestBy} stopped: at a key that is NaN or no number. */
export interface PartialBest {
  index: number;
  /** The key at `index`. */
  value: unknown;
  /** The position and the key of the best item before it. */
  best: number;
  bestValue: number;
}

/** The position of the first item with the least key, or for a `sign` of -1 the greatest. */
export function bestBy(items: Indexed, key: Callback, sign: number): number | PartialBest {
  let best = 0;
  let least = Infinity;
  for (let index = 0, { length } = items; index < length; index++) {
    const value = key(items[index]);
    const signed = typeof value === 'number' ? (sign > 0 ? value : -value) : NaN;
    if (signed > least) continue;
    if (Number.isNaN(signed)) return { index, value, best, bestValue: least * sign };
    // Of two zeros, the reciprocals show which is -0.
    if (signed < least || 1 / signed < 1 / least) {
      best = index;
      least = signed;
    }
  }
  return best;
}

/** The least and the greatest item, if there are any and all are numbers. */
export function numberExtremes(items: Indexed): [number, number] | undefined {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0, { length } = items; i < length; i++) {
    const item = items[i];
    if (typeof item !== 'number') return undefined;
    // `Math` settles ties, -0 and NaN, and the cheap test keeps most items away from it.
    if (!(item > low)) low = Math.min(low, item);
    if (!(item < high)) high = Math.max(high, item);
  }
  return items.length > 0 ? [low, high] : undefined;
}
