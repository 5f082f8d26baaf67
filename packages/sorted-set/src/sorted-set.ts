import { type InspectOptions, inspect } from 'node:util';
import { callback, invalid } from '../../core/src/validate.ts';
import { formatSet } from './format.ts';
import { type Combination, indexAfter, indexBefore, Keys } from './keys.ts';
import { checkRangeOptions } from './options.ts';
import { Batch } from './send.ts';
import type {
  RangeOptions,
  Replacement,
  SharedSetToken,
  SortedSetOptions,
  SortedSetStats,
  Value,
} from './types.ts';
import { walk } from './walk.ts';

/**
 * A set that keeps its values in {@link Value | order} and knows the index of each.
 *
 * Values are copied in and out, and compared by content. A method that takes a value throws
 * `UNSUPPORTED_TYPE` for anything else, and leaves the set unchanged.
 *
 * @example
 * ```ts
 * const members = new SortedSet<[rank: number, name: string]>();
 * members.indexAdd([1, 'mira']); // => 0
 * members.indexAdd([0, 'zoe']); // => 0
 * members.indexOf([1, 'mira']); // => 1
 * ```
 *
 * @typeParam T - The values that the set holds.
 */
export class SortedSet<T extends Value = Value> implements Iterable<T>, Disposable {
  readonly #keys: Keys;

  /**
   * Makes an empty set. To start from values, use {@link SortedSet.from}. O(1).
   *
   * @example
   * ```ts
   * new SortedSet<string>({ bucketSize: 100 }).size; // => 0
   * ```
   */
  constructor(options?: SortedSetOptions) {
    this.#keys = new Keys('set', options);
  }

  /**
   * Makes a set of `values`, which may come in any order and repeat. O(n log n).
   *
   * @example
   * ```ts
   * SortedSet.from(['b', 2, [1], null, 2]).toArray(); // => [2, null, [1], 'b']
   * ```
   */
  // A constraint on `V` would infer `10 | 30` from `[10, 30]`, and the set would take nothing else.
  static from<V>(
    values: Iterable<V> & Iterable<Value>,
    options?: SortedSetOptions,
  ): SortedSet<Extract<V, Value>> {
    const set = new SortedSet<Extract<V, Value>>(options);
    set.#keys.insertAll(new Batch(values));
    return set;
  }

  /**
   * Makes a set of `values`, which must ascend; repeats are dropped. A value out of order is an
   * `INVALID_REQUEST` that names its index. O(n).
   *
   * @example
   * ```ts
   * SortedSet.fromSorted([1, 2, 3]).size; // => 3
   * SortedSet.fromSorted([1, 3, 2]); // throws INVALID_REQUEST
   * ```
   */
  static fromSorted<V>(
    values: Iterable<V> & Iterable<Value>,
    options?: SortedSetOptions,
  ): SortedSet<Extract<V, Value>> {
    const set = new SortedSet<Extract<V, Value>>(options);
    set.#keys.insertAll(new Batch(values), true);
    return set;
  }

  /**
   * The set that `token` stands for, in any thread of the process. It throws `CLOSED` if the set
   * has no user left. O(1).
   *
   * @param token - What {@link share} gave.
   *
   * @example
   * ```ts
   * const set = SortedSet.from([1]);
   * SortedSet.attach(set.share()).add(2);
   * set.toArray(); // => [1, 2]
   * ```
   */
  static attach<V extends Value = Value>(token: SharedSetToken<V>): SortedSet<V> {
    if (typeof token?.id !== 'string') throw invalid('token', 'what share() gave', token);
    const set = new SortedSet<V>();
    set.#keys.attach(token.id);
    return set;
  }

  /** The number of values. O(1). */
  get size(): number {
    return this.#keys.size;
  }

  /**
   * Adds `value` unless it is present, and returns the set. O(log n).
   *
   * @example
   * ```ts
   * new SortedSet().add('b').add('a').add('b').toArray(); // => ['a', 'b']
   * ```
   */
  add(value: T): this {
    this.indexAdd(value);
    return this;
  }

  /**
   * Removes `value`, and returns whether it was present. O(log n).
   *
   * @example
   * ```ts
   * SortedSet.from([10, 20]).delete(20); // => true
   * ```
   */
  delete(value: T): boolean {
    return this.indexRemove(value) !== undefined;
  }

  /**
   * Whether `value` is present. O(log n).
   *
   * @example
   * ```ts
   * SortedSet.from([[1, 'bo']]).has([1, 'bo']); // => true
   * ```
   */
  has(value: T): boolean {
    return this.indexOf(value) >= 0;
  }

  /**
   * Removes every value, and frees their memory. O(buckets).
   *
   * @example
   * ```ts
   * const set = SortedSet.from([10, 20]);
   * set.clear();
   * set.size; // => 0
   * ```
   */
  clear(): void {
    this.#keys.clear();
  }

  /**
   * Adds `value` and returns its index, or `undefined` if it was present already. O(log n).
   *
   * @example
   * ```ts
   * const set = SortedSet.from([10, 30]);
   * set.indexAdd(20); // => 1
   * set.indexAdd(20); // => undefined
   * ```
   */
  indexAdd(value: T): number | undefined {
    const place = this.#keys.send(value).insert();
    return place < 0 ? ~place : undefined;
  }

  /**
   * Removes `value` and returns the index that it had, or `undefined` if it was absent. O(log n).
   *
   * @example
   * ```ts
   * SortedSet.from([10, 20, 30]).indexRemove(30); // => 2
   * ```
   */
  indexRemove(value: T): number | undefined {
    return this.#keys.send(value).remove();
  }

  /**
   * Does {@link indexRemove} of `old` and then {@link indexAdd} of `next`, and returns both
   * answers. If either value is refused, neither step happens. O(log n).
   *
   * @example
   * ```ts
   * SortedSet.from(['a', 'b', 'c']).replace('a', 'd'); // => { from: 0, to: 2 }
   * ```
   */
  replace(old: T, next: T): Replacement {
    return this.#keys.replace(old, next);
  }

  /**
   * Removes and returns the value that {@link at} gives for `index`, if there is one. O(log n).
   *
   * @example
   * ```ts
   * SortedSet.from([10, 20, 30]).removeAt(-1); // => 30
   * ```
   */
  removeAt(index: number): T | undefined {
    return this.#keys.removeAt(index) as T | undefined;
  }

  /**
   * Adds `values` in one native call, and returns how many were new. If one is refused, none is
   * added. O(k log (n + k)) for k values.
   *
   * @example
   * ```ts
   * SortedSet.from([1, 2]).addMany([2, 3, 4]); // => 2
   * ```
   */
  addMany(values: Iterable<T>): number {
    return this.#keys.insertAll(new Batch(values));
  }

  /**
   * Removes `values` in one native call, and returns how many were present. If one is refused,
   * none is removed. O(k log (n + k)) for k values.
   *
   * @example
   * ```ts
   * SortedSet.from([1, 2, 3]).deleteMany([2, 3, 4]); // => 2
   * ```
   */
  deleteMany(values: Iterable<T>): number {
    return this.#keys.removeAll(new Batch(values));
  }

  /**
   * The index of `value`, or -1 if it is absent. O(log n).
   *
   * @example
   * ```ts
   * const set = SortedSet.from([10, 20]);
   * set.indexOf(20); // => 1
   * set.indexOf(15); // => -1
   * ```
   */
  indexOf(value: T): number {
    return Math.max(this.#keys.send(value).search(), -1);
  }

  /**
   * The index of the first value that is not below `value`, or `size` if there is none. O(log n).
   *
   * @example
   * ```ts
   * SortedSet.from([[0, 'zoe'], [1, 'ann'], [1, 'bo']]).lowerBound([1]); // => 1
   * ```
   */
  lowerBound(value: Value): number {
    return indexBefore(this.#keys.send(value).search());
  }

  /**
   * The index of the first value that is above `value`, or `size` if there is none. O(log n).
   *
   * @example
   * ```ts
   * SortedSet.from([10, 20, 30]).upperBound(20); // => 2
   * ```
   */
  upperBound(value: Value): number {
    return indexAfter(this.#keys.send(value).search());
  }

  /**
   * The value at `index`, or `undefined`. A negative index counts from the end. O(log n).
   *
   * @example
   * ```ts
   * SortedSet.from([30, 10, 20]).at(-2); // => 20
   * ```
   */
  at(index: number): T | undefined {
    return this.#keys.at(index) as T | undefined;
  }

  /**
   * The lowest value, or `undefined` if the set is empty. O(log n).
   *
   * @example
   * ```ts
   * SortedSet.from([30, 10, 20]).first(); // => 10
   * ```
   */
  first(): T | undefined {
    return this.at(0);
  }

  /**
   * The highest value, or `undefined` if the set is empty. O(log n).
   *
   * @example
   * ```ts
   * SortedSet.from([30, 10, 20]).last(); // => 30
   * ```
   */
  last(): T | undefined {
    return this.at(-1);
  }

  /**
   * The values from index `start` up to but not including `end`, as `Array.prototype.slice` picks
   * them. O(log n + k) for k values.
   *
   * @example
   * ```ts
   * SortedSet.from([40, 10, 30, 20]).slice(1, -1); // => [20, 30]
   * ```
   */
  slice(start?: number, end?: number): T[] {
    return this.#keys.slice(start, end) as T[];
  }

  /**
   * The values between two bounds, or with a prefix. O(log n + k) for k values.
   *
   * @example
   * ```ts
   * const set = SortedSet.from([10, 20, 30, 40]);
   * set.range({ gt: 10, lte: 30 }); // => [20, 30]
   * set.range({ lt: 40, reverse: true, limit: 2 }); // => [30, 20]
   * SortedSet.from(['ann', 'anya', 'bo']).range({ prefix: 'an' }); // => ['ann', 'anya']
   * ```
   */
  range(options?: RangeOptions): T[] {
    return this.#keys.range(checkRangeOptions(options)) as T[];
  }

  /**
   * All values, ascending. O(n).
   *
   * @example
   * ```ts
   * SortedSet.from([30, 10, 20]).toArray(); // => [10, 20, 30]
   * ```
   */
  toArray(): T[] {
    return this.slice();
  }

  /**
   * The same as {@link toArray}, so that `JSON.stringify` writes the set as an array. O(n).
   *
   * @example
   * ```ts
   * JSON.stringify(SortedSet.from([2, 1])); // => '[1,2]'
   * ```
   */
  toJSON(): T[] {
    return this.slice();
  }

  /**
   * Iterates in ascending order, or over what {@link range} gives for `options`. The set may change
   * meanwhile: each step gives the value that is then next after the one before. O(1) a step, and
   * O(log n) after a change.
   *
   * @example
   * ```ts
   * const set = SortedSet.from([1, 2, 3]);
   * const seen = [];
   * for (const value of set.values()) {
   *   seen.push(value);
   *   if (value === 1) set.replace(2, 4);
   * }
   * seen; // => [1, 3, 4]
   * Array.from(set.values({ lt: 4, reverse: true })); // => [3, 1]
   * ```
   */
  values(options?: RangeOptions): IterableIterator<T> {
    return walk<T>(this.#keys, checkRangeOptions(options));
  }

  /**
   * The same as {@link values}, as on `Set`.
   *
   * @example
   * ```ts
   * Array.from(SortedSet.from([2, 1]).keys()); // => [1, 2]
   * ```
   */
  keys(options?: RangeOptions): IterableIterator<T> {
    return this.values(options);
  }

  /**
   * Iterates over `[value, value]` pairs, as on `Set`. O(n) in all.
   *
   * @example
   * ```ts
   * Array.from(SortedSet.from([2, 1]).entries()); // => [[1, 1], [2, 2]]
   * ```
   */
  entries(options?: RangeOptions): IterableIterator<[T, T]> {
    return walk(this.#keys, checkRangeOptions(options), (value) => [value, value] as [T, T]);
  }

  /** The same as {@link values}. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.values();
  }

  /**
   * Calls `visit` for each value that {@link values} gives, with the arguments that `Set` passes.
   * O(n).
   *
   * @param thisArg - What `this` is inside `visit`.
   *
   * @example
   * ```ts
   * const seen = [];
   * SortedSet.from([2, 1]).forEach((value) => seen.push(value));
   * seen; // => [1, 2]
   * ```
   */
  forEach(visit: (value: T, sameValue: T, set: this) => void, thisArg?: unknown): void {
    callback(visit, 'visit');
    for (const value of this) visit.call(thisArg, value, value, this);
  }

  /**
   * An independent copy. O(n).
   *
   * @example
   * ```ts
   * const set = SortedSet.from([1]);
   * set.clone().add(2).size; // => 2
   * set.size; // => 1
   * ```
   */
  clone(): SortedSet<T> {
    const copy = new SortedSet<T>();
    copy.#keys.copy(this.#keys);
    return copy;
  }

  /**
   * A new set of the values in this set or in `other`. O(n + m) for two sorted sets.
   *
   * @example
   * ```ts
   * SortedSet.from([1, 2, 3]).union([3, 4]).toArray(); // => [1, 2, 3, 4]
   * ```
   */
  union<U extends Value = T>(other: Iterable<U>): SortedSet<T | U> {
    return this.#combine(other, 'union');
  }

  /**
   * A new set of the values in both this set and `other`. At most O(n + m) for two sorted sets.
   *
   * @example
   * ```ts
   * SortedSet.from([1, 2, 3]).intersection([3, 4]).toArray(); // => [3]
   * ```
   */
  intersection(other: Iterable<Value>): SortedSet<T> {
    return this.#combine(other, 'intersection');
  }

  /**
   * A new set of the values in this set and not in `other`. At most O(n + m) for two sorted sets.
   *
   * @example
   * ```ts
   * SortedSet.from([1, 2, 3]).difference([3, 4]).toArray(); // => [1, 2]
   * ```
   */
  difference(other: Iterable<Value>): SortedSet<T> {
    return this.#combine(other, 'difference');
  }

  /**
   * Lets other threads use this set. Post the token to a worker, which passes it to
   * {@link SortedSet.attach}. From then on each call on the set, in any thread, is atomic. The set
   * is freed with its last user. O(buckets) the first time.
   *
   * @example
   * ```ts
   * const token = structuredClone(SortedSet.from([2, 1]).share());
   * SortedSet.attach(token).first(); // => 1
   * ```
   */
  share(): SharedSetToken<T> {
    return { id: this.#keys.share() };
  }

  /**
   * What the set occupies in native memory, which a heap snapshot does not show. O(buckets).
   *
   * @example
   * ```ts
   * SortedSet.from([1, 2, 3]).stats().buckets; // => 1
   * ```
   */
  stats(): SortedSetStats {
    return this.#keys.stats();
  }

  /**
   * Frees the set's memory now, without waiting for the garbage collector. Any later use throws
   * `CLOSED`, except closing again. A shared set stays open for its other users. O(buckets).
   *
   * @example
   * ```ts
   * const set = SortedSet.from([1]);
   * set.close();
   * set.has(1); // throws CLOSED
   * ```
   */
  close(): void {
    this.#keys.close();
  }

  /** The same as {@link close}, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** The name that `Object.prototype.toString` shows. */
  get [Symbol.toStringTag](): string {
    return 'SortedSet';
  }

  /** @internal */
  [inspect.custom](depth: number | null, options: InspectOptions): string | this {
    // Node also inspects objects that only inherit from a set, or stand for one.
    return #keys in this ? formatSet(this, this.#keys.isClosed, { ...options, depth }) : this;
  }

  /** @internal Throws unless the whole tree is sound. */
  checkInvariants(): void {
    this.#keys.check();
  }

  #combine<V extends Value>(other: Iterable<Value>, how: Combination): SortedSet<V> {
    if (typeof other !== 'object' || other === null || !(#keys in other)) {
      const batch = new Batch(other, 'other');
      const operand = new SortedSet();
      try {
        operand.#keys.insertAll(batch);
        return this.#combine(operand, how);
      } finally {
        operand.close();
      }
    }
    const result = new SortedSet<V>();
    result.#keys.combine(this.#keys, other.#keys, how);
    return result;
  }
}
