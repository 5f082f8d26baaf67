import { types } from 'node:util';
import { check } from '../../../core/src/validate.ts';
import { sameValueZero } from '../order.ts';
import { markOperation } from './operation.ts';

/** What {@link gt} and its relatives can compare. */
export type Comparable = number | bigint | string | Date;

/** A test of items that can be compared with a bound of type `B`. */
export type Test<B extends Comparable> = (
  item: B extends string ? string : B extends Date ? Date : number | bigint,
) => boolean;

const comparable = check<Comparable>(
  'a number, bigint, string or date',
  (value) => ['number', 'bigint', 'string'].includes(typeof value) || types.isDate(value),
);

/**
 * The test `item > bound`. It is an ordinary {@link pure} function, but {@link filter},
 * {@link reject} and chains recognise it and compare numbers in Rust, with no call per item.
 *
 * @example
 * ```ts
 * filter(Int32Array.of(1, 5, 2, 8), gt(2)); // => Int32Array.of(5, 8)
 * ```
 */
export function gt<B extends Comparable>(bound: B): Test<B> {
  const comparison = { low: { value: comparable(bound, 'bound'), included: false } };
  return markOperation((item: Comparable) => item > bound, {
    name: 'gt',
    operands: [bound],
    comparison,
  });
}

/**
 * The test `item >= bound`. See {@link gt}.
 *
 * @example
 * ```ts
 * filter([1, 2, 3], gte(2)); // => [2, 3]
 * ```
 */
export function gte<B extends Comparable>(bound: B): Test<B> {
  const comparison = { low: { value: comparable(bound, 'bound'), included: true } };
  return markOperation((item: Comparable) => item >= bound, {
    name: 'gte',
    operands: [bound],
    comparison,
  });
}

/**
 * The test `item < bound`. See {@link gt}.
 *
 * @example
 * ```ts
 * filter(['a', 'b'], lt('b')); // => ['a']
 * ```
 */
export function lt<B extends Comparable>(bound: B): Test<B> {
  const comparison = { high: { value: comparable(bound, 'bound'), included: false } };
  return markOperation((item: Comparable) => item < bound, {
    name: 'lt',
    operands: [bound],
    comparison,
  });
}

/**
 * The test `item <= bound`. See {@link gt}.
 *
 * @example
 * ```ts
 * filter([1, 2, 3], lte(2)); // => [1, 2]
 * ```
 */
export function lte<B extends Comparable>(bound: B): Test<B> {
  const comparison = { high: { value: comparable(bound, 'bound'), included: true } };
  return markOperation((item: Comparable) => item <= bound, {
    name: 'lte',
    operands: [bound],
    comparison,
  });
}

/**
 * The test `item >= start && item < end`. See {@link gt}.
 *
 * @example
 * ```ts
 * filter([1, 2, 3, 4], inRange(2, 4)); // => [2, 3]
 * ```
 */
export function inRange<B extends Comparable>(start: B, end: B): Test<B>;
export function inRange(start: Comparable, end: Comparable): (item: Comparable) => boolean {
  const comparison = {
    low: { value: comparable(start, 'start'), included: true },
    high: { value: comparable(end, 'end'), included: false },
  };
  const operation = { name: 'inRange', operands: [start, end], comparison };
  return markOperation((item: Comparable) => item >= start && item < end, operation);
}

/**
 * The test that an item equals `value`, as {@link member} sees it. See {@link gt}.
 *
 * @example
 * ```ts
 * count([1, NaN, NaN], eq(NaN)); // => 2
 * ```
 */
export function eq(value: unknown): (item: unknown) => boolean {
  const bound = { value, included: true };
  const comparison = { low: bound, high: bound, exact: true };
  const operation = { name: 'eq', operands: [value], comparison };
  return markOperation((item: unknown) => sameValueZero(item, value), operation);
}

/**
 * The opposite of {@link eq}.
 *
 * @example
 * ```ts
 * filter([0, 1, 0], ne(0)); // => [1]
 * ```
 */
export function ne(value: unknown): (item: unknown) => boolean {
  const bound = { value, included: true };
  const comparison = { low: bound, high: bound, exact: true, outside: true };
  const operation = { name: 'ne', operands: [value], comparison };
  return markOperation((item: unknown) => !sameValueZero(item, value), operation);
}
