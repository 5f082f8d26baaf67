import { checkPosition } from '../arguments.ts';
import { Column } from '../column/column.ts';
import { outOfBounds } from '../errors.ts';
import { settle } from '../input/deferred.ts';
import { indexed, isIndexed } from '../input/read.ts';
import type { Indexed } from '../kinds.ts';
import type { Fetched } from '../types/shapes.ts';
import { take } from './slice.ts';

/** Enough of the items that `index` picks the same one from them. */
function reach(items: Iterable<unknown>, index: number): Indexed {
  return Array.isArray(items) && Number.isInteger(index) ? items : reachInAny(items, index);
}

function reachInAny(items: Iterable<unknown>, index: number): Indexed {
  checkPosition(index, 'index');
  if (isIndexed(items)) return items;
  // Through `take`, an iterator is read no further, and a sorted chain becomes a selection.
  const near = settle(take(items, index < 0 ? index : index + 1));
  if (!(near instanceof Column)) return indexed(near);
  // The caller reads its item before anything else can borrow the buffer.
  near.release();
  return near.items;
}

function has(items: Indexed, index: number): boolean {
  return index < items.length && index >= -items.length;
}

/**
 * The item at `index`, or `fallback`. A negative index counts from the end. O(1) for an array or a
 * typed array.
 *
 * @example
 * ```ts
 * at([2, 4, 6], -1); // => 6
 * at([2, 4, 6], 3, 'none'); // => 'none'
 * ```
 */
export function at<T, F = undefined>(
  items: Iterable<T>,
  index: number,
  fallback?: F,
): T | NoInfer<F>;
export function at(items: Iterable<unknown>, index: number, fallback?: unknown): unknown {
  if (fallback === undefined && Array.isArray(items) && Number.isInteger(index))
    return items.at(index);
  const near = reach(items, index);
  return has(near, index) ? near.at(index) : fallback;
}

/**
 * The item at `index`, or an `OUT_OF_BOUNDS` error. A negative index counts from the end. O(1) for
 * an array or a typed array.
 *
 * @example
 * ```ts
 * fetch([2, 4, 6], 0); // => 2
 * fetch([2, 4, 6], 3); // throws OUT_OF_BOUNDS
 * ```
 */
export function fetch<T>(items: Iterable<T>, index: number): T;
export function fetch(items: Iterable<unknown>, index: number): unknown {
  const near = reach(items, index);
  if (!has(near, index)) throw outOfBounds('index', index, near.length);
  return near.at(index);
}

/**
 * The item at `index`, in a result that tells a miss from an `undefined` item. O(1) for an array or
 * a typed array.
 *
 * @example
 * ```ts
 * tryFetch([2, 4], 1); // => { ok: true, value: 4 }
 * tryFetch([2, 4], 2); // => { ok: false }
 * ```
 */
export function tryFetch<T>(items: Iterable<T>, index: number): Fetched<T>;
export function tryFetch(items: Iterable<unknown>, index: number): Fetched<unknown> {
  const near = reach(items, index);
  return has(near, index) ? { ok: true, value: near.at(index) } : { ok: false };
}
