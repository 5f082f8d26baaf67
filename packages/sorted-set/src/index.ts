/**
 * A sorted set and a sorted map that report the index of every change.
 *
 * @module
 */
export type { Descending } from '../../core/src/descending.ts';
export { type ErrorCode, NifError } from '../../core/src/errors.ts';
export { type Collated, collated } from './collated.ts';
export { desc } from './desc.ts';
export { SortedMap } from './sorted-map.ts';
export { SortedSet } from './sorted-set.ts';
export type * from './types.ts';
