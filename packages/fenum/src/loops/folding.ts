// Loops that reduce the items to one value. `copies.ts` states the rules that they follow.
import type { Callback, Reducer } from '../arguments.ts';
import type { Indexed } from '../kinds.ts';

export function callEach(items: Indexed, action: Callback): void {
  const { length } = items;
  let i = 0;
  for (; i < length - 3; i += 4) {
    action(items[i]);
    action(items[i + 1]);
    action(items[i + 2]);
    action(items[i + 3]);
  }
  for (; i < length; i++) action(items[i]);
}

/** Folds the items from `start`, of which there must be one, into `initial`. */
export function fold(items: Indexed, reducer: Reducer, initial: unknown, start: number): unknown {
  const { length } = items;
  // With the first call outside the loop, V8 knows the accumulator's type and need not box it.
  let accumulator = reducer(initial, items[start]);
  let i = start + 1;
  for (; i < length - 3; i += 4) {
    accumulator = reducer(reducer(accumulator, items[i]), items[i + 1]);
    accumulator = reducer(reducer(accumulator, items[i + 2]), items[i + 3]);
  }
  for (; i < length; i++) accumulator = reducer(accumulator, items[i]);
  return accumulator;
}

export type PairReducer = (accumulator: unknown, left: unknown, right: unknown) => unknown;

export function foldPairs(
  left: Indexed,
  reducer: PairReducer,
  right: Indexed,
  initial: unknown,
): unknown {
  const length = Math.min(left.length, right.length);
  if (length === 0) return initial;
  let accumulator = reducer(initial, left[0], right[0]);
  for (let i = 1; i < length; i++) accumulator = reducer(accumulator, left[i], right[i]);
  return accumulator;
}

/** The sum of up to 2^22 items, or NaN unless all are 32-bit integers. */
export function addInt32s(items: Indexed): number {
  const { length } = items;
  let total = 0;
  let i = length & 1;
  if (i === 1) {
    const first = items[0];
    if (typeof first !== 'number' || (first | 0) !== first) return NaN;
    total += first;
  }
  for (; i < length; i += 2) {
    const a = items[i];
    const b = items[i + 1];
    if (typeof a !== 'number' || typeof b !== 'number' || (a | 0) !== a || (b | 0) !== b)
      return NaN;
    total += a + b;
  }
  return total;
}

/** The left-to-right sum, or NaN if an item is not a number or an integer might have been rounded. */
export function addUp(items: Indexed): number {
  const { length } = items;
  let total = 0;
  let i = 0;
  for (; i < length - 3; i += 4) {
    const a = items[i];
    const b = items[i + 1];
    const c = items[i + 2];
    const d = items[i + 3];
    if (typeof a !== 'number' || typeof b !== 'number') return NaN;
    if (typeof c !== 'number' || typeof d !== 'number') return NaN;
    const bound = Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d);
    if (Math.abs(total) + bound >= 2 ** 52) return NaN;
    total = total + a + b + c + d;
  }
  for (; i < length; i++) {
    const item = items[i];
    if (typeof item !== 'number') return NaN;
    total += item;
    if (Math.abs(total) >= 2 ** 53) return NaN;
  }
  return total;
}

/** Where {@link addUpBy} stopped: at a value that is no number, or that might have been rounded. */
export interface PartialSum {
  index: number;
  value: unknown;
  /** The sum of the values before it, and whether all of those were integers. */
  total: number;
  whole: boolean;
}

export function addUpBy(items: Indexed, valueFor: Callback): number | PartialSum {
  let total = 0;
  let whole = true;
  for (let index = 0, { length } = items; index < length; index++) {
    const value = valueFor(items[index]);
    if (typeof value !== 'number') return { index, value, total, whole };
    // The first 2^21 small integers add at most 2^52, so they can go unwatched.
    if (whole && ((value | 0) !== value || index >= 2 ** 21)) {
      if (Math.floor(value) !== value) whole = false;
      else if (Math.abs(total) + Math.abs(value) >= 2 ** 52) return { index, value, total, whole };
    }
    total += value;
  }
  return total;
}

/** How often each item occurs, or with `key` each key. */
export function countEach(items: Indexed, key: Callback | undefined): Map<unknown, number> {
  const counts = new Map<unknown, number>();
  for (let i = 0, { length } = items; i < length; i++) {
    const value = key === undefined ? items[i] : key(items[i]);
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return counts;
}

/** Folds the items of each key into what `start` gives. */
export function foldByKey(
  items: Indexed,
  reducer: Reducer,
  key: Callback,
  start: () => unknown,
): Map<unknown, unknown> {
  // The Map first holds each key's place among the totals, which saves a second lookup for each item.
  const places = new Map<unknown, unknown>();
  const totals: unknown[] = [];
  for (let i = 0, { length } = items; i < length; i++) {
    const item = items[i];
    const name = key(item);
    let place = places.get(name) as number | undefined;
    if (place === undefined) {
      place = totals.push(start()) - 1;
      places.set(name, place);
    }
    totals[place] = reducer(totals[place], item);
  }
  for (const [name, place] of places) places.set(name, totals[place as number]);
  return places;
}
