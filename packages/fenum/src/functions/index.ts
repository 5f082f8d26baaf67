export { at, fetch, tryFetch } from './access.ts';
export {
  into,
  join,
  mapJoin,
  toList,
} from './collect.ts';
export { concat, intersperse, mapIntersperse } from './concat.ts';
export {
  dedup,
  dedupBy,
  frequencies,
  frequenciesBy,
  frequencyColumns,
  uniq,
  uniqBy,
} from './distinct.ts';
export { max, maxBy, min, minBy, minMax, minMaxBy } from './extremes.ts';
export { dropEvery, filter, reject, splitWith, takeEvery } from './filter.ts';
export { chunkBy, chunkEvery, chunkWhile, groupBy, reduceBy } from './group.ts';
export { flatMap, map, mapEvery, withIndex } from './map.ts';
export { random, shuffle, takeRandom } from './random.ts';
export { reverse, reverseSlice, slide } from './rearrange.ts';
export {
  each,
  flatMapReduce,
  mapReduce,
  reduce,
  reduceWhile,
  scan,
} from './reduce.ts';
export {
  all,
  any,
  count,
  countUntil,
  find,
  findIndex,
  findValue,
  isEmpty,
  member,
} from './search.ts';
export { drop, dropWhile, slice, split, splitWhile, take, takeWhile } from './slice.ts';
export { sort, sortBy } from './sort.ts';
export { mean, median, quantile } from './statistics.ts';
export { bigSum, product, productBy, sum, sumBy } from './sum.ts';
export { unzip, zip, zipReduce, zipWith } from './zip.ts';
