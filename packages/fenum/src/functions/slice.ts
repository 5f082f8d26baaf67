import {
  type Callback,
  checkCallback,
  checkCount,
  checkPosition,
  clampPosition,
} from '../arguments.ts';
import { defer, isChain } from '../input/deferred.ts';
import { copyRange, firstOf, indexed, isIndexed, visit } from '../input/read.ts';
import { type Indexed, isTyped, kindOf, type Typed } from '../kinds.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import { firstFailing } from '../loops/searching.ts';
import type { Retyped } from '../types/chain.ts';
import type { Collected, Item, Predicate, Same } from '../types/values.ts';
import { takeEvery } from './filter.ts';

/**
 * The first `count` items, or the last if it is negative. It reads no further than it must, so the
 * input may be endless. O(k) for the first k items.
 *
 * @example
 * ```ts
 * take([1, 2, 3], 2); // => [1, 2]
 * take([1, 2, 3], -1); // => [3]
 * ```
 */
export function take<S extends Iterable<unknown>>(items: S, count: number): Same<S>;
export function take(items: Iterable<unknown>, count: number): unknown {
  checkPosition(count, 'count');
  if (isChain(items)) return defer(items, 'take', take, count);
  return count < 0 ? range(items, count, Infinity) : range(items, 0, count);
}

/**
 * The items without the first `count`, or without the last if it is negative. O(n).
 *
 * @example
 * ```ts
 * drop([1, 2, 3], 2); // => [3]
 * drop([1, 2, 3], -1); // => [1, 2]
 * ```
 */
export function drop<S extends Iterable<unknown>>(items: S, count: number): Same<S>;
export function drop(items: Iterable<unknown>, count: number): unknown {
  checkPosition(count, 'count');
  if (isChain(items)) return defer(items, 'drop', drop, count);
  return count < 0 ? range(items, 0, count) : range(items, count, Infinity);
}

/**
 * The items from `start` up to but not including `end`, as `Array#slice` gives them, or with `step`
 * every so many of those. O(k) for k items of an array.
 *
 * @example
 * ```ts
 * slice([0, 1, 2, 3, 4, 5], 1, -1); // => [1, 2, 3, 4]
 * slice([0, 1, 2, 3, 4, 5], 1, 6, 2); // => [1, 3, 5]
 * ```
 */
export function slice<S extends Iterable<unknown>>(
  items: S,
  start?: number,
  end?: number,
  step?: number,
): Same<S>;
export function slice(items: Iterable<unknown>, start = 0, end = Infinity, step = 1): unknown {
  checkPosition(start, 'start');
  checkPosition(end, 'end');
  checkCount(step, 'step', 1);
  const part = isChain(items) ? defer(items, 'slice', slice, start, end) : range(items, start, end);
  return step === 1 ? part : takeEvery(part, step);
}

function range(items: Iterable<unknown>, start: number, end: number): Indexed {
  if (!slicesItself(items, start, end)) return rangeOfAny(items, start, end);
  // An infinite end would leave the built-in's quick path.
  return end === Infinity ? items.slice(start) : items.slice(start, end);
}

/** Whether the input's own `slice` gives a copy of the right type, and is the quickest way to one. */
function slicesItself(items: unknown, start: number, end: number): items is unknown[] {
  if (Array.isArray(items)) return true;
  if (!ArrayBuffer.isView(items)) return false;
  const { length } = items as Typed;
  const isSmall = length < 1 << 18 || (start >= 0 && end >= 0 && end - start < 1 << 18);
  return length > 0 && isSmall && items.constructor === kindOf(items as Typed).type;
}

function rangeOfAny(items: Iterable<unknown>, start: number, end: number): Indexed {
  const all = isTyped(items) ? items : firstOf(items, start < 0 || end < 0 ? Infinity : end);
  return copyRange(all, clampPosition(start, all.length), clampPosition(end, all.length));
}

/** The items before the first that fails a type guard. */
export function takeWhile<S extends Iterable<unknown>, U extends Item<S>>(
  items: S,
  test: (item: Item<S>) => item is U,
): Retyped<S, U>;
/**
 * The items before the first that fails `test`. It reads no further, so the input may be endless.
 * O(n).
 *
 * @example
 * ```ts
 * takeWhile([1, 2, 3, 1], (x) => x < 3); // => [1, 2]
 * ```
 */
export function takeWhile<S extends Iterable<unknown>>(items: S, test: Predicate<Item<S>>): Same<S>;
export function takeWhile(items: Iterable<unknown>, test: Callback): unknown {
  checkCallback(test, 'test');
  if (isChain(items)) return defer(items, 'takeWhile', takeWhile, test);
  if (isIndexed(items)) return range(items, 0, firstFailure(items, test));
  const taken: unknown[] = [];
  visit(items, (item) => !test(item) || void taken.push(item));
  return taken;
}

/**
 * The items from the first that fails `test`. O(n).
 *
 * @example
 * ```ts
 * dropWhile([1, 2, 3, 1], (x) => x < 3); // => [3, 1]
 * ```
 */
export function dropWhile<S extends Iterable<unknown>>(items: S, test: Predicate<Item<S>>): Same<S>;
export function dropWhile(items: Iterable<unknown>, test: Callback): unknown {
  checkCallback(test, 'test');
  if (isChain(items)) return defer(items, 'dropWhile', dropWhile, test);
  const all = indexed(items);
  return copyRange(all, firstFailure(all, test), all.length);
}

function firstFailure(items: Indexed, test: Callback): number {
  const index = isShortArray(items)
    ? firstFailing(items, test)
    : runCopy(firstFailing, items, test);
  return index < 0 ? items.length : index;
}

/**
 * The items before `index`, and the rest. A negative index counts from the end. O(n).
 *
 * @example
 * ```ts
 * split([1, 2, 3], -1); // => [[1, 2], [3]]
 * ```
 */
export function split<S extends Iterable<unknown>>(
  items: S,
  index: number,
): [Collected<S>, Collected<S>];
export function split(items: Iterable<unknown>, index: number): unknown {
  checkPosition(index, 'index');
  const all = indexed(items);
  return [range(all, 0, index), range(all, index, Infinity)];
}

/**
 * The items before the first that fails `test`, and the rest. O(n).
 *
 * @example
 * ```ts
 * splitWhile([1, 2, 3, 1], (x) => x < 3); // => [[1, 2], [3, 1]]
 * ```
 */
export function splitWhile<S extends Iterable<unknown>>(
  items: S,
  test: Predicate<Item<S>>,
): [Collected<S>, Collected<S>];
export function splitWhile(items: Iterable<unknown>, test: Callback): unknown {
  checkCallback(test, 'test');
  const all = indexed(items);
  return split(all, firstFailure(all, test));
}
