import { type Callback, checkCallback, checkCount, checkOptionalCallback } from '../arguments.ts';
import { Column, viewColumn } from '../column/column.ts';
import { LEAST } from '../column/thresholds.ts';
import { settle } from '../input/deferred.ts';
import { firstOf, isIndexed, visit } from '../input/read.ts';
import { isTyped } from '../kinds.ts';
import { isShortRun, runCopy } from '../loops/copies.ts';
import { countPassing, firstFailing, firstPassing, firstValue } from '../loops/searching.ts';
import { native } from '../native.ts';
import { sameValueZero } from '../order.ts';
import type { Truthy } from '../types/shapes.ts';
import type { Predicate } from '../types/values.ts';

/** The first item that passes `test`, or with `failing` that fails it, and its index or else -1. */
function locate(
  items: Iterable<unknown>,
  test: Callback,
  failing: boolean,
): { item: unknown; index: number } {
  const found = { item: undefined as unknown, index: -1 };
  let index = 0;
  const sink = (item: unknown): boolean => {
    if (!test(item) === failing) Object.assign(found, { item, index });
    index++;
    return found.index >= 0;
  };
  visit(items, sink, test);
  return found;
}

function indexInAny(items: Iterable<unknown>, test: Callback): number {
  checkCallback(test, 'test');
  return isIndexed(items) ? runCopy(firstPassing, items, test) : locate(items, test, false).index;
}

/**
 * Whether every item passes `test`, or without one is truthy. It stops at the first that is not.
 * O(n).
 *
 * @example
 * ```ts
 * all([2, 4], (x) => x % 2 === 0); // => true
 * ```
 */
export function all<T>(items: Iterable<T>, test?: Predicate<T>): boolean;
export function all(items: Iterable<unknown>, test?: Callback): boolean {
  return isShortRun(items, test)
    ? firstFailing(items, test as Callback) < 0
    : allOfAny(items, test);
}

// The default is here, since in `all` it would keep V8 from knowing and inlining the caller's test.
function allOfAny(items: Iterable<unknown>, test: Callback = Boolean): boolean {
  checkCallback(test, 'test');
  return isIndexed(items)
    ? runCopy(firstFailing, items, test) < 0
    : locate(items, test, true).index < 0;
}

/**
 * Whether some item passes `test`, or without one is truthy. It stops at the first that is. O(n).
 *
 * @example
 * ```ts
 * any([1, 2], (x) => x > 1); // => true
 * ```
 */
export function any<T>(items: Iterable<T>, test?: Predicate<T>): boolean;
export function any(items: Iterable<unknown>, test?: Callback): boolean {
  if (isShortRun(items, test)) return firstPassing(items, test as Callback) >= 0;
  return indexInAny(items, test === undefined ? Boolean : test) >= 0;
}

/** The first item that passes a type guard, or `fallback`. */
export function find<T, U extends T, F = undefined>(
  items: Iterable<T>,
  test: (item: T) => item is U,
  fallback?: F,
): U | NoInfer<F>;
/**
 * The first item that passes `test`, or `fallback`. It reads no further, so the input may be
 * endless. O(n).
 *
 * @example
 * ```ts
 * find([1, 2, 3], (x) => x > 1); // => 2
 * find([1, 2, 3], (x) => x > 5); // => undefined
 * ```
 */
export function find<T, F = undefined>(
  items: Iterable<T>,
  test: Predicate<T>,
  fallback?: F,
): T | NoInfer<F>;
export function find(items: Iterable<unknown>, test: Callback, fallback?: unknown): unknown {
  if (!isShortRun(items, test)) return findInAny(items, test, fallback);
  const index = firstPassing(items, test);
  return index < 0 ? fallback : items[index];
}

function findInAny(items: Iterable<unknown>, test: Callback, fallback: unknown): unknown {
  if (isIndexed(items)) {
    const index = indexInAny(items, test);
    return index < 0 ? fallback : items.at(index);
  }
  checkCallback(test, 'test');
  const { item, index } = locate(items, test, false);
  return index < 0 ? fallback : item;
}

/**
 * The index of the first item that passes `test`, or `undefined` (not -1). O(n).
 *
 * @example
 * ```ts
 * findIndex([5, 6], (x) => x > 5); // => 1
 * findIndex([5, 6], (x) => x > 6); // => undefined
 * ```
 */
export function findIndex<T>(items: Iterable<T>, test: Predicate<T>): number | undefined;
export function findIndex(items: Iterable<unknown>, test: Callback): number | undefined {
  const index = isShortRun(items, test) ? firstPassing(items, test) : indexInAny(items, test);
  return index < 0 ? undefined : index;
}

/**
 * The first truthy result of `value`, or `fallback`. O(n).
 *
 * @example
 * ```ts
 * findValue([1, 2, 3], (x) => x > 1 && x * 10); // => 20
 * ```
 */
export function findValue<T, U, F = undefined>(
  items: Iterable<T>,
  value: (item: T) => U,
  fallback?: F,
): Truthy<U> | NoInfer<F>;
export function findValue(items: Iterable<unknown>, value: Callback, fallback?: unknown): unknown {
  return (
    (isShortRun(items, value) ? firstValue(items, value) : valueInAny(items, value)) || fallback
  );
}

function valueInAny(items: Iterable<unknown>, value: Callback): unknown {
  checkCallback(value, 'value');
  if (isIndexed(items)) return runCopy(firstValue, items, value);
  let found: unknown;
  const sink = (item: unknown): boolean => {
    found = value(item);
    return Boolean(found);
  };
  visit(items, sink, value);
  return found;
}

/** A Buffer has an `includes` of its own, which wraps numbers and searches for text. */
const typedIncludes = Uint8Array.prototype.includes;

/**
 * Whether `value` is among the items, as `Array#includes` sees it: NaN is found, and -0 is 0. O(n).
 *
 * @example
 * ```ts
 * member(Float64Array.of(1, NaN), NaN); // => true
 * ```
 */
export function member<T>(items: Iterable<T>, value: T): boolean {
  if (Array.isArray(items)) return items.includes(value);
  return isTyped(items) && items.length < LEAST.scan
    ? typedIncludes.call(items, value as number)
    : contains(items, value);
}

function contains(items: Iterable<unknown>, value: unknown): boolean {
  if (items instanceof Set) return items.has(value);
  const data = settle(items);
  const column = viewColumn(data, 0);
  let found = false;
  if (column) {
    found = column.kind.holds(value) && native.contains(column.items, column.kind.pair);
    column.release();
  } else {
    visit(data, (item) => {
      found = sameValueZero(item, value);
      return found;
    });
  }
  return found;
}

/**
 * How many items there are, or how many pass `test`. O(n), or O(1) for a known length without a
 * test.
 *
 * @example
 * ```ts
 * count([1, 2, 3], (x) => x > 1); // => 2
 * ```
 */
export function count<T>(items: Iterable<T>, test?: Predicate<T>): number;
export function count(items: Iterable<unknown>, test?: Callback): number {
  if (isShortRun(items, test)) return countPassing(items, test as Callback, items.length);
  return test === undefined && isIndexed(items) ? items.length : countUpTo(items, test, Infinity);
}

/**
 * How many items there are, counting no further than `limit`. O(n).
 *
 * @example
 * ```ts
 * countUntil([1, 2, 3, 4], 3); // => 3
 * ```
 */
export function countUntil(items: Iterable<unknown>, limit: number): number;
/** How many items pass `test`, counting no further than `limit`. */
export function countUntil<T>(items: Iterable<T>, test: Predicate<T>, limit: number): number;
export function countUntil(
  items: Iterable<unknown>,
  ...args: [number] | [Callback, number]
): number {
  const [test, limit] = args.length === 2 ? args : [undefined, args[0]];
  checkCount(limit, 'limit', 1);
  return countUpTo(items, test, limit);
}

function countUpTo(items: Iterable<unknown>, test: Callback | undefined, limit: number): number {
  checkOptionalCallback(test, 'test');
  const data = settle(items);
  if (test === undefined) {
    if (isIndexed(data)) return Math.min(data.length, limit);
    if (data instanceof Set || data instanceof Map) return Math.min(data.size, limit);
    if (data instanceof Column) {
      data.release();
      return Math.min(data.items.length, limit);
    }
  }
  if (test !== undefined && isIndexed(data)) return runCopy(countPassing, data, test, limit);
  let counted = 0;
  visit(data, (item) => (test === undefined || test(item)) && ++counted >= limit, test);
  return counted;
}

/**
 * Whether there are no items. It reads at most one. O(1).
 *
 * @example
 * ```ts
 * isEmpty(new Set()); // => true
 * ```
 */
export function isEmpty(items: Iterable<unknown>): boolean {
  return (isIndexed(items) ? items : firstOf(items, 1)).length === 0;
}
