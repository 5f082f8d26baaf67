// The loops over a user's items. `runCopy` copies them by their text, so none may use an import or
// call another.
//
// The cheapest take four items a turn. V8 checks for interrupts on each turn of a loop of ours,
// which it does not in a built-in method that it has inlined.
import type { Callback, Reducer } from '../arguments.ts';
import type { Sink } from '../input/deferred.ts';
import type { Indexed } from '../input/kinds.ts';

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

export function allPass(items: Indexed, test: Callback): boolean {
  const { length } = items;
  let i = 0;
  for (; i < length - 3; i += 4) {
    if (!(test(items[i]) && test(items[i + 1]) && test(items[i + 2]) && test(items[i + 3]))) {
      return false;
    }
  }
  for (; i < length; i++) if (!test(items[i])) return false;
  return true;
}

export function feed(items: Indexed, sink: Sink): void {
  for (let i = 0, { length } = items; i < length; i++) if (sink(items[i]) === true) return;
}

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

export function transformEach(items: Indexed, transform: Callback): unknown[] {
  const { length } = items;
  const out = new Array(length);
  let i = 0;
  for (; i < length - 1; i += 2) {
    out[i] = transform(items[i]);
    out[i + 1] = transform(items[i + 1]);
  }
  if (i < length) out[i] = transform(items[i]);
  return out;
}

/** The items that pass `test`, or without `passing` those that fail it. */
export function select(items: Indexed, test: Callback, passing: boolean): unknown[] {
  const kept: unknown[] = [];
  let size = 0;
  for (let i = 0, { length } = items; i < length; i++) {
    const item = items[i];
    if (test(item) ? passing === true : passing === false) kept[size++] = item;
  }
  return kept;
}

export function gather(items: Indexed, _: undefined, positions: Indexed): unknown[] {
  const out = new Array(positions.length);
  for (let i = 0; i < out.length; i++) out[i] = items[positions[i] as number];
  return out;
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
