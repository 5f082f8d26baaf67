// Loops that make an array. `copies.ts` states the rules that they follow.
import type { Callback, Reducer } from '../arguments.ts';
import type { Indexed } from '../kinds.ts';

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

export function transformIndexed(
  items: Indexed,
  transform: (item: unknown, index: number) => unknown,
): unknown[] {
  const { length } = items;
  const out = new Array(length);
  for (let i = 0; i < length; i++) out[i] = transform(items[i], i);
  return out;
}

export function combinePairs(left: Indexed, combine: Reducer, right: Indexed): unknown[] {
  const length = Math.min(left.length, right.length);
  const out = new Array(length);
  for (let i = 0; i < length; i++) out[i] = combine(left[i], right[i]);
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

export function partition(items: Indexed, test: Callback): [passed: unknown[], failed: unknown[]] {
  const passed: unknown[] = [];
  const failed: unknown[] = [];
  for (let i = 0, { length } = items; i < length; i++) {
    const item = items[i];
    if (test(item)) passed.push(item);
    else failed.push(item);
  }
  return [passed, failed];
}

export function stride(items: Indexed, _: undefined, step: number): unknown[] {
  const out: unknown[] = [];
  for (let i = 0, { length } = items; i < length; i += step) out.push(items[i]);
  return out;
}

/** The first of each run of equal neighbours. */
export function runStarts(items: Indexed): unknown[] {
  const out = items.length > 0 ? [items[0]] : [];
  for (let i = 1, { length } = items; i < length; i++) {
    const item = items[i];
    const before = items[i - 1];
    if (item !== before && !(Number.isNaN(item) && Number.isNaN(before))) out.push(item);
  }
  return out;
}

/** What a `Set` would hold. It is quadratic, but for a few items quicker than making one. */
export function firstOccurrences(items: Indexed): unknown[] {
  const out: unknown[] = [];
  for (let i = 0, { length } = items; i < length; i++) {
    const item = items[i];
    if (!out.includes(item)) out.push(item === 0 ? 0 : item);
  }
  return out;
}

export function gather(items: Indexed, _: undefined, positions: Indexed): unknown[] {
  const out = new Array(positions.length);
  for (let i = 0; i < out.length; i++) out[i] = items[positions[i] as number];
  return out;
}

/** Puts each item at its place. */
export function scatter(items: Indexed, _: undefined, places: Indexed): unknown[] {
  const out = new Array(items.length);
  for (let i = 0, { length } = items; i < length; i++) out[places[i] as number] = items[i];
  return out;
}
