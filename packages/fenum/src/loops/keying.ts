// Loops over the keys of a sort. `copies.ts` states the rules that they follow.
import type { Callback } from '../arguments.ts';
import type { Indexed, Typed } from '../kinds.ts';
import type { RANK } from '../order.ts';
import type { Comparator } from '../types/values.ts';

/** The key that a loop could not take, and the index of its item. */
export interface Stop {
  index: number;
  key: unknown;
}

export interface Scalars {
  readonly ranks: Typed;
  readonly numbers: Typed;
  readonly rank: typeof RANK;
  readonly lowest: symbol;
}

/** Writes each key as its rank and a number, up to the first that is a string or holds others. */
export function packScalars(items: Indexed, keyOf: Callback, out: Scalars): Stop | undefined {
  const { ranks, numbers, lowest, rank } = out;
  const { number, date } = rank;
  for (let index = 0, { length } = items; index < length; index++) {
    const key = keyOf(items[index]);
    if (typeof key === 'number') {
      ranks[index] = number;
      numbers[index] = key;
    } else if (key instanceof Date) {
      ranks[index] = date;
      numbers[index] = key.getTime();
    } else {
      if (key === undefined) ranks[index] = rank.undefined;
      else if (key === null) ranks[index] = rank.null;
      else if (typeof key === 'boolean') ranks[index] = rank.boolean;
      else if (key === lowest) ranks[index] = rank.lowest;
      else return { index, key };
      numbers[index] = key === true ? 1 : 0;
    }
  }
  return undefined;
}

/** Hands `writer` the keys that it has not had yet, up to the first that it declines. */
export function packKeys(
  items: Indexed,
  keyOf: Callback,
  writer: { readonly count: number; add(key: unknown): boolean },
): Stop | undefined {
  for (let index = writer.count, { length } = items; index < length; index++) {
    const key = keyOf(items[index]);
    if (!writer.add(key)) return { index, key };
  }
  return undefined;
}

/** Whether the items are all strings, and in ascending order. */
export function areAscendingStrings(items: Indexed): boolean {
  let before = '';
  for (let i = 0, { length } = items; i < length; i++) {
    const item = items[i];
    if (typeof item !== 'string' || item < before) return false;
    before = item;
  }
  return true;
}

/** Keeps the best few keys that it is offered. */
export interface Shortlist {
  /** Whether it has as many as it wants, so that {@link worst} is a key to beat. */
  readonly isFull: boolean;
  readonly worst: unknown;
  /** Returns whether it kept the key. */
  offer(key: unknown, index: number): boolean;
}

/** Offers each key that a quick look cannot rule out of the least, or for a `sign` of -1 the greatest. */
export function offerKeys(items: Indexed, keyOf: Callback, list: Shortlist, sign: number): void {
  // The look is at the worst key, or at its first part if it is an array. NaN rules nothing out.
  let byFirstPart = false;
  let number = NaN;
  let time = NaN;
  let text: string | undefined;
  for (let index = 0, { length } = items; index < length; index++) {
    const key = keyOf(items[index]);
    const part = !byFirstPart ? key : Array.isArray(key) ? key[0] : undefined;
    if (typeof part === 'number') {
      if (sign > 0 ? part > number : part < number) continue;
    } else if (typeof part === 'string') {
      if (text !== undefined && (sign > 0 ? part > text : part < text)) continue;
    } else if (part instanceof Date && sign * part.getTime() > sign * time) {
      continue;
    }
    if (!list.offer(key, index) || !list.isFull) continue;
    byFirstPart = Array.isArray(list.worst);
    const bound = byFirstPart ? (list.worst as unknown[])[0] : list.worst;
    number = typeof bound === 'number' ? bound : NaN;
    time = bound instanceof Date ? bound.getTime() : NaN;
    text = typeof bound === 'string' ? bound : undefined;
  }
}

/** Offers each item that `compare` does not put after the worst, or for a `sign` of -1 before it. */
export function offerItems(
  items: Indexed,
  compare: Comparator<unknown>,
  list: Shortlist,
  sign: number,
): void {
  let index = 0;
  const { length } = items;
  for (; index < length && !list.isFull; index++) list.offer(items[index], index);
  for (let { worst } = list; index < length; index++) {
    const item = items[index];
    const order = item === undefined || worst === undefined ? 0 : compare(item, worst);
    if (typeof order === 'number' && (sign > 0 ? order > 0 : order < 0)) continue;
    if (list.offer(item, index)) ({ worst } = list);
  }
}
