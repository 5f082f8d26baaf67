// The natural order of values, and the equality of `Set`.

import { types } from 'node:util';
import { isDescending } from '../../core/src/descending.ts';
import { invalid } from '../../core/src/validate.ts';
import { unsupported } from './errors.ts';
import type { Comparator, Order } from './types/values.ts';

/** Stands for a missing key that must come last in a descending order. No user ever sees it. */
export const LOWEST: unique symbol = Symbol('lowest');

/** The types of value, in their order. */
export const RANK = {
  lowest: 1,
  number: 2,
  boolean: 3,
  string: 4,
  date: 5,
  array: 6,
  descending: 7,
  null: 8,
  undefined: 9,
} as const;

export function isDate(value: unknown): value is Date {
  return typeof value === 'object' && (value instanceof Date || types.isDate(value));
}

export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

export function checkOrder(order: unknown): void {
  if (order !== 'asc' && order !== 'desc' && typeof order !== 'function') {
    throw invalid('order', "'asc', 'desc' or a comparator", order);
  }
}

export function comparatorFor(order: Order<unknown>): Comparator<unknown> {
  if (order === 'asc') return compareValues;
  return order === 'desc' ? compareBackwards : checked(order);
}

/** Elixir's sorters return a boolean, with which `Array#sort` would leave items out of order. */
function checked(compare: Comparator<unknown>): Comparator<unknown> {
  return (a, b) => {
    const result: unknown = compare(a, b);
    if (typeof result === 'number') return result;
    if (typeof result !== 'boolean') return Number(result);
    throw invalid("a comparator's result", 'a number, as from (a, b) => a - b', result);
  };
}

function compareBackwards(a: unknown, b: unknown): number {
  return compareValues(b, a);
}

export function compareValues(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') {
    return a < b ? -1 : a > b ? 1 : compareUnordered(a, b);
  }
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  return Array.isArray(a) && Array.isArray(b) ? compareArrays(a, b) : compareOthers(a, b);
}

/** Settles what `<` and `>` cannot: -0 comes before 0, and NaN last. */
function compareUnordered(a: unknown, b: unknown): number {
  const place = (x: unknown): number => (Number.isNaN(x) ? 1 : Object.is(x, -0) ? -1 : 0);
  return place(a) - place(b);
}

function compareOthers(a: unknown, b: unknown): number {
  const difference = rank(a) - rank(b);
  if (difference !== 0 || a === b) return difference;
  if (isDescending(a) && isDescending(b)) return compareValues(b.value, a.value);
  if (typeof a === 'object') return compareValues((a as Date).getTime(), (b as Date).getTime());
  const [x, y] = [a as bigint, b as bigint];
  return x < y ? -1 : x > y ? 1 : compareUnordered(a, b);
}

function compareArrays(a: unknown[], b: unknown[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareValues(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function rank(value: unknown): number {
  if (typeof value === 'number' || typeof value === 'bigint') return RANK.number;
  if (typeof value === 'boolean') return RANK.boolean;
  if (typeof value === 'string') return RANK.string;
  if (Array.isArray(value)) return RANK.array;
  if (isDescending(value)) return RANK.descending;
  if (isDate(value)) return RANK.date;
  if (value === null) return RANK.null;
  if (value === undefined) return RANK.undefined;
  if (value === LOWEST) return RANK.lowest;
  throw unsupported(
    'without a comparator or a key function,',
    'only numbers, bigints, booleans, strings, dates and arrays have an order',
    value,
  );
}
