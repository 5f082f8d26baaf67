export { at, type Fetched, fetch, tryFetch } from './access.ts';
export {
  type Collectable,
  type Entry,
  type Into,
  into,
  join,
  type Known,
  mapJoin,
  toList,
} from './collect.ts';
export { concat, intersperse, mapIntersperse } from './concat.ts';
export {
  dedup,
  dedupBy,
  type FrequencyColumns,
  frequencies,
  frequenciesBy,
  frequencyColumns,
  uniq,
  uniqBy,
} from './distinct.ts';
export { max, maxBy, min, minBy, minMax, minMaxBy } from './extremes.ts';
export { dropEvery, filter, reject, splitWith, takeEvery } from './filter.ts';
export { type Chunking, chunkBy, chunkEvery, chunkWhile, groupBy } from './group.ts';
export { flatMap, map, mapEvery, withIndex } from './map.ts';
export { type RandomSource, random, shuffle, takeRandom } from './random.ts';
export { reverse, reverseSlice, slide } from './rearrange.ts';
export {
  each,
  flatMapReduce,
  type Halt,
  halt,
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
  type Truthy,
} from './search.ts';
export { drop, dropWhile, slice, split, splitWhile, take, takeWhile } from './slice.ts';
export { sort, sortBy } from './sort.ts';
export { bigSum, product, productBy, sum, sumBy } from './sum.ts';
export { type Inputs, unzip, zip, zipReduce, zipWith } from './zip.ts';
