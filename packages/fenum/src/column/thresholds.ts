/**
 * The fewest items for which each kernel beats JavaScript, with packing and the call counted. The
 * "Short inputs" group of the benchmark measures either side of them.
 */
export const LEAST = {
  sort: 32,
  sortBy: 48,
  uniq: 32,
  frequencies: 128,
  /** `dedup`, comparisons and arithmetic. */
  elementwise: 256,
  /** `sum`, `minMax` and `member`, on typed arrays. Arrays never repay their packing. */
  scan: 48,
} as const;
