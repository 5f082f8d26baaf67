import type { Descending } from '../../core/src/descending.ts';
import type { Collated } from './collated.ts';

/**
 * What a set can hold, and a map can have as keys. All values share one total order:
 *
 * 1. numbers and bigints, by value
 * 2. `false`, `null`, `true`
 * 3. Dates, by time
 * 4. arrays, item by item, with a prefix before what extends it
 * 5. strings, by code point
 * 6. byte arrays, byte by byte
 * 7. texts made by {@link collated}, by locale and then as that locale orders them
 * 8. values made by {@link desc}, in the reverse of this order
 *
 * Type is part of a value: `1` comes just before `1n`, and a `Uint8Array` just before the `Buffer`
 * with the same bytes. `-0` is stored as `0`. NaN and invalid Dates are refused.
 */
export type Value =
  | number
  | bigint
  | boolean
  | null
  | Date
  | readonly Value[]
  | string
  | Uint8Array
  | Collated
  | Descending<Value>;

/** A value that others can start with. See {@link RangeOptions.prefix}. */
export type Prefix = string | readonly Value[] | Uint8Array;

/** How a set or a map lays out its memory. No option changes an answer. */
export interface SortedSetOptions {
  /**
   * The most values in one bucket, from 1 to 1,000,000. An insert moves part of one bucket, and
   * each bucket has a fixed overhead.
   *
   * @defaultValue 500
   */
  bucketSize?: number;
  /**
   * How many values to expect. It is never a limit. Room for them is reserved in the first bucket;
   * later buckets are allocated as they are needed.
   *
   * @defaultValue 0
   */
  capacity?: number;
}

/** What `range` and the iterators select. A bound need not be present, and an end may be open. */
export interface RangeOptions {
  /** Only values above this one. Excludes `gte`. */
  gt?: Value;
  /** Only values from this one on. Excludes `gt`. */
  gte?: Value;
  /** Only values below this one. Excludes `lte`. */
  lt?: Value;
  /** Only values up to and including this one. Excludes `lt`. */
  lte?: Value;
  /**
   * Only values that start with this one: strings that begin with this text, arrays whose first
   * items equal these, or byte arrays that begin with these bytes. The bounds narrow it further.
   */
  prefix?: Prefix;
  /**
   * Whether to go from the highest value down.
   *
   * @defaultValue false
   */
  reverse?: boolean;
  /** The most values to return: the lowest ones, or with `reverse` the highest. */
  limit?: number;
}

/** The positions that {@link SortedSet.replace} changed. */
export interface Replacement {
  /** The index that the old value had, or `undefined` if it was absent. */
  from: number | undefined;
  /** The index that the new value has now, or `undefined` if it was present already. */
  to: number | undefined;
}

/** The positions that {@link SortedMap.rekey} changed. */
export interface Move {
  /** The index that the entry had. */
  from: number;
  /** The index that it has now. */
  to: number;
}

/**
 * What {@link SortedSet.share} gives, and {@link SortedSet.attach} takes. It is plain data, so it can
 * be posted to a worker. It means nothing in another process.
 *
 * @typeParam T - The values that the set holds.
 */
export interface SharedSetToken<T extends Value = Value> {
  /** Names the set. */
  readonly id: string;
  /** Never present. It only carries the type of the values to the other side. */
  readonly values?: readonly T[];
}

/** What a set occupies outside the JavaScript heap. */
export interface SortedSetStats {
  /** The number of buckets. */
  buckets: number;
  /** The bytes allocated for the buckets and their index. */
  bytes: number;
}
