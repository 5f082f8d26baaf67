// The addon's kernels, on columns. Each uses up the column that it is given, unless it declines.
import { type Bound, OPERATORS, operationOf } from '../callbacks/operation.ts';
import { FLOAT64, type Kind, type Typed, UINT32 } from '../kinds.ts';
import { native } from '../native.ts';
import { Column } from './column.ts';

function transform(column: Column, kernel: (items: Typed, out: Typed) => number): Column {
  const out = Column.blank(column.kind, column.items.length, column.result);
  const length = kernel(column.items, out.items);
  column.release();
  return out.narrow(0, length);
}

/** What a sort does with equal items, in the order that the addon numbers the choices. */
const REPEATS = { keep: 0, dedup: 1, uniq: 2 } as const;
export type Repeats = keyof typeof REPEATS;

export function sortColumn(
  column: Column,
  descending: boolean,
  repeats: Repeats = 'keep',
  limit = Infinity,
): Column {
  return transform(column, (items, out) =>
    native.sortedPrefix(items, out, descending, REPEATS[repeats], Math.min(limit, items.length)),
  );
}

/** The positions of the items, in the stable order that sorts them. */
export function uniqColumn(column: Column): Column {
  return transform(column, native.uniq);
}

export function dedupColumn(column: Column): Column {
  return transform(column, native.dedup);
}

export function countColumn(column: Column): { values: Column; counts: Column } {
  const counts = Column.blank(UINT32, column.items.length, UINT32);
  const values = transform(column, (items, out) => native.frequencies(items, out, counts.items));
  return { values, counts: counts.narrow(0, values.items.length) };
}

/** Keeps the items for which `test` gives `wanted`. Declines a test that no kernel can stand in for. */
export function filterColumn(column: Column, test: unknown, wanted: boolean): Column | undefined {
  const comparison = operationOf(test)?.comparison;
  if (comparison === undefined) return undefined;
  const { kind } = column;
  const low = comparison.low ?? { value: -Infinity, included: true };
  const high = comparison.high ?? { value: Infinity, included: true };
  if (!isOrdered(low) || !isOrdered(high) || (comparison.exact && !kind.holds(low.value))) {
    return undefined;
  }
  // Where a bound falls between two elements, the nearest stands in: included if it is inside.
  const { pair } = kind;
  pair[0] = nearest(kind, low.value);
  pair[1] = nearest(kind, high.value);
  const withLow = low.included ? pair[0] >= low.value : pair[0] > low.value;
  const withHigh = high.included ? pair[1] <= high.value : pair[1] < high.value;
  const outside = Boolean(comparison.outside) === wanted;
  return transform(column, (items, out) =>
    native.filter(items, out, pair, withLow, withHigh, outside),
  );
}

function isOrdered(bound: Bound): bound is Bound & { value: number | bigint } {
  const { value } = bound;
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
}

/** A value that `kind` stores as an element with no other between it and `value`. */
function nearest(kind: Kind, value: number | bigint): number | bigint {
  if (kind.isFloat) return Number(value);
  const size = 1n << BigInt(8 * kind.bytes);
  const least = kind.name.includes('Int') ? -size / 2n : 0n;
  const most = least + size - 1n;
  const within = value <= least ? least : value >= most ? most : value;
  const whole = typeof within === 'number' ? Math.trunc(within) : within;
  return kind.isBigInt ? BigInt(whole) : Number(whole);
}

/** Maps the items by `callback`. Declines all but arithmetic on numbers. */
export function mapColumn(column: Column, callback: unknown): Column | undefined {
  const operation = operationOf(callback);
  const operator = (OPERATORS as readonly unknown[]).indexOf(operation?.name);
  const operand = operation?.operands[0];
  if (operator < 0 || typeof operand !== 'number' || column.kind.isBigInt) return undefined;
  const out = Column.blank(FLOAT64, column.items.length, undefined);
  native.calculate(column.items, out.items, operator, operand);
  column.release();
  return out;
}
