/**
 * What a set can hold. All values share one total order:
 *
 * 1. numbers and bigints, by value
 * 2. `false`, `null`, `true`
 * 3. Dates, by time
 * 4. arrays, item by item, with a prefix before what extends it
 * 5. strings, by code point
 * 6. byte arrays, byte by byte
 *
 * Type is part of a value: `1` comes just before `1n`, and a `Uint8Array` just before the `Buffer`
 * with the same bytes. `-0` is stored as `0`. NaN and invalid Dates are refused.
 */
export type Value =
  number | bigint | boolean | null | Date | readonly Value[] | string | Uint8Array;

/** How a set lays out its memory. No option changes an answer. */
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

/** What {@link SortedSet.range} selects. A bound need not be in the set, and an end may be open. */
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

/** What a set occupies outside the JavaScript heap. */
export interface SortedSetStats {
  /** The number of buckets. */
  buckets: number;
  /** The bytes allocated for the buckets and their index. */
  bytes: number;
}
