/**
 * Elixir's `Enum` for arrays, typed arrays, lazy chains and any other iterable.
 *
 * @module
 */
export type { Descending } from '../../core/src/descending.ts';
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
export { type Halt, halt } from './callbacks/halt.ts';
export { byContent, desc, optional } from './callbacks/keys.ts';
export { pure } from './callbacks/pure.ts';
export { chain } from './chain/create.ts';
export * from './functions/index.ts';
export { packed } from './packed.ts';
export type * from './types/chain.ts';
export type * from './types/shapes.ts';
export type * from './types/values.ts';
