import type {
  Chunking,
  Collectable,
  Entry,
  Fetched,
  FrequencyColumns,
  Halt,
  Into,
  RandomSource,
  Truthy,
} from '../functions/index.ts';
import type {
  Comparator,
  Flattened,
  Item,
  Joined,
  Order,
  Predicate,
  Retyped,
  Runnable,
  Total,
} from '../types.ts';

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
   * and may change. A fused sort runs step by step if the items are not all numbers.
   *
   * @example
   * ```ts
   * chain([3, 1, 2]).sort().reverse().take(2).explain(); // => /select the 2 greatest/
   * ```
   */
  explain(): string;

  /** Adds {@link chunkBy} as a step. */
  chunkBy(key: (item: T) => unknown): Chain<R>;
  /** Adds {@link chunkEvery} as a step. */
  chunkEvery(size: number, step?: number, leftover?: 'discard' | Iterable<T>): Chain<R>;
  /** Adds {@link chunkWhile} as a step. */
  chunkWhile<A, C>(
    reducer: (accumulator: A, item: T) => Chunking<NoInfer<A>, C> | Halt<NoInfer<A>>,
    initial: A,
    after?: (accumulator: A) => C | undefined,
  ): Chain<C>;
  /** Adds {@link concat} as a step. */
  concat<U>(this: Iterable<Iterable<U>>): Chain<U>;
  /** Adds {@link concat} as a step. */
  concat<Other extends Iterable<unknown>>(right: Other): Joined<Chain<T, R>, Other>;
  /** Adds {@link dedup} as a step. */
  dedup(): Chain<T, R>;
  /** Adds {@link dedupBy} as a step. */
  dedupBy(key: (item: T) => unknown): Chain<T, R>;
  /** Adds {@link drop} as a step. */
  drop(count: number): Chain<T, R>;
  /** Adds {@link dropEvery} as a step. */
  dropEvery(nth: number): Chain<T, R>;
  /** Adds {@link dropWhile} as a step. */
  dropWhile(test: Predicate<T>): Chain<T, R>;
  /** Adds {@link filter} as a step. */
  filter<U extends T>(test: (item: T) => item is U): Retyped<Chain<T, R>, U>;
  /** Adds {@link filter} as a step. */
  filter(test: Predicate<T>): Chain<T, R>;
  /** Adds {@link flatMap} as a step. */
  flatMap<U>(transform: (item: T) => U): Chain<Flattened<U>>;
  /** Adds {@link intersperse} as a step. */
  intersperse<U>(separator: U): Retyped<Chain<T, R>, T | U>;
  /** Adds {@link map} as a step. */
  map<U>(transform: (item: T) => U): Chain<U>;
  /** Adds {@link mapEvery} as a step. */
  mapEvery<U>(nth: number, transform: (item: T) => U): Chain<T | U>;
  /** Adds {@link mapIntersperse} as a step. */
  mapIntersperse<Separator, U>(
    separator: Separator,
    transform: (item: T) => U,
  ): Chain<U | Separator>;
  /** Adds {@link reject} as a step. */
  reject(test: Predicate<T>): Chain<T, R>;
  /** Adds {@link reverse} as a step. */
  reverse(): Chain<T, R>;
  /** Adds {@link reverse} as a step. */
  reverse<Tail extends Iterable<unknown>>(tail: Tail): Joined<Chain<T, R>, Tail>;
  /** Adds {@link reverseSlice} as a step. */
  reverseSlice(start: number, count: number): Chain<T, R>;
  /** Adds {@link scan} as a step. */
  scan(reducer: (accumulator: T, item: T) => T): Chain<T>;
  /** Adds {@link scan} as a step. */
  scan<A>(reducer: (accumulator: A, item: T) => A, initial: A): Chain<A>;
  /** Adds {@link shuffle} as a step. */
  shuffle(source?: RandomSource): Chain<T, R>;
  /** Adds {@link slice} as a step. */
  slice(start?: number, end?: number, step?: number): Chain<T, R>;
  /** Adds {@link slide} as a step. */
  slide(from: number | readonly [start: number, end: number], to: number): Chain<T, R>;
  /** Adds {@link sort} as a step. */
  sort(order?: Order<T>): Chain<T, R>;
  /** Adds {@link sortBy} as a step. */
  sortBy<K>(key: (item: T) => K, order?: Order<K>): Chain<T, R>;
  /** Adds {@link take} as a step. */
  take(count: number): Chain<T, R>;
  /** Adds {@link takeEvery} as a step. */
  takeEvery(nth: number): Chain<T, R>;
  /** Adds {@link takeRandom} as a step. */
  takeRandom(count: number, source?: RandomSource): Chain<T, R>;
  /** Adds {@link takeWhile} as a step. */
  takeWhile(test: Predicate<T>): Chain<T, R>;
  /** Adds {@link uniq} as a step. */
  uniq(): Chain<T, R>;
  /** Adds {@link uniqBy} as a step. */
  uniqBy(key: (item: T) => unknown): Chain<T, R>;
  /** Adds {@link withIndex} as a step. */
  withIndex(offset?: number): Chain<[item: T, index: number]>;
  /** Adds {@link withIndex} as a step. */
  withIndex<U>(transform: (item: T, index: number) => U): Chain<U>;
  /** Adds {@link zip} as a step. */
  zip<U>(this: Iterable<Iterable<U>>): Chain<U[]>;
  /** Adds {@link zip} as a step. */
  zip<U>(right: Iterable<U>): Chain<[T, U]>;
  /** Adds {@link zipWith} as a step. */
  zipWith<V>(combine: (row: Item<T>[]) => V): Chain<V>;
  /** Adds {@link zipWith} as a step. */
  zipWith<U, V>(right: Iterable<U>, combine: (left: T, right: U) => V): Chain<V>;

  /** Runs the chain into {@link all}. */
  all(test?: Predicate<T>): boolean;
  /** Runs the chain into {@link any}. */
  any(test?: Predicate<T>): boolean;
  /** Runs the chain into {@link at}. */
  at<F = undefined>(index: number, fallback?: F): T | NoInfer<F>;
  /** Runs the chain into {@link bigSum}. */
  bigSum(this: Iterable<number | bigint>): bigint;
  /** Runs the chain into {@link count}. */
  count(test?: Predicate<T>): number;
  /** Runs the chain into {@link countUntil}. */
  countUntil(limit: number): number;
  /** Runs the chain into {@link countUntil}. */
  countUntil(test: Predicate<T>, limit: number): number;
  /** Runs the chain into {@link each}. */
  each(action: (item: T) => unknown): void;
  /** Runs the chain into {@link fetch}. */
  fetch(index: number): T;
  /** Runs the chain into {@link find}. */
  find<U extends T, F = undefined>(test: (item: T) => item is U, fallback?: F): U | NoInfer<F>;
  /** Runs the chain into {@link find}. */
  find<F = undefined>(test: Predicate<T>, fallback?: F): T | NoInfer<F>;
  /** Runs the chain into {@link findIndex}. */
  findIndex(test: Predicate<T>): number | undefined;
  /** Runs the chain into {@link findValue}. */
  findValue<U, F = undefined>(value: (item: T) => U, fallback?: F): Truthy<U> | NoInfer<F>;
  /** Runs the chain into {@link flatMapReduce}. */
  flatMapReduce<U, A>(
    reducer: (accumulator: A, item: T) => readonly [items: U, accumulator: A] | Halt<A>,
    initial: A,
  ): [items: Flattened<U>[], accumulator: A];
  /** Runs the chain into {@link frequencies}. */
  frequencies(): Map<T, number>;
  /** Runs the chain into {@link frequenciesBy}. */
  frequenciesBy<K>(key: (item: T) => K): Map<K, number>;
  /** Runs the chain into {@link frequencyColumns}. */
  frequencyColumns(this: Iterable<number> | Runnable<ArrayBufferView>): FrequencyColumns<R>;
  /** Runs the chain into {@link groupBy}. */
  groupBy<K>(key: (item: T) => K): Map<K, R>;
  /** Runs the chain into {@link groupBy}. */
  groupBy<K, V>(key: (item: T) => K, value: (item: T) => V): Map<K, V[]>;
  /** Runs the chain into {@link into}. */
  into<C extends Collectable>(target: C): Into<C, T>;
  /** Runs the chain into {@link into}. */
  into<C extends Collectable, U extends Entry>(target: C, transform: (item: T) => U): Into<C, U>;
  /** Runs the chain into {@link isEmpty}. */
  isEmpty(): boolean;
  /** Runs the chain into {@link join}. */
  join(separator?: string): string;
  /** Runs the chain into {@link mapJoin}. */
  mapJoin(transform: (item: T) => unknown, separator?: string): string;
  /** Runs the chain into {@link mapReduce}. */
  mapReduce<U, A>(
    reducer: (accumulator: A, item: T) => readonly [item: U, accumulator: A],
    initial: A,
  ): [items: U[], accumulator: A];
  /** Runs the chain into {@link max}. */
  max<F = never>(compare?: Comparator<T>, ifEmpty?: () => F): T | NoInfer<F>;
  /** Runs the chain into {@link maxBy}. */
  maxBy<K, F = never>(
    key: (item: T) => K,
    compare?: Comparator<K>,
    ifEmpty?: () => F,
  ): T | NoInfer<F>;
  /** Runs the chain into {@link min}. */
  min<F = never>(compare?: Comparator<T>, ifEmpty?: () => F): T | NoInfer<F>;
  /** Runs the chain into {@link minBy}. */
  minBy<K, F = never>(
    key: (item: T) => K,
    compare?: Comparator<K>,
    ifEmpty?: () => F,
  ): T | NoInfer<F>;
  /** Runs the chain into {@link minMax}. */
  minMax<F = never>(compare?: Comparator<T>, ifEmpty?: () => F): [min: T, max: T] | NoInfer<F>;
  /** Runs the chain into {@link minMaxBy}. */
  minMaxBy<K, F = never>(
    key: (item: T) => K,
    compare?: Comparator<K>,
    ifEmpty?: () => F,
  ): [min: T, max: T] | NoInfer<F>;
  /** Runs the chain into {@link member}. */
  member(value: T): boolean;
  /** Runs the chain into {@link product}. */
  product(this: Iterable<number> | Iterable<bigint>): Total<R, 1>;
  /** Runs the chain into {@link productBy}. */
  productBy<N extends number | bigint>(value: (item: T) => N): Total<N[], 1>;
  /** Runs the chain into {@link random}. */
  random(source?: RandomSource): T;
  /** Runs the chain into {@link reduce}. */
  reduce(reducer: (accumulator: T, item: T) => T): T;
  /** Runs the chain into {@link reduce}. */
  reduce<A>(reducer: (accumulator: A, item: T) => A, initial: A): A;
  /** Runs the chain into {@link reduceWhile}. */
  reduceWhile<A>(reducer: (accumulator: A, item: T) => NoInfer<A | Halt<A>>, initial: A): A;
  /** Runs the chain into {@link split}. */
  split(index: number): [R, R];
  /** Runs the chain into {@link splitWhile}. */
  splitWhile(test: Predicate<T>): [R, R];
  /** Runs the chain into {@link splitWith}. */
  splitWith(test: Predicate<T>): [R, R];
  /** Runs the chain into {@link sum}. */
  sum(this: Iterable<number> | Iterable<bigint>): Total<R, 0>;
  /** Runs the chain into {@link sumBy}. */
  sumBy<N extends number | bigint>(value: (item: T) => N): Total<N[], 0>;
  /** Runs the chain into {@link toList}. */
  toList(): T[];
  /** Runs the chain into {@link tryFetch}. */
  tryFetch(index: number): Fetched<T>;
  /** Runs the chain into {@link unzip}. */
  unzip<A, B>(this: Iterable<readonly [A, B]>): [A[], B[]];
  /** Runs the chain into {@link zipReduce}. */
  zipReduce<A>(reducer: (accumulator: A, row: Item<T>[]) => A, initial: A): A;
  /** Runs the chain into {@link zipReduce}. */
  zipReduce<U, A>(
    right: Iterable<U>,
    reducer: (accumulator: A, left: T, right: U) => A,
    initial: A,
  ): A;
}
