/**
 * The fewest items for which each kernel beats JavaScript, with packing and the call counted. None
 * may be below 4, which packing needs.
 */
export const LEAST = {
  sort: 32,
  sortTyped: 128,
  sortBy: 32,
  /** `sort` of strings, which the built-in compares without a callback. */
  sortStrings: 256,
  uniq: 24,
  frequencies: 256,
  /** `dedup`, comparisons and arithmetic. */
  elementwise: 256,
  /** `sum`, `minMax` and `member`, on typed arrays. Arrays never repay their packing. */
  scan: 128,
} as const;
