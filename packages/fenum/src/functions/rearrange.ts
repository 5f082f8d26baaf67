import { NifError } from '../../../core/src/errors.ts';
import { invalid } from '../../../core/src/validate.ts';
import { checkCount, checkPosition, clampPosition } from '../arguments.ts';
import { outOfBounds } from '../errors.ts';
import { defer, isChain } from '../input/deferred.ts';
import { copyAll, indexed } from '../input/read.ts';
import type { Indexed } from '../kinds.ts';
import type { Joined } from '../types/chain.ts';
import type { Same } from '../types/values.ts';
import { concat } from './concat.ts';

/**
 * The items from last to first. O(n).
 *
 * @example
 * ```ts
 * reverse([1, 2, 3]); // => [3, 2, 1]
 * ```
 */
export function reverse<S extends Iterable<unknown>>(items: S): Same<S>;
/** The items from last to first, followed by `tail`. */
export function reverse<S extends Iterable<unknown>, Tail extends Iterable<unknown>>(
  items: S,
  tail: Tail,
): Joined<S, Tail>;
export function reverse(items: Iterable<unknown>, tail?: Iterable<unknown>): unknown {
  if (tail !== undefined) return concat(reverse(items), tail);
  if (Array.isArray(items)) return items.toReversed();
  return isChain(items) ? defer(items, 'reverse', reverse) : copyAll(indexed(items)).reverse();
}

function reverseBetween(items: { [index: number]: unknown }, start: number, end: number): void {
  for (let low = start, high = end - 1; low < high; low++, high--) {
    const item = items[low];
    items[low] = items[high];
    items[high] = item;
  }
}

/**
 * The items, with the `count` that begin at `start` reversed. O(n).
 *
 * @example
 * ```ts
 * reverseSlice([1, 2, 3, 4, 5], 1, 3); // => [1, 4, 3, 2, 5]
 * ```
 */
export function reverseSlice<S extends Iterable<unknown>>(
  items: S,
  start: number,
  count: number,
): Same<S>;
export function reverseSlice(items: Iterable<unknown>, start: number, count: number): unknown {
  checkCount(start, 'start', 0);
  checkCount(count, 'count', 0);
  if (isChain(items)) return defer(items, 'reverseSlice', reverseSlice, start, count);
  const out = copyAll(indexed(items));
  reverseBetween(out, start, Math.min(start + count, out.length));
  return out;
}

/**
 * Moves one item, or those from `start` up to but not including `end`, past the item at `to`: in
 * front of it when moving back, and behind it when moving forward. Negative positions count from
 * the end. O(n).
 *
 * @example
 * ```ts
 * slide(['a', 'b', 'c', 'd'], 0, 2); // => ['b', 'c', 'a', 'd']
 * slide(['a', 'b', 'c', 'd'], [2, 4], 0); // => ['c', 'd', 'a', 'b']
 * ```
 */
export function slide<S extends Iterable<unknown>>(
  items: S,
  from: number | readonly [start: number, end: number],
  to: number,
): Same<S>;
export function slide(
  items: Iterable<unknown>,
  from: number | readonly [number, number],
  to: number,
): unknown {
  if (typeof from !== 'number' && !(Array.isArray(from) && from.length === 2)) {
    throw invalid('from', 'an index or [start, end]', from);
  }
  const [start, end] = typeof from === 'number' ? [from, from === -1 ? Infinity : from + 1] : from;
  checkPosition(start, 'from');
  checkPosition(end, 'from');
  checkPosition(to, 'to');
  if (isChain(items)) return defer(items, 'slide', slide, [start, end], to);
  return move(indexed(items), start, end, to);
}

function move(items: Indexed, from: number, until: number, to: number): Indexed {
  const { length } = items;
  const [start, end] = [clampPosition(from, length), clampPosition(until, length)];
  const out = copyAll(items);
  if (start >= end) return out;
  if (to < -length) throw outOfBounds('to', to, length);
  const target = to < 0 ? length + to : to;
  if (target === start) return out;
  if (target > start && target < end) {
    const message = `cannot slide the items from ${start} up to ${end} to ${target}, which is among them`;
    throw new NifError('INVALID_REQUEST', message);
  }
  // Two neighbouring stretches change places when each is reversed, and then both together.
  const [low, middle, high] =
    target < start ? [target, start, end] : [start, end, Math.min(target + 1, length)];
  reverseBetween(out, low, middle);
  reverseBetween(out, middle, high);
  reverseBetween(out, low, high);
  return out;
}
