import { types } from 'node:util';
import { NifError } from '../../core/src/errors.ts';
import {
  boolean,
  check,
  checkOptions,
  integer,
  invalid,
  type Schema,
} from '../../core/src/validate.ts';
import { isIterable } from './send.ts';
import type { RangeOptions, SortedSetOptions } from './types.ts';

const MAX_BUCKET_SIZE = 1_000_000;

const SET_OPTIONS: Schema<SortedSetOptions> = {
  bucketSize: integer(1, MAX_BUCKET_SIZE),
  capacity: integer(0),
};

/** A bound is checked as it is packed. */
const bound = (value: unknown): unknown => value;

const RANGE_OPTIONS: Schema<RangeOptions> = {
  gt: bound,
  gte: bound,
  lt: bound,
  lte: bound,
  prefix: check(
    'a string, an array or a Uint8Array',
    (prefix) => typeof prefix === 'string' || Array.isArray(prefix) || types.isUint8Array(prefix),
  ),
  reverse: boolean,
  limit: check(
    'an integer of at least 0, or Infinity',
    (limit) => limit === Infinity || (Number.isInteger(limit) && (limit as number) >= 0),
  ),
};

export function checkSetOptions(options: SortedSetOptions | undefined): Required<SortedSetOptions> {
  // `new Set(values)` is a habit, and a Set or a generator would pass for empty options.
  if (isIterable(options)) {
    throw invalid('options', 'an object of options (for values, use SortedSet.from)', options);
  }
  const { bucketSize = 500, capacity = 0 } = checkOptions(options, SET_OPTIONS);
  return { bucketSize, capacity: Math.min(capacity, bucketSize) };
}

export function checkRangeOptions(options: RangeOptions | undefined): RangeOptions {
  const checked = checkOptions(options, RANGE_OPTIONS);
  if ('gt' in checked && 'gte' in checked) throw twoBounds('gt', 'gte');
  if ('lt' in checked && 'lte' in checked) throw twoBounds('lt', 'lte');
  return checked;
}

function twoBounds(one: string, other: string): NifError {
  return new NifError(
    'INVALID_REQUEST',
    `${one} and ${other} bound the same end; give one of them`,
  );
}

/** An index as `Array` methods read it: truncated, with NaN and `undefined` as 0. */
export function toInteger(index: number): number {
  return Math.trunc(index) || 0;
}

/** An integer argument of `slice` as a position from 0 to `size`. */
export function toPosition(index: number, size: number): number {
  return index < 0 ? Math.max(0, size + index) : Math.min(index, size);
}
