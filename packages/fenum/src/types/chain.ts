// The type of a chain, and the types of results that may be one. Each needs the other.

import type { Halt } from '../callbacks/halt.ts';
import type {
  Chunking,
  Collectable,
  Entry,
  Fetched,
  FrequencyColumns,
  Into,
  Measure,
  Numeric,
  Quantiles,
  RandomSource,
  Shares,
  Truthy,
} from './shapes.ts';
import type {
  Collected,
  Comparator,
  Flattened,
  Item,
  Narrowed,
  Order,
  Predicate,
  Rest,
  Runnable,
  Same,
  Total,
} from './values.ts';

/** The result of making items of type `U` from `S`: a chain from a chain, or else an array. */
export type Mapped<S, U> = S extends Runnable ? Chain<U> : U[];

/** {@link Same} if `S` holds a typed array, and otherwise {@link Mapped}. */
export type Retyped<S, U> = Collected<S> extends ArrayBufferView ? Same<S> : Mapped<S, U>;

/** The result of joining `S` and `Other`: typed only if both hold the same type of typed array. */
export type Joined<S, Other> = [Collected<S>, Collected<Other>] extends [
  Collected<Other> & ArrayBufferView,
  Collected<S>,
]
  ? Same<S>
  : Mapped<S, Item<S> | Item<Other>>;

/**
 * An immutable, reusable, lazy plan over items of type `T`, made by {@link chain}. Every function of
 * the package is a method: one that gives a sequence adds a step, and any other runs the chain.
 *
 * The result is always what the functions would give one after another. Steps without callbacks
 * are rewritten freely, and {@link pure} callbacks fuse into one loop. Any other callback sees all
 * of its items, in order, before the next step starts.
 *
 * @typeParam T - The type of the items.
 * @typeParam R - What {@link Chain.run} returns: an array, or a typed array.
 */
export interface Chain<T, R = T[]> extends Iterable<T> {
  /** Runs the plan, and returns the items in a new array or typed array. */
  run(): R;
  /**
   * The source, then a line for each pass over the items. It runs nothing. The text is for people
   * and may change.
   *
   * @example
   * ```ts
   * chain([3, 1, 2]).sort().reverse().take(2).explain(); // => /select the 2 greatest/
   * ```
   */
  explain(): string;

  // The `!` in a link looks the name up among the functions. Without it, the link finds the method.

  /** Adds {@link !chunkBy | chunkBy} as a step. */
  chunkBy(key: (item: T) => unknown): Chain<R>;
  /** Adds {@link !chunkEvery | chunkEvery} as a step. */
  chunkEvery(size: number, step?: number, leftover?: 'discard' | Iterable<T>): Chain<R>;
  /** Adds {@link !chunkWhile | chunkWhile} as a step. */
  chunkWhile<A, C>(
    reducer: (accumulator: A, item: T) => Chunking<NoInfer<A>, C> | Halt<NoInfer<A>>,
    initial: A,
    after?: (accumulator: A) => C | undefined,
  ): Chain<C>;
  /** Adds {@link !concat | concat} as a step. */
  concat<U>(this: Iterable<Iterable<U>>): Chain<U>;
  /** Adds {@link !concat | concat} as a step. */
  concat<Other extends Iterable<unknown>>(right: Other): Joined<Chain<T, R>, Other>;
  /** Adds {@link !dedup | dedup} as a step. */
  dedup(): Chain<T, R>;
  /** Adds {@link !dedupBy | dedupBy} as a step. */
  dedupBy(key: (item: T) => unknown): Chain<T, R>;
  /** Adds {@link !drop | drop} as a step. */
  drop(count: number): Chain<T, R>;
  /** Adds {@link !dropEvery | dropEvery} as a step. */
  dropEvery(nth: number): Chain<T, R>;
  /** Adds {@link !dropWhile | dropWhile} as a step. */
  dropWhile(test: Predicate<T>): Chain<T, R>;
  /** Adds {@link !filter | filter} as a step. */
  filter<U extends T>(test: (item: T) => item is U): Retyped<Chain<T, R>, U>;
  /** Adds {@link !filter | filter} as a step. */
  filter(test: Predicate<T>): Chain<T, R>;
  /** Adds {@link !flatMap | flatMap} as a step. */
  flatMap<U>(transform: (item: T) => U): Chain<Flattened<U>>;
  /** Adds {@link !intersperse | intersperse} as a step. */
  intersperse<U>(separator: U): Retyped<Chain<T, R>, T | U>;
  /** Adds {@link !map | map} as a step. */
  map<U>(transform: (item: T) => U): Chain<U>;
  /** Adds {@link !mapEvery | mapEvery} as a step. */
  mapEvery<U>(nth: number, transform: (item: T) => U): Chain<T | U>;
  /** Adds {@link !mapIntersperse | mapIntersperse} as a step. */
  mapIntersperse<Separator, U>(
    separator: Separator,
    transform: (item: T) => U,
  ): Chain<U | Separator>;
  /** Adds {@link !reject | reject} as a step. */
  reject<U extends T>(test: (item: T) => item is U): Retyped<Chain<T, R>, Rest<T, U>>;
  /** Adds {@link !reject | reject} as a step. */
  reject(test: Predicate<T>): Chain<T, R>;
  /** Adds {@link !reverse | reverse} as a step. */
  reverse(): Chain<T, R>;
  /** Adds {@link !reverse | reverse} as a step. */
  reverse<Tail extends Iterable<unknown>>(tail: Tail): Joined<Chain<T, R>, Tail>;
  /** Adds {@link !reverseSlice | reverseSlice} as a step. */
  reverseSlice(start: number, count: number): Chain<T, R>;
  /** Adds {@link !scan | scan} as a step. */
  scan(reducer: (accumulator: T, item: T) => T): Chain<T>;
  /** Adds {@link !scan | scan} as a step. */
  scan<A>(reducer: (accumulator: A, item: T) => A, initial: A): Chain<A>;
  /** Adds {@link !shuffle | shuffle} as a step. */
  shuffle(source?: RandomSource): Chain<T, R>;
  /** Adds {@link !slice | slice} as a step. */
  slice(start?: number, end?: number, step?: number): Chain<T, R>;
  /** Adds {@link !slide | slide} as a step. */
  slide(from: number | readonly [start: number, end: number], to: number): Chain<T, R>;
  /** Adds {@link !sort | sort} as a step. */
  sort(order?: Order<T>): Chain<T, R>;
  /** Adds {@link !sortBy | sortBy} as a step. */
  sortBy<K>(key: (item: T) => K, order?: Order<K>): Chain<T, R>;
  /** Adds {@link !take | take} as a step. */
  take(count: number): Chain<T, R>;
  /** Adds {@link !takeEvery | takeEvery} as a step. */
  takeEvery(nth: number): Chain<T, R>;
  /** Adds {@link !takeRandom | takeRandom} as a step. */
  takeRandom(count: number, source?: RandomSource): Chain<T, R>;
  /** Adds {@link !takeWhile | takeWhile} as a step. */
  takeWhile<U extends T>(test: (item: T) => item is U): Retyped<Chain<T, R>, U>;
  /** Adds {@link !takeWhile | takeWhile} as a step. */
  takeWhile(test: Predicate<T>): Chain<T, R>;
  /** Adds {@link !uniq | uniq} as a step. */
  uniq(): Chain<T, R>;
  /** Adds {@link !uniqBy | uniqBy} as a step. */
  uniqBy(key: (item: T) => unknown): Chain<T, R>;
  /** Adds {@link !withIndex | withIndex} as a step. */
  withIndex(offset?: number): Chain<[item: T, index: number]>;
  /** Adds {@link !withIndex | withIndex} as a step. */
  withIndex<U>(transform: (item: T, index: number) => U): Chain<U>;
  /** Adds {@link !zip | zip} as a step. */
  zip<U>(this: Iterable<Iterable<U>>): Chain<U[]>;
  /** Adds {@link !zip | zip} as a step. */
  zip<U>(right: Iterable<U>): Chain<[T, U]>;
  /** Adds {@link !zipWith | zipWith} as a step. */
  zipWith<V>(combine: (row: Item<T>[]) => V): Chain<V>;
  /** Adds {@link !zipWith | zipWith} as a step. */
  zipWith<U, V>(right: Iterable<U>, combine: (left: T, right: U) => V): Chain<V>;

  /** Runs the chain into {@link !all | all}. */
  all(test?: Predicate<T>): boolean;
  /** Runs the chain into {@link !any | any}. */
  any(test?: Predicate<T>): boolean;
  /** Runs the chain into {@link !at | at}. */
  at<F = undefined>(index: number, fallback?: F): T | NoInfer<F>;
  /** Runs the chain into {@link !bigSum | bigSum}. */
  bigSum(this: Iterable<number | bigint>): bigint;
  /** Runs the chain into {@link !count | count}. */
  count(test?: Predicate<T>): number;
  /** Runs the chain into {@link !countUntil | countUntil}. */
  countUntil(limit: number): number;
  /** Runs the chain into {@link !countUntil | countUntil}. */
  countUntil(test: Predicate<T>, limit: number): number;
  /** Runs the chain into {@link !each | each}. */
  each(action: (item: T) => unknown): void;
  /** Runs the chain into {@link !fetch | fetch}. */
  fetch(index: number): T;
  /** Runs the chain into {@link !find | find}. */
  find<U extends T, F = undefined>(test: (item: T) => item is U, fallback?: F): U | NoInfer<F>;
  /** Runs the chain into {@link !find | find}. */
  find<F = undefined>(test: Predicate<T>, fallback?: F): T | NoInfer<F>;
  /** Runs the chain into {@link !findIndex | findIndex}. */
  findIndex(test: Predicate<T>): number | undefined;
  /** Runs the chain into {@link !findValue | findValue}. */
  findValue<U, F = undefined>(value: (item: T) => U, fallback?: F): Truthy<U> | NoInfer<F>;
  /** Runs the chain into {@link !flatMapReduce | flatMapReduce}. */
  flatMapReduce<U, A>(
    reducer: (accumulator: A, item: T) => readonly [items: U, accumulator: A] | Halt<A>,
    initial: A,
  ): [items: Flattened<U>[], accumulator: A];
  /** Runs the chain into {@link !frequencies | frequencies}. */
  frequencies(): Map<T, number>;
  /** Runs the chain into {@link !frequenciesBy | frequenciesBy}. */
  frequenciesBy<K>(key: (item: T) => K): Map<K, number>;
  /** Runs the chain into {@link !frequencyColumns | frequencyColumns}. */
  frequencyColumns(this: Iterable<number> | Runnable<ArrayBufferView>): FrequencyColumns<R>;
  /** Runs the chain into {@link !groupBy | groupBy}. */
  groupBy<K>(key: (item: T) => K): Map<K, R>;
  /** Runs the chain into {@link !groupBy | groupBy}. */
  groupBy<K, V>(key: (item: T) => K, value: (item: T) => V): Map<K, V[]>;
  /** Runs the chain into {@link !into | into}. */
  into<C extends Collectable>(target: C): Into<C, T>;
  /** Runs the chain into {@link !into | into}. */
  into<C extends Collectable, U extends Entry>(target: C, transform: (item: T) => U): Into<C, U>;
  /** Runs the chain into {@link !isEmpty | isEmpty}. */
  isEmpty(): boolean;
  /** Runs the chain into {@link !join | join}. */
  join(separator?: string): string;
  /** Runs the chain into {@link !mapJoin | mapJoin}. */
  mapJoin(transform: (item: T) => unknown, separator?: string): string;
  /** Runs the chain into {@link !mapReduce | mapReduce}. */
  mapReduce<U, A>(
    reducer: (accumulator: A, item: T) => readonly [item: U, accumulator: A],
    initial: A,
  ): [items: U[], accumulator: A];
  /** Runs the chain into {@link !max | max}. */
  max<F = never>(compare?: Comparator<T>, ifEmpty?: () => F): T | NoInfer<F>;
  /** Runs the chain into {@link !maxBy | maxBy}. */
  maxBy<K, F = never>(
    key: (item: T) => K,
    compare?: Comparator<K>,
    ifEmpty?: () => F,
  ): T | NoInfer<F>;
  /** Runs the chain into {@link !mean | mean}. */
  mean(this: Numeric): number;
  /** Runs the chain into {@link !mean | mean}. */
  mean(value: Measure<T>): number;
  /** Runs the chain into {@link !median | median}. */
  median(this: Numeric): number;
  /** Runs the chain into {@link !median | median}. */
  median(value: Measure<T>): number;
  /** Runs the chain into {@link !min | min}. */
  min<F = never>(compare?: Comparator<T>, ifEmpty?: () => F): T | NoInfer<F>;
  /** Runs the chain into {@link !minBy | minBy}. */
  minBy<K, F = never>(
    key: (item: T) => K,
    compare?: Comparator<K>,
    ifEmpty?: () => F,
  ): T | NoInfer<F>;
  /** Runs the chain into {@link !minMax | minMax}. */
  minMax<F = never>(compare?: Comparator<T>, ifEmpty?: () => F): [min: T, max: T] | NoInfer<F>;
  /** Runs the chain into {@link !minMaxBy | minMaxBy}. */
  minMaxBy<K, F = never>(
    key: (item: T) => K,
    compare?: Comparator<K>,
    ifEmpty?: () => F,
  ): [min: T, max: T] | NoInfer<F>;
  /** Runs the chain into {@link !member | member}. */
  member(value: T): boolean;
  /** Runs the chain into {@link !product | product}. */
  product(this: Iterable<number> | Iterable<bigint>): Total<R, 1>;
  /** Runs the chain into {@link !productBy | productBy}. */
  productBy<N extends number | bigint>(value: (item: T) => N): Total<N[], 1>;
  /** Runs the chain into {@link !quantile | quantile}. */
  quantile<P extends Shares>(this: Numeric, p: P): Quantiles<P>;
  /** Runs the chain into {@link !quantile | quantile}. */
  quantile<P extends Shares>(p: P, value: Measure<T>): Quantiles<P>;
  /** Runs the chain into {@link !random | random}. */
  random(source?: RandomSource): T;
  /** Runs the chain into {@link !reduce | reduce}. */
  reduce(reducer: (accumulator: T, item: T) => T): T;
  /** Runs the chain into {@link !reduce | reduce}. */
  reduce<A>(reducer: (accumulator: A, item: T) => A, initial: A): A;
  /** Runs the chain into {@link !reduceBy | reduceBy}. */
  reduceBy<K, A>(
    key: (item: T) => K,
    reducer: (accumulator: A, item: T) => A,
    initial: A,
  ): Map<K, A>;
  /** Runs the chain into {@link !reduceWhile | reduceWhile}. */
  reduceWhile<A>(reducer: (accumulator: A, item: T) => NoInfer<A | Halt<A>>, initial: A): A;
  /** Runs the chain into {@link !split | split}. */
  split(index: number): [R, R];
  /** Runs the chain into {@link !splitWhile | splitWhile}. */
  splitWhile(test: Predicate<T>): [R, R];
  /** Runs the chain into {@link !splitWith | splitWith}. */
  splitWith<U extends T>(test: (item: T) => item is U): [Narrowed<R, U>, Narrowed<R, Rest<T, U>>];
  /** Runs the chain into {@link !splitWith | splitWith}. */
  splitWith(test: Predicate<T>): [R, R];
  /** Runs the chain into {@link !sum | sum}. */
  sum(this: Iterable<number> | Iterable<bigint>): Total<R, 0>;
  /** Runs the chain into {@link !sumBy | sumBy}. */
  sumBy<N extends number | bigint>(value: (item: T) => N): Total<N[], 0>;
  /** Runs the chain into {@link !toList | toList}. */
  toList(): T[];
  /** Runs the chain into {@link !tryFetch | tryFetch}. */
  tryFetch(index: number): Fetched<T>;
  /** Runs the chain into {@link !unzip | unzip}. */
  unzip<A, B>(this: Iterable<readonly [A, B]>): [A[], B[]];
  /** Runs the chain into {@link !zipReduce | zipReduce}. */
  zipReduce<A>(reducer: (accumulator: A, row: Item<T>[]) => A, initial: A): A;
  /** Runs the chain into {@link !zipReduce | zipReduce}. */
  zipReduce<U, A>(
    right: Iterable<U>,
    reducer: (accumulator: A, left: T, right: U) => A,
    initial: A,
  ): A;
}
