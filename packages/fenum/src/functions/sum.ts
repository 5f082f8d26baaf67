import { type Callback, checkCallback } from '../arguments.ts';
import { type Column, toColumn, viewColumn } from '../column/column.ts';
import { LEAST } from '../column/thresholds.ts';
import { unsupported } from '../errors.ts';
import { Staged, settle } from '../input/deferred.ts';
import { copyRange, isIndexed, resultKind, visit } from '../input/read.ts';
import { FLOAT64, type Indexed, isTyped } from '../kinds.ts';
import { isShortArray, isShortRun, runCopy } from '../loops/copies.ts';
import { addInt32s, addUp, addUpBy, type PartialSum } from '../loops/folding.ts';
import { native } from '../native.ts';
import { exactNumber, Product, Sum } from '../totals.ts';
import type { Total } from '../types/values.ts';
import { map } from './map.ts';
import { reduce } from './reduce.ts';

/**
 * The sum of numbers, or of bigints. Integers give the exact sum, or `OVERFLOW` if it is past
 * `Number.MAX_SAFE_INTEGER`. Floats give what adding from left to right gives, to the last bit.
 * O(n).
 *
 * @example
 * ```ts
 * sum([1, 2, 3]); // => 6
 * sum(BigInt64Array.of(2n ** 62n, 2n ** 62n)); // => 2n ** 63n
 * sum([Number.MAX_SAFE_INTEGER, 2]); // throws OVERFLOW
 * ```
 */
export function sum<S extends Iterable<number> | Iterable<bigint>>(items: S): Total<S, 0>;
export function sum(items: Iterable<unknown>): number | bigint {
  if (!isShortArray(items)) return sumOthers(items);
  const total = Number.isInteger(items.at(0)) ? addInt32s(items) : addUp(items);
  return Number.isNaN(total) ? sumOthers(items) : total;
}

function sumOthers(items: Iterable<unknown>): number | bigint {
  const isShortTyped = isTyped(items) && items.length > 0 && items.length < LEAST.scan;
  if (!isShortTyped && !Array.isArray(items)) return sumAny(items);
  const all = items as Indexed;
  let total = all.length <= 2 ** 22 ? runCopy(addInt32s, all) : NaN;
  if (Number.isNaN(total)) total = runCopy(addUp, all);
  if (!Number.isNaN(total)) return total;
  const column = toColumn(all, LEAST.scan);
  return column ? sumColumn(column) : sumAny(all);
}

function sumAny(items: Iterable<unknown>): number | bigint {
  const data = settle(items);
  const column = viewColumn(data, LEAST.scan);
  if (column) return sumColumn(column);
  const total = new Sum(resultKind(data));
  let hasOthers = false;
  const addOther = (item: unknown): void => {
    hasOthers = true;
    total.add(item);
  };
  const numbers = data instanceof Staged ? viewColumn(data.numbers?.(addOther), 0) : undefined;
  if (numbers && !hasOthers) return sumColumn(numbers);
  visit(numbers ?? data, (item) => total.add(item));
  return total.result();
}

function sumColumn(column: Column): number | bigint {
  const { items, kind, result } = column;
  const exact = result?.isFloat ? null : native.exactSum(items);
  const total = exact ?? native.floatSum(items);
  column.release();
  const wantsBigInt = kind.isBigInt && (result !== undefined || items.length > 0);
  return typeof total === 'number' || wantsBigInt ? total : exactNumber(total);
}

/**
 * The exact sum of integers, as a bigint however large it is, and `0n` if there are none. O(n).
 *
 * @example
 * ```ts
 * bigSum([Number.MAX_SAFE_INTEGER, 2]); // => 9007199254740993n
 * ```
 */
export function bigSum(items: Iterable<number | bigint>): bigint {
  const data = settle(items);
  const column = toColumn(data, LEAST.scan);
  const exact = column ? native.exactSum(column.items) : null;
  if (exact !== null) {
    column?.release();
    return exact;
  }
  let total = 0n;
  visit(column ?? data, (item) => {
    if (typeof item !== 'bigint' && !Number.isInteger(item)) {
      throw unsupported('bigSum', 'needs integers', item);
    }
    total += BigInt(item as number | bigint);
  });
  return total;
}

/**
 * The {@link sum} of what `value` gives for each item. O(n).
 *
 * @example
 * ```ts
 * sumBy(['a', 'bcd'], (word) => word.length); // => 4
 * ```
 */
export function sumBy<T, N extends number | bigint>(
  items: Iterable<T>,
  value: (item: T) => N,
): Total<N[], 0>;
export function sumBy(items: Iterable<unknown>, value: Callback): number | bigint {
  if (!isShortRun(items, value)) return sumAnyBy(items, value);
  const found = addUpBy(items, value);
  return typeof found === 'number' ? found : finishSum(found, items, value);
}

function sumAnyBy(items: Iterable<unknown>, value: Callback): number | bigint {
  checkCallback(value, 'value');
  if (!isIndexed(items)) return addTo(new Sum(), items, value);
  const found = runCopy(addUpBy, items, value);
  return typeof found === 'number' ? found : finishSum(found, items, value);
}

function finishSum(partial: PartialSum, items: Indexed, value: Callback): number | bigint {
  const total = new Sum(partial.whole ? undefined : FLOAT64);
  if (partial.index > 0) total.add(partial.total);
  total.add(partial.value);
  return addTo(total, copyRange(items, partial.index + 1, items.length), value);
}

function addTo(total: Sum, items: Iterable<unknown>, value: Callback): number | bigint {
  visit(items, (item) => total.add(value(item)), value);
  return total.result();
}

/**
 * The product of numbers, or of bigints. Integers give the exact product, or `OVERFLOW` if it is
 * past `Number.MAX_SAFE_INTEGER`. Floats are multiplied from left to right. O(n).
 *
 * @example
 * ```ts
 * product([2, 3, 4]); // => 24
 * ```
 */
export function product<S extends Iterable<number> | Iterable<bigint>>(items: S): Total<S, 1>;
export function product(items: Iterable<unknown>): number | bigint {
  if (isIndexed(items) && items.length > 0) {
    // Such a result needs no more care, whether it came from integers or from floats.
    const rounded = reduce<unknown, number>(items, multiply, 1);
    if (rounded !== 0 && Math.abs(rounded) <= Number.MAX_SAFE_INTEGER) return rounded;
  }
  const data = settle(items);
  const total = new Product(resultKind(data));
  visit(data, (item) => total.add(item));
  return total.result();
}

const multiply = (total: number, item: unknown): number =>
  typeof item === 'number' ? total * item : NaN;

/**
 * The {@link product} of what `value` gives for each item. O(n).
 *
 * @example
 * ```ts
 * productBy([2 ** 30, 2 ** 30], BigInt); // => 2n ** 60n
 * ```
 */
export function productBy<T, N extends number | bigint>(
  items: Iterable<T>,
  value: (item: T) => N,
): Total<N[], 1>;
export function productBy(items: Iterable<unknown>, value: Callback): number | bigint {
  checkCallback(value, 'value');
  if (isIndexed(items)) return product(map(items, value) as number[]);
  const total = new Product();
  visit(items, (item) => total.add(value(item)), value);
  return total.result();
}
