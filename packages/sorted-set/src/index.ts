/**
 * A sorted set that reports the index of every change.
 *
 * @module
 */
export { type ErrorCode, NifError } from '../../core/src/errors.ts';
export { SortedSet } from './sorted-set.ts';
export type {
  RangeOptions,
  Replacement,
  SortedSetOptions,
  SortedSetStats,
  Value,
} from './types.ts';
