import { type Callback, checkCallback } from '../arguments.ts';
import { toColumn } from '../column/column.ts';
import { sortColumn } from '../column/kernels.ts';
import { LEAST } from '../column/thresholds.ts';
import { defer, isChain } from '../input/deferred.ts';
import { copyAll, indexed } from '../input/read.ts';
import { sortKey } from '../keys/missing.ts';
import { type Indexed, kindOf, type Typed } from '../kinds.ts';
import { runCopy } from '../loops/copies.ts';
import { areAscendingStrings } from '../loops/keying.ts';
import { native } from '../native.ts';
import { checkOrder, comparatorFor } from '../order.ts';
import { sortedItems } from '../sorting/items.ts';
import { insertionSort } from '../sorting/positions.ts';
import type { Item, Order, Same } from '../types/values.ts';

/**
 * The items in order. The sort is stable. In the natural order it runs in Rust, on several threads
 * if there are many items, and takes O(n) for numbers. A comparator takes O(n log n) in JavaScript.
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

function sortValues(items: unknown[], descending: boolean): Indexed {
  const suitsBuiltIn =
    items.length < LEAST.sortStrings
      ? items.findIndex((item) => typeof item !== 'string') < 0
      : runCopy(areAscendingStrings, items);
  if (!suitsBuiltIn) return sortedItems(items, { descending, limit: Infinity });
  const sorted = items.length < LEAST.sortStrings ? items.toSorted() : Array.from(items);
  return descending ? sorted.reverse() : sorted;
}

/**
 * The items in the order of their keys. The sort is stable. Keys in the natural order of
 * {@link sort} are sorted in Rust, in O(n) for numbers and dates, and otherwise O(n log n) at most.
 *
 * @param key - Gives the key of an item, and is called once for each. Return an array to sort by
 * several keys, with {@link desc} around those that go downward. See {@link optional} for keys that
 * may be missing.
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
  const [read, how] = sortKey(key, order);
  const compare = typeof how === 'function' ? how : undefined;
  return sortedItems(indexed(items), {
    key: read,
    compare,
    descending: how === 'desc',
    limit: Infinity,
  });
}
