import { type Callback, checkCallback, checkCount } from '../arguments.ts';
import { operationOf } from '../callbacks/operation.ts';
import { toColumn } from '../column/column.ts';
import { filterColumn } from '../column/kernels.ts';
import { LEAST } from '../column/thresholds.ts';
import { defer, isChain } from '../input/deferred.ts';
import { indexed, like } from '../input/read.ts';
import type { Indexed } from '../kinds.ts';
import { partition, select, stride } from '../loops/building.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import type { Retyped } from '../types/chain.ts';
import type { Collected, Item, Narrowed, Predicate, Rest, Same } from '../types/values.ts';

/** The items that pass a type guard. */
export function filter<S extends Iterable<unknown>, U extends Item<S>>(
  items: S,
  test: (item: Item<S>) => item is U,
): Retyped<S, U>;
/**
 * The items that pass `test`. With a comparison such as {@link gt}, numbers are tested in Rust.
 * O(n).
 *
 * @example
 * ```ts
 * filter([1, 2, 3, 4], (x) => x % 2 === 0); // => [2, 4]
 * ```
 */
export function filter<S extends Iterable<unknown>>(items: S, test: Predicate<Item<S>>): Same<S>;
export function filter(items: Iterable<unknown>, test: Callback): unknown {
  checkCallback(test, 'test');
  if (isShortArray(items)) return select(items, test, true);
  return isChain(items) ? defer(items, 'filter', filter, test) : keep(indexed(items), test, true);
}

/** The items that fail a type guard. */
export function reject<S extends Iterable<unknown>, U extends Item<S>>(
  items: S,
  test: (item: Item<S>) => item is U,
): Retyped<S, Rest<Item<S>, U>>;
/**
 * The items that fail `test`. See {@link filter}. O(n).
 *
 * @example
 * ```ts
 * reject([1, 2, 3, 4], gt(2)); // => [1, 2]
 * ```
 */
export function reject<S extends Iterable<unknown>>(items: S, test: Predicate<Item<S>>): Same<S>;
export function reject(items: Iterable<unknown>, test: Callback): unknown {
  checkCallback(test, 'test');
  if (isShortArray(items)) return select(items, test, false);
  return isChain(items) ? defer(items, 'reject', reject, test) : keep(indexed(items), test, false);
}

function keep(items: Indexed, test: Callback, wanted: boolean): Indexed {
  const compared = items.length >= LEAST.elementwise && compareNatively(items, test, wanted);
  if (compared) return compared;
  const kept = runCopy(select, items, test, wanted);
  return Array.isArray(items) ? kept : like(items, kept);
}

function compareNatively(items: Indexed, test: Callback, wanted: boolean): Indexed | undefined {
  const column = operationOf(test) && toColumn(items, LEAST.elementwise);
  const kept = column && filterColumn(column, test, wanted);
  column?.release();
  return kept?.finish();
}

/** The items that pass a type guard, and those that fail it. */
export function splitWith<S extends Iterable<unknown>, U extends Item<S>>(
  items: S,
  test: (item: Item<S>) => item is U,
): [Narrowed<S, U>, Narrowed<S, Rest<Item<S>, U>>];
/**
 * The items that pass `test`, and those that fail it. O(n).
 *
 * @example
 * ```ts
 * splitWith([1, 2, 3, 4], (x) => x % 2 === 0); // => [[2, 4], [1, 3]]
 * ```
 */
export function splitWith<S extends Iterable<unknown>>(
  items: S,
  test: Predicate<Item<S>>,
): [Collected<S>, Collected<S>];
export function splitWith(items: Iterable<unknown>, test: Callback): unknown {
  checkCallback(test, 'test');
  const all = indexed(items);
  const [passed, failed] = isShortArray(all) ? partition(all, test) : runCopy(partition, all, test);
  return [like(all, passed), like(all, failed)];
}

/**
 * The first item and every `nth` after it. An `nth` of 0 takes none. O(n).
 *
 * @example
 * ```ts
 * takeEvery([1, 2, 3, 4, 5], 2); // => [1, 3, 5]
 * ```
 */
export function takeEvery<S extends Iterable<unknown>>(items: S, nth: number): Same<S>;
export function takeEvery(items: Iterable<unknown>, nth: number): unknown {
  checkCount(nth, 'nth', 0);
  if (isChain(items)) return defer(items, 'takeEvery', takeEvery, nth);
  const all = indexed(items);
  if (nth === 0) return like(all, []);
  return isShortArray(all)
    ? stride(all, undefined, nth)
    : like(all, runCopy(stride, all, undefined, nth));
}

/**
 * The items that {@link takeEvery} leaves out. O(n).
 *
 * @example
 * ```ts
 * dropEvery([1, 2, 3, 4, 5], 2); // => [2, 4]
 * ```
 */
export function dropEvery<S extends Iterable<unknown>>(items: S, nth: number): Same<S>;
export function dropEvery(items: Iterable<unknown>, nth: number): unknown {
  checkCount(nth, 'nth', 0);
  return isChain(items) ? defer(items, 'dropEvery', dropEvery, nth) : reject(items, isNth(nth));
}

/** @internal A test that passes on its first call and on every `nth` after it. */
export function isNth(nth: number): () => boolean {
  let calls = 0;
  return () => calls++ % nth === 0;
}
