import { invalid } from '../../../core/src/validate.ts';
import { type Callback, checkOptionalCallback } from '../arguments.ts';
import { traitsOf } from '../callbacks/keys.ts';
import { Column, toColumn, whole } from '../column/column.ts';
import { empty, unsupported } from '../errors.ts';
import { indexed } from '../input/read.ts';
import { isMissing } from '../keys/missing.ts';
import { FLOAT64, type Indexed } from '../kinds.ts';
import { native } from '../native.ts';
import type { Measure, Numeric, Quantiles, Shares } from '../types/shapes.ts';
import { reject } from './filter.ts';
import { map } from './map.ts';

/** The fewest items that can be packed. */
const LEAST_PACKED = 4;

/** The values to summarise, of which there is at least one: numbers in a column, or else bigints. */
function valuesOf(
  name: string,
  items: Iterable<unknown>,
  value: Callback | undefined,
): Column | bigint[] {
  checkOptionalCallback(value, 'value');
  const traits = value && traitsOf(value);
  const all = value ? (map(indexed(items), traits?.read ?? value) as unknown[]) : whole(items);
  const data = traits?.optional ? reject(all as unknown[], isMissing) : all;
  if ((data instanceof Column ? data.items : data).length === 0) {
    throw empty(name, traits?.optional ? 'none of these has a value' : 'check isEmpty first');
  }
  return toColumn(data, LEAST_PACKED) ?? checked(name, [...(data as Indexed)]);
}

function checked(name: string, values: unknown[]): Column | bigint[] {
  const type = typeof values[0] === 'bigint' ? 'bigint' : 'number';
  const odd = values.findIndex((value) => typeof value !== type);
  if (odd >= 0) {
    const remedy = isMissing(values[odd])
      ? 'to skip missing values, pass optional((item) => ...)'
      : 'pass a function that gives the number of each item';
    throw unsupported(name, `needs all numbers or all bigints (${remedy})`, values[odd]);
  }
  return type === 'bigint' ? (values as bigint[]) : columnOf(values);
}

function columnOf(numbers: unknown[]): Column {
  const column = Column.blank(FLOAT64, numbers.length, undefined);
  column.items.set(numbers);
  return column;
}

/**
 * The average of numbers or of bigints, as a number. Integers are added exactly, however large their
 * sum, so timestamps do not overflow. Any NaN makes the result NaN. With no items it throws `EMPTY`.
 * O(n).
 *
 * @example
 * ```ts
 * mean([1, 2, 6]); // => 3
 * mean(Array(10_000).fill(1_700_000_000_000)); // => 1_700_000_000_000
 * ```
 */
export function mean(items: Numeric): number;
/**
 * The mean of what `value` gives for each item.
 *
 * @param value - Wrap it in {@link optional} to skip the items that have none.
 */
export function mean<T>(items: Iterable<T>, value: Measure<T>): number;
export function mean(items: Iterable<unknown>, value?: Callback): number {
  const values = valuesOf('mean', items, value);
  if (!(values instanceof Column))
    return divide(
      values.reduce((total, each) => total + each),
      values.length,
    );
  const { items: numbers } = values;
  const exact = native.exactSum(numbers);
  let average =
    exact === null ? native.floatSum(numbers) / numbers.length : divide(exact, numbers.length);
  if (!Number.isFinite(average)) {
    // The sum of finite numbers can pass the largest double, but not once each has been divided.
    average = 0;
    for (const number of numbers) average += Number(number) / numbers.length;
  }
  values.release();
  return average;
}

function divide(total: bigint, count: number): number {
  if (Number.isSafeInteger(Number(total))) return Number(total) / count;
  return Number(total / BigInt(count)) + Number(total % BigInt(count)) / count;
}

/**
 * The middle value, or the mean of the two middle ones. It is the {@link quantile} at 0.5. O(n).
 *
 * @example
 * ```ts
 * median(Float64Array.of(9, 1, 4, 2)); // => 3
 * ```
 */
export function median(items: Numeric): number;
/**
 * The median of what `value` gives for each item.
 *
 * @param value - Wrap it in {@link optional} to skip the items that have none.
 */
export function median<T>(items: Iterable<T>, value: Measure<T>): number;
export function median(items: Iterable<unknown>, value?: Callback): number {
  return quantilesOf(valuesOf('median', items, value), [0.5])[0];
}

/**
 * The number that a share `p` of the values lie below. Between two values it interpolates along a
 * line, as d3 and numpy do. It selects the values that it needs, and does not sort. Any NaN makes
 * the result NaN. With no items it throws `EMPTY`. O(n).
 *
 * @param p - From 0 for the least value to 1 for the greatest, or an array of such shares, which
 * gives an array.
 *
 * @example
 * ```ts
 * quantile([10, 0, 30], 0.75); // => 20
 * quantile([10, 0, 30], [0, 0.25, 1]); // => [0, 5, 30]
 * ```
 */
export function quantile<P extends Shares>(items: Numeric, p: P): Quantiles<P>;
/**
 * The quantile of what `value` gives for each item.
 *
 * @param p - A share from 0 to 1, or an array of them.
 * @param value - Wrap it in {@link optional} to skip the items that have none.
 */
export function quantile<T, P extends Shares>(
  items: Iterable<T>,
  p: P,
  value: Measure<T>,
): Quantiles<P>;
export function quantile(items: Iterable<unknown>, p: unknown, value?: Callback): unknown {
  const shares = Array.from(Array.isArray(p) ? p : [p], (share) => {
    if (typeof share === 'number' && share >= 0 && share <= 1) return share;
    throw invalid('p', 'a number from 0 to 1, or an array of them', p);
  });
  const quantiles = quantilesOf(valuesOf('quantile', items, value), shares);
  return Array.isArray(p) ? quantiles : quantiles[0];
}

function quantilesOf(values: Column | bigint[], shares: number[]): number[] {
  const column = values instanceof Column ? values : columnOf(values.map(Number));
  const { items, kind } = column;
  const places = shares.map((share) => share * (items.length - 1));
  const ranks = Uint32Array.from(places.flatMap((place) => [Math.floor(place), Math.ceil(place)]));
  const found = new kind.type(ranks.length);
  const hasNaN = kind.holds(NaN) && native.contains(items, kind.pair);
  if (!hasNaN) native.atRanks(items, ranks, found);
  column.release();
  return places.map((place, i) =>
    hasNaN ? NaN : interpolate(Number(found[2 * i]), Number(found[2 * i + 1]), place % 1),
  );
}

function interpolate(low: number, high: number, share: number): number {
  if (low === high) return low;
  // The first form is d3's. The second holds where the gap is infinite, or too large for a double.
  return Number.isFinite(high - low)
    ? low + (high - low) * share
    : low * (1 - share) + high * share;
}
