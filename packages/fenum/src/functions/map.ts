import { type Callback, checkCallback, checkCount, checkPosition } from '../arguments.ts';
import { operationOf } from '../callbacks/operation.ts';
import { toColumn } from '../column/column.ts';
import { mapColumn } from '../column/kernels.ts';
import { LEAST } from '../column/thresholds.ts';
import { defer, isChain } from '../input/deferred.ts';
import { indexed, isIterable, visit } from '../input/read.ts';
import type { Indexed } from '../kinds.ts';
import { transformEach, transformIndexed } from '../loops/building.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import type { Mapped } from '../types/chain.ts';
import type { Flattened, Item } from '../types/values.ts';
import { isNth } from './filter.ts';

/**
 * What `transform` gives for each item. A typed array gives an array, since its own type could
 * silently wrap or round the results. With arithmetic such as {@link mul}, numbers stay in Rust.
 * O(n).
 *
 * @example
 * ```ts
 * map(Uint8Array.of(100, 200), (x) => x * 2); // => [200, 400]
 * ```
 */
export function map<S extends Iterable<unknown>, U>(
  items: S,
  transform: (item: Item<S>) => U,
): Mapped<S, U>;
export function map(items: Iterable<unknown>, transform: Callback): unknown {
  checkCallback(transform, 'transform');
  return isShortArray(items) ? transformEach(items, transform) : mapAny(items, transform);
}

function mapAny(items: Iterable<unknown>, transform: Callback): unknown {
  if (isChain(items)) return defer(items, 'map', map, transform);
  const all = indexed(items);
  const calculated = all.length >= LEAST.elementwise && calculateNatively(all, transform);
  return calculated || runCopy(transformEach, all, transform);
}

function calculateNatively(items: Indexed, transform: Callback): Indexed | undefined {
  const column = operationOf(transform) && toColumn(items, LEAST.elementwise);
  const mapped = column && mapColumn(column, transform);
  column?.release();
  return mapped?.finish();
}

/**
 * The results of `transform`, with each iterable one replaced by its items. As with
 * `Array#flatMap`, a string or any other value is kept whole. O(n + output).
 *
 * @example
 * ```ts
 * flatMap([1, 2], (x) => [x, x * 10]); // => [1, 10, 2, 20]
 * ```
 */
export function flatMap<S extends Iterable<unknown>, R>(
  items: S,
  transform: (item: Item<S>) => R,
): Mapped<S, Flattened<R>>;
export function flatMap(items: Iterable<unknown>, transform: Callback): unknown {
  checkCallback(transform, 'transform');
  if (isChain(items)) return defer(items, 'flatMap', flatMap, transform);
  const out: unknown[] = [];
  visit(items, (item) => {
    for (const inner of flattened(transform(item))) out.push(inner);
  });
  return out;
}

/** @internal The items that one result of a `flatMap` callback adds. */
export function flattened(result: unknown): Iterable<unknown> {
  return Array.isArray(result) || (typeof result === 'object' && isIterable(result))
    ? result
    : [result];
}

/**
 * The items, with `transform` applied to the first and to every `nth` after it. O(n).
 *
 * @example
 * ```ts
 * mapEvery([1, 2, 3], 2, (x) => -x); // => [-1, 2, -3]
 * ```
 */
export function mapEvery<S extends Iterable<unknown>, U>(
  items: S,
  nth: number,
  transform: (item: Item<S>) => U,
): Mapped<S, Item<S> | U>;
export function mapEvery(items: Iterable<unknown>, nth: number, transform: Callback): unknown {
  checkCount(nth, 'nth', 0);
  checkCallback(transform, 'transform');
  if (isChain(items)) return defer(items, 'mapEvery', mapEvery, nth, transform);
  return map(items, onEvery(nth, transform));
}

/** @internal */
export function onEvery(nth: number, transform: Callback): Callback {
  const due = isNth(nth);
  return (item) => (due() ? transform(item) : item);
}

/**
 * Each item paired with its index, which counts from `offset`. O(n).
 *
 * @example
 * ```ts
 * withIndex(['a', 'b'], 1); // => [['a', 1], ['b', 2]]
 * ```
 */
export function withIndex<S extends Iterable<unknown>>(
  items: S,
  offset?: number,
): Mapped<S, [item: Item<S>, index: number]>;
/** What `transform` gives for each item and its index. */
export function withIndex<S extends Iterable<unknown>, U>(
  items: S,
  transform: (item: Item<S>, index: number) => U,
): Mapped<S, U>;
export function withIndex(items: Iterable<unknown>, how?: Numbering): unknown {
  if (typeof how !== 'function' && how !== undefined) checkPosition(how, 'offset');
  if (isChain(items)) return defer(items, 'withIndex', withIndex, how);
  if (typeof how !== 'function') return map(items, numbered(how));
  return isShortArray(items)
    ? transformIndexed(items, how)
    : runCopy(transformIndexed, indexed(items), how);
}

/** @internal */
export type Numbering = number | ((item: unknown, index: number) => unknown);

/** @internal */
export function numbered(how: Numbering = 0): Callback {
  let index = 0;
  return typeof how === 'function' ? (item) => how(item, index++) : (item) => [item, how + index++];
}
