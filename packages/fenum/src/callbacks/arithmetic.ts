import { invalid } from '../../../core/src/validate.ts';
import { unsupported } from '../errors.ts';
import { markOperation, type OPERATORS } from './operation.ts';

/** A function from a number to a number, or from a bigint to a bigint, whichever `N` is. */
export type Calculation<N extends number | bigint> = N extends bigint
  ? (item: bigint) => bigint
  : (item: number) => number;

// The operators work alike on numbers and on bigints, so both are typed as numbers below.
function calculation<N extends number | bigint>(
  name: (typeof OPERATORS)[number],
  operand: N,
  make: (operand: number) => (item: number) => number,
): Calculation<N> {
  if (typeof operand !== 'number' && typeof operand !== 'bigint') {
    throw invalid('operand', 'a number or a bigint', operand);
  }
  if (operand === 0n && (name === 'div' || name === 'rem')) {
    throw invalid('operand', 'a bigint other than 0n', operand);
  }
  return markOperation(make(operand as number), { name, operands: [operand] }) as Calculation<N>;
}

/** Refuses what the operator would quietly convert, such as a string. */
function matching(item: number, operand: number): number {
  if (typeof operand === 'number' ? typeof item === 'number' : typeof item === 'bigint')
    return item;
  throw unsupported(`arithmetic with ${operand}`, `needs a ${typeof operand}`, item);
}

/**
 * The function `item + operand`. It is an ordinary {@link pure} function, but {@link map} and
 * chains recognise it and work on numbers in Rust. Results are those of the JavaScript operator.
 *
 * @example
 * ```ts
 * chain([1, 2, 3]).map(mul(10)).map(add(1)).filter(gt(11)).sum(); // => 52
 * ```
 */
export function add<N extends number | bigint>(operand: N): Calculation<N> {
  return calculation('add', operand, (n) => (item) => matching(item, n) + n);
}

/**
 * The function `item - operand`. See {@link add}.
 *
 * @example
 * ```ts
 * map([5, 7], sub(1)); // => [4, 6]
 * ```
 */
export function sub<N extends number | bigint>(operand: N): Calculation<N> {
  return calculation('sub', operand, (n) => (item) => matching(item, n) - n);
}

/**
 * The function `item * operand`. See {@link add}.
 *
 * @example
 * ```ts
 * map([5n, 7n], mul(2n)); // => [10n, 14n]
 * ```
 */
export function mul<N extends number | bigint>(operand: N): Calculation<N> {
  return calculation('mul', operand, (n) => (item) => matching(item, n) * n);
}

/**
 * The function `item / operand`. See {@link add}.
 *
 * @example
 * ```ts
 * map([5, 7], div(2)); // => [2.5, 3.5]
 * ```
 */
export function div<N extends number | bigint>(operand: N): Calculation<N> {
  return calculation('div', operand, (n) => (item) => matching(item, n) / n);
}

/**
 * The function `item % operand`, whose result has the sign of the item. See {@link add}.
 *
 * @example
 * ```ts
 * map([5, -7], rem(3)); // => [2, -1]
 * ```
 */
export function rem<N extends number | bigint>(operand: N): Calculation<N> {
  return calculation('rem', operand, (n) => (item) => matching(item, n) % n);
}
