import { type Callback, checkCallback, checkOptionalCallback } from '../arguments.ts';
import { traitsOf } from '../callbacks/keys.ts';
import { viewColumn } from '../column/column.ts';
import { LEAST } from '../column/thresholds.ts';
import { empty } from '../errors.ts';
import { type Staged, settle } from '../input/deferred.ts';
import { copyRange, isIndexed, visit } from '../input/read.ts';
import { isMissing, missingLast } from '../keys/missing.ts';
import { type Indexed, isTyped } from '../kinds.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import { bestBy, numberExtremes, type PartialBest } from '../loops/searching.ts';
import { native } from '../native.ts';
import { comparatorFor } from '../order.ts';
import type { Comparator } from '../types/values.ts';
import { concat } from './concat.ts';

type Pair = [least: unknown, greatest: unknown];
/** Which ends are wanted. A user's comparator is not called for the other. */
type Ends = 'min' | 'max' | 'both';
type Compare = Comparator<unknown> | undefined;
type Fallback = (() => unknown) | undefined;

function extremes(items: Iterable<unknown>, compare: Compare, ends: Ends): Pair | undefined {
  if (compare !== undefined) return extremesBy(items, undefined, compare, ends);
  const inJavaScript = Array.isArray(items) || (isTyped(items) && items.length < LEAST.scan);
  const ofNumbers =
    inJavaScript && (isShortArray(items) ? numberExtremes(items) : runCopy(numberExtremes, items));
  if (ofNumbers) return ofNumbers;
  const data = settle(items);
  const column = viewColumn(data, LEAST.scan);
  if (!column?.items.length) return extremesBy(data, undefined, undefined, ends);
  const { pair } = column.kind;
  native.minMax(column.items, pair);
  column.release();
  return [pair[0], pair[1]];
}

function extremesBy(
  items: Staged | Iterable<unknown>,
  key: Callback | undefined,
  compare: Compare,
  ends: Ends,
): Pair | undefined {
  checkOptionalCallback(compare, 'compare');
  const order = comparatorFor(compare ?? 'asc');
  let found: Pair | undefined;
  let low: unknown;
  let high: unknown;
  let poisoned = false;
  const skipsMissing = key !== undefined && traitsOf(key)?.optional;
  const hasMissingParts = skipsMissing && compare === undefined;
  const sink = (item: unknown): void => {
    const value = key ? key(item) : item;
    if (poisoned || (skipsMissing && isMissing(value))) return;
    poisoned = compare === undefined && Number.isNaN(value);
    const asLow = hasMissingParts ? missingLast(value, false) : value;
    const asHigh = hasMissingParts ? missingLast(value, true) : value;
    if (found === undefined || poisoned) {
      found = [item, item];
      [low, high] = [asLow, asHigh];
      return;
    }
    if (ends !== 'max' && order(asLow, low) < 0) {
      found[0] = item;
      low = asLow;
    }
    if (ends !== 'min' && order(asHigh, high) > 0) {
      found[1] = item;
      high = asHigh;
    }
  };
  visit(items, sink, compare ? sink : key);
  return found;
}

/** Of at least one item, the first with the least key, or for a `sign` of -1 the greatest. */
function extremeBy(items: Indexed, key: Callback, sign: number): unknown {
  const found = isShortArray(items) ? bestBy(items, key, sign) : runCopy(bestBy, items, key, sign);
  return typeof found === 'number' ? items.at(found) : finishExtreme(found, items, key, sign);
}

function finishExtreme(partial: PartialBest, items: Indexed, key: Callback, sign: number): unknown {
  // Each key is computed only once, so the items whose keys are known lead the rest.
  const first = partial.index > 0 ? 0 : 1;
  const known = [items.at(partial.best), items.at(partial.index)].slice(first);
  const keys = [partial.bestValue, partial.value].slice(first);
  const rest = concat(known, copyRange(items, partial.index + 1, items.length));
  const keyOf: Callback = (item) => (keys.length > 0 ? keys.shift() : key(item));
  return extremesBy(rest, keyOf, undefined, sign > 0 ? 'min' : 'max')?.[sign > 0 ? 0 : 1];
}

function hasPlainKeys(
  items: unknown,
  key: Callback,
  compare: Compare,
  ifEmpty: Fallback,
): items is Indexed {
  if (compare !== undefined || ifEmpty !== undefined || traitsOf(key)?.optional) return false;
  return isIndexed(items) && items.length > 0;
}

function answer(name: string, found: Pair | undefined, ends: Ends, ifEmpty: Fallback): unknown {
  checkOptionalCallback(ifEmpty, 'ifEmpty');
  if (found) return ends === 'both' ? found : found[ends === 'min' ? 0 : 1];
  if (ifEmpty) return ifEmpty();
  throw empty(name, 'pass ifEmpty to get a fallback instead');
}

/**
 * The least item, or the first of several. As with `Math.min`, any NaN makes the result NaN. With
 * no items it returns what `ifEmpty` does, or throws `EMPTY`. O(n).
 *
 * @param compare - An order of your own, as for `Array#sort`.
 * @param ifEmpty - Gives the result when there are no items.
 *
 * @example
 * ```ts
 * min([3, 1, 2]); // => 1
 * min([]); // throws EMPTY
 * min([], undefined, () => 0); // => 0
 * ```
 */
export function min<T, F = never>(
  items: Iterable<T>,
  compare?: Comparator<T>,
  ifEmpty?: () => F,
): T | NoInfer<F>;
export function min(items: Iterable<unknown>, compare?: Compare, ifEmpty?: Fallback): unknown {
  return answer('min', extremes(items, compare, 'min'), 'min', ifEmpty);
}

/**
 * The greatest item, or the first of several. See {@link min}. O(n).
 *
 * @example
 * ```ts
 * max(['pear', 'fig']); // => 'pear'
 * ```
 */
export function max<T, F = never>(
  items: Iterable<T>,
  compare?: Comparator<T>,
  ifEmpty?: () => F,
): T | NoInfer<F>;
export function max(items: Iterable<unknown>, compare?: Compare, ifEmpty?: Fallback): unknown {
  return answer('max', extremes(items, compare, 'max'), 'max', ifEmpty);
}

/**
 * The least and the greatest item, in one pass. See {@link min}. O(n).
 *
 * @example
 * ```ts
 * minMax(Float64Array.of(2.5, -1, 7)); // => [-1, 7]
 * ```
 */
export function minMax<T, F = never>(
  items: Iterable<T>,
  compare?: Comparator<T>,
  ifEmpty?: () => F,
): [min: T, max: T] | NoInfer<F>;
export function minMax(items: Iterable<unknown>, compare?: Compare, ifEmpty?: Fallback): unknown {
  return answer('minMax', extremes(items, compare, 'both'), 'both', ifEmpty);
}

/**
 * The first item with the least key. See {@link min}. O(n).
 *
 * @example
 * ```ts
 * minBy(['ccc', 'a', 'b'], (word) => word.length); // => 'a'
 * ```
 */
export function minBy<T, K, F = never>(
  items: Iterable<T>,
  key: (item: T) => K,
  compare?: Comparator<K>,
  ifEmpty?: () => F,
): T | NoInfer<F>;
export function minBy(
  items: Iterable<unknown>,
  key: Callback,
  compare?: Compare,
  ifEmpty?: Fallback,
): unknown {
  checkCallback(key, 'key');
  if (hasPlainKeys(items, key, compare, ifEmpty)) return extremeBy(items, key, 1);
  return answer('minBy', extremesBy(items, key, compare, 'min'), 'min', ifEmpty);
}

/**
 * The first item with the greatest key. See {@link min}. O(n).
 *
 * `null` and `undefined` are last in the order, so an item with no key is the greatest. Wrap `key`
 * in {@link optional} to skip such items.
 *
 * @example
 * ```ts
 * maxBy(['a', 'bb', 'cc'], (word) => word.length); // => 'bb'
 * const rows = [{ score: 3 }, {}];
 * maxBy(rows, (row) => row.score); // => {}
 * maxBy(rows, optional((row) => row.score)); // => { score: 3 }
 * ```
 */
export function maxBy<T, K, F = never>(
  items: Iterable<T>,
  key: (item: T) => K,
  compare?: Comparator<K>,
  ifEmpty?: () => F,
): T | NoInfer<F>;
export function maxBy(
  items: Iterable<unknown>,
  key: Callback,
  compare?: Compare,
  ifEmpty?: Fallback,
): unknown {
  checkCallback(key, 'key');
  if (hasPlainKeys(items, key, compare, ifEmpty)) return extremeBy(items, key, -1);
  return answer('maxBy', extremesBy(items, key, compare, 'max'), 'max', ifEmpty);
}

/**
 * The first items with the least and the greatest key. See {@link min}. O(n).
 *
 * @example
 * ```ts
 * minMaxBy(['bb', 'a', 'ccc'], (word) => word.length); // => ['a', 'ccc']
 * ```
 */
export function minMaxBy<T, K, F = never>(
  items: Iterable<T>,
  key: (item: T) => K,
  compare?: Comparator<K>,
  ifEmpty?: () => F,
): [min: T, max: T] | NoInfer<F>;
export function minMaxBy(
  items: Iterable<unknown>,
  key: Callback,
  compare?: Compare,
  ifEmpty?: Fallback,
): unknown {
  checkCallback(key, 'key');
  return answer('minMaxBy', extremesBy(items, key, compare, 'both'), 'both', ifEmpty);
}
