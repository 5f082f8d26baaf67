import { type Callback, checkCallback } from '../arguments.ts';
import { toColumn } from '../column/column.ts';
import { sortColumn, sortedPositions } from '../column/kernels.ts';
import { LEAST } from '../column/thresholds.ts';
import { defer, isChain } from '../input/deferred.ts';
import { copyAll, indexed, like } from '../input/read.ts';
import { type Indexed, kindOf, type Typed } from '../kinds.ts';
import { gather } from '../loops/building.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import { native } from '../native.ts';
import { checkOrder, comparatorFor, compareValues } from '../order.ts';
import type { Comparator, Item, Order, Same } from '../types/values.ts';
import { map } from './map.ts';

/**
 * The items in order. The sort is stable. Numbers take O(n) in Rust, on several threads if there
 * are many; a comparator takes O(n log n) in JavaScript.
 *
 * The natural order is numbers and bigints (-0 before 0, NaN last), booleans, strings (by UTF-16
 * unit), dates, arrays (item by item), `null` and `undefined`.
 *
 * @example
 * ```ts
 * sort([10, 9, 1]); // => [1, 9, 10]
 * sort(Int32Array.of(3, 1, 4), 'desc'); // => Int32Array.of(4, 3, 1)
 * sort(['ccc', 'a', 'bb'], (a, b) => b.length - a.length); // => ['ccc', 'bb', 'a']
 * ```
 */
export function sort<S extends Iterable<unknown>>(items: S, order?: Order<Item<S>>): Same<S>;
export function sort(items: Iterable<unknown>, order: Order<unknown> = 'asc'): unknown {
  checkOrder(order);
  if (isChain(items)) return defer(items, 'sort', sort, order);
  const all = indexed(items);
  if (typeof order === 'function') return copyAll(all).sort(comparatorFor(order));
  const descending = order === 'desc';
  if (!Array.isArray(all)) return sortTyped(all as Typed, descending);
  if (all.length < LEAST.sort) return insertionSort(all.slice(), comparatorFor(order));
  const column = toColumn(all, LEAST.sort);
  return column ? sortColumn(column, descending).finish() : sortValues(all, descending);
}

function sortTyped(items: Typed, descending: boolean): Indexed {
  const kind = kindOf(items);
  if (items.length < LEAST.sortTyped || !kind.hasKernels) {
    // `toSorted` would turn a Buffer into a plain Uint8Array.
    const sorted = items.constructor === kind.type ? items.toSorted() : copyAll(items).sort();
    return descending ? sorted.reverse() : sorted;
  }
  const out = kind.allocate(items.length);
  native.sort(items, out, descending);
  return out;
}

/** In place. For a few items, `Array#sort` spends longer on setting up than this does in all. */
function insertionSort<T>(items: T[], compare: Comparator<T>): T[] {
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    let j = i;
    for (; j > 0 && compare(items[j - 1], item) > 0; j--) items[j] = items[j - 1];
    items[j] = item;
  }
  return items;
}

function sortValues(items: unknown[], descending: boolean): unknown[] {
  const strings = items.findIndex((item) => typeof item !== 'string') < 0;
  const compare = strings ? undefined : compareValues;
  // Reversing twice keeps ties in order and, unlike a mirrored comparator, moves `undefined` too.
  return descending ? items.toReversed().sort(compare).reverse() : items.toSorted(compare);
}

/**
 * The items in the order of their keys. The sort is stable, `key` is called once for each item, and
 * numeric keys are sorted in Rust. Return an array to sort by several keys. O(n) for numeric keys,
 * and otherwise O(n log n).
 *
 * @example
 * ```ts
 * sortBy(['ccc', 'a', 'bb'], (word) => word.length); // => ['a', 'bb', 'ccc']
 * sortBy(['b', 'aa', 'a'], (word) => [word.length, word], 'desc'); // => ['aa', 'b', 'a']
 * ```
 */
export function sortBy<S extends Iterable<unknown>, K>(
  items: S,
  key: (item: Item<S>) => K,
  order?: Order<K>,
): Same<S>;
export function sortBy(
  items: Iterable<unknown>,
  key: Callback,
  order: Order<unknown> = 'asc',
): unknown {
  checkCallback(key, 'key');
  checkOrder(order);
  if (isChain(items)) return defer(items, 'sortBy', sortBy, key, order);
  const all = indexed(items);
  const keys = map(all, key);
  const column = typeof order === 'function' ? undefined : toColumn(keys, LEAST.sortBy);
  if (column) {
    const positions = sortedPositions(column, order === 'desc');
    const sorted = arranged(all, positions.items);
    positions.release();
    return sorted;
  }
  const compare = comparatorFor(order);
  const positions = keys.map((_, position) => position);
  const byKey = (a: number, b: number): number => compare(keys[a], keys[b]);
  return arranged(
    all,
    keys.length < LEAST.sort ? insertionSort(positions, byKey) : positions.sort(byKey),
  );
}

function arranged(items: Indexed, positions: Indexed): Indexed {
  if (isShortArray(items) && Array.isArray(positions)) return gather(items, undefined, positions);
  return like(items, runCopy(gather, items, undefined, positions));
}
