import { type Callback, checkCallback } from '../arguments.ts';
import { Column, toColumn, whole } from '../column/column.ts';
import { countColumn, dedupColumn, uniqColumn } from '../column/kernels.ts';
import { LEAST } from '../column/thresholds.ts';
import { MAX_KEYS, tooManyKeys, unsupported, whileFilling } from '../errors.ts';
import { defer, isChain } from '../input/deferred.ts';
import { indexed, like, resultKind } from '../input/read.ts';
import { equalityOf, groupKey } from '../keys/content.ts';
import { FLOAT64, type Indexed, UINT32 } from '../kinds.ts';
import { firstOccurrences, runStarts } from '../loops/building.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import { countEach } from '../loops/folding.ts';
import type { FrequencyColumns } from '../types/shapes.ts';
import type { Item, Runnable, Same } from '../types/values.ts';
import { filter } from './filter.ts';

/**
 * The first of each distinct item, in order: what `[...new Set(items)]` holds. O(n).
 *
 * @example
 * ```ts
 * uniq([3, 1, 2, 1, 3]); // => [3, 1, 2]
 * ```
 */
export function uniq<S extends Iterable<unknown>>(items: S): Same<S>;
export function uniq(items: Iterable<unknown>): unknown {
  if (isChain(items)) return defer(items, 'uniq', uniq);
  const all = indexed(items);
  if (all.length < LEAST.uniq) return like(all, runCopy(firstOccurrences, all));
  const column = toColumn(all, LEAST.uniq);
  if (column) return uniqColumn(column).finish();
  try {
    return like(all, [...new Set(all)]);
  } catch (error) {
    throw whileFilling(error);
  }
}

/**
 * The first item with each distinct key, in order. For arrays or Dates as keys, see
 * {@link byContent}. O(n).
 *
 * @example
 * ```ts
 * uniqBy(['ant', 'bee', 'ape'], (word) => word[0]); // => ['ant', 'bee']
 * ```
 */
export function uniqBy<S extends Iterable<unknown>>(
  items: S,
  key: (item: Item<S>) => unknown,
): Same<S>;
export function uniqBy(items: Iterable<unknown>, key: Callback): unknown {
  checkCallback(key, 'key');
  return isChain(items) ? defer(items, 'uniqBy', uniqBy, key) : filter(items, isUnseen(key));
}

/** @internal A test that passes the first item with each key. */
export function isUnseen(key: Callback): Callback {
  const seen = new Set<unknown>();
  const nameOf = groupKey(key);
  return (item) => {
    const name = nameOf(item);
    if (seen.size === MAX_KEYS && !seen.has(name)) throw tooManyKeys();
    return seen.size < seen.add(name).size;
  };
}

/**
 * The first of each run of equal neighbours. O(n).
 *
 * @example
 * ```ts
 * dedup([1, 1, 2, 2, 1]); // => [1, 2, 1]
 * ```
 */
export function dedup<S extends Iterable<unknown>>(items: S): Same<S>;
export function dedup(items: Iterable<unknown>): unknown {
  if (isChain(items)) return defer(items, 'dedup', dedup);
  const all = indexed(items);
  const column = toColumn(all, LEAST.elementwise);
  if (column) return dedupColumn(column).finish();
  return isShortArray(all) ? runStarts(all) : like(all, runCopy(runStarts, all));
}

/**
 * The first of each run of neighbours with equal keys. O(n).
 *
 * @example
 * ```ts
 * dedupBy([1, 3, 2, 5], (x) => x % 2); // => [1, 2, 5]
 * ```
 */
export function dedupBy<S extends Iterable<unknown>>(
  items: S,
  key: (item: Item<S>) => unknown,
): Same<S>;
export function dedupBy(items: Iterable<unknown>, key: Callback): unknown {
  checkCallback(key, 'key');
  return isChain(items) ? defer(items, 'dedupBy', dedupBy, key) : filter(items, startsRun(key));
}

const NO_KEY = Symbol('no key');

/** @internal A test that passes each item whose key differs from the one before. */
export function startsRun(key: Callback): Callback {
  const same = equalityOf(key);
  let previous: unknown = NO_KEY;
  return (item) => {
    const before = previous;
    previous = key(item);
    return !same(before, previous);
  };
}

/**
 * How often each item occurs, in order of first appearance. With many distinct numbers, filling the
 * `Map` is nearly all of the cost, which {@link frequencyColumns} avoids. O(n).
 *
 * @example
 * ```ts
 * frequencies([1, 2, 1, 3, 2, 1]); // => new Map([[1, 3], [2, 2], [3, 1]])
 * ```
 */
export function frequencies<T>(items: Iterable<T>): Map<T, number>;
export function frequencies(items: Iterable<unknown>): Map<unknown, number> {
  const data = whole(items);
  const column = toColumn(data, LEAST.frequencies);
  if (!column) return countKeys(data);
  const { values, counts } = countColumn(column);
  const [keys, numbers] = [values.items, counts.items];
  if (keys.length > MAX_KEYS) throw tooManyKeys();
  const result = new Map<unknown, number>();
  for (let i = 0, { length } = keys; i < length; i++) result.set(keys[i], numbers[i] as number);
  values.release();
  counts.release();
  return result;
}

/**
 * How often each key occurs, in order of first appearance. For arrays or Dates as keys, see
 * {@link byContent}. O(n).
 *
 * @example
 * ```ts
 * frequenciesBy(['aa', 'b', 'cc'], (word) => word.length); // => new Map([[2, 2], [1, 1]])
 * ```
 */
export function frequenciesBy<T, K>(items: Iterable<T>, key: (item: T) => K): Map<K, number>;
export function frequenciesBy(items: Iterable<unknown>, key: Callback): Map<unknown, number> {
  checkCallback(key, 'key');
  return countKeys(indexed(items), groupKey(key));
}

function countKeys(data: Column | Indexed, key?: Callback): Map<unknown, number> {
  if (isShortArray(data)) return countEach(data, key);
  try {
    return runCopy(countEach, data instanceof Column ? data.finish() : data, key);
  } catch (error) {
    throw whileFilling(error);
  }
}

/**
 * {@link frequencies} as two typed arrays. It takes numbers, or a typed array of any type. O(n).
 *
 * @example
 * ```ts
 * const { values, counts } = frequencyColumns(Int32Array.of(7, 5, 7));
 * values; // => Int32Array.of(7, 5)
 * counts; // => Uint32Array.of(2, 1)
 * ```
 */
export function frequencyColumns<
  S extends Iterable<number> | Runnable<ArrayBufferView> | BigInt64Array | BigUint64Array,
>(items: S): FrequencyColumns<S>;
export function frequencyColumns(items: unknown): unknown {
  const data = whole(items as Iterable<unknown>);
  const kind = resultKind(data) ?? FLOAT64;
  const column = toColumn(data, LEAST.frequencies);
  if (column?.kind.isBigInt === kind.isBigInt) {
    const { values, counts } = countColumn(column);
    const result = { values: kind.copyOf(values.items), counts: counts.finish() };
    values.release();
    return result;
  }
  const counts = countKeys(column ?? data, (item) => {
    if (kind.isBigInt || typeof item === 'number') return item;
    throw unsupported('frequencyColumns', 'needs numbers or a typed array', item);
  });
  return { values: kind.copyOf([...counts.keys()]), counts: UINT32.copyOf([...counts.values()]) };
}
