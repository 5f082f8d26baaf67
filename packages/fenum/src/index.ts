/**
 * Elixir's `Enum` for arrays, typed arrays, lazy chains and any other iterable.
 *
 * @module
 */
export { type ErrorCode, NifError } from '../../core/src/errors.ts';
export { add, type Calculation, div, mul, rem, sub } from './callbacks/arithmetic.ts';
export {
  type Comparable,
  eq,
  gt,
  gte,
  inRange,
  lt,
  lte,
  ne,
  type Test,
} from './callbacks/comparisons.ts';
export { pure } from './callbacks/pure.ts';
export type { Chain } from './chain/chain.ts';
export { chain } from './chain/create.ts';
export * from './functions/index.ts';
export { packed } from './packed.ts';
export type * from './types.ts';
