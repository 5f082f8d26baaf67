import { type InspectOptions, inspect } from 'node:util';
import { NifError } from '../../core/src/errors.ts';
import { callback } from '../../core/src/validate.ts';
import { formatSet } from './format.ts';
import { insertKey, removeIndex, removeKey, replaceKey, searchKey, searchKeys } from './frame.ts';
import { native } from './native.ts';
import { checkRangeOptions, checkSetOptions, toInteger, toPosition } from './options.ts';
import { receiveChunk, receiveMany, receiveOne } from './receive.ts';
import { Batch, send, sendBoth } from './send.ts';
import { sweepAfterCollections } from './sweeper.ts';
import type {
  RangeOptions,
  Replacement,
  SortedSetOptions,
  SortedSetStats,
  Value,
} from './types.ts';

/** The handle of a closed set, which the addon refuses. */
const CLOSED = -1;
/** An iterator reads more values at a time, up to the most, for as long as the set is unchanged. */
const FIRST_CHUNK = 16;
const LARGEST_CHUNK = 512;

// A search gives the index of a value that is present, or the complement of the one it would get.
const indexBefore = (place: number): number => (place < 0 ? ~place : place);
const indexAfter = (place: number): number => (place < 0 ? ~place : place + 1);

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
  #handle: number;
  #size = 0;
  /** Differs after every change, which is how an iterator knows to find its place again. */
  #version = 0;
  readonly #bucketSize: number;

  /**
   * Makes an empty set. To start from values, use {@link SortedSet.from}. O(1).
   *
   * @example
   * ```ts
   * new SortedSet<string>({ bucketSize: 100 }).size; // => 0
   * ```
   */
  constructor(options?: SortedSetOptions) {
    const { bucketSize, capacity } = checkSetOptions(options);
    this.#bucketSize = bucketSize;
    this.#handle = native.open(this, bucketSize, capacity);
    sweepAfterCollections();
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
    set.#insertAll(new Batch(values), false);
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
    set.#insertAll(new Batch(values), true);
    return set;
  }

  /** The number of values. O(1). */
  get size(): number {
    if (this.#handle === CLOSED) throw new NifError('CLOSED', 'the set is closed; make a new one');
    return this.#size;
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
    return this.#search(value) >= 0;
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
    native.clear(this.#handle);
    this.#changed(0);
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
    send(value);
    const index = insertKey(this.#handle);
    if (index < 0) return undefined;
    this.#changed(this.#size + 1);
    return index;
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
    send(value);
    const index = removeKey(this.#handle);
    if (index < 0) return undefined;
    this.#changed(this.#size - 1);
    return index;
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
    sendBoth(old, 'old', next, 'next');
    const [from, to] = replaceKey(this.#handle);
    this.#changed(this.#size - Number(from >= 0) + Number(to >= 0));
    return { from: from < 0 ? undefined : from, to: to < 0 ? undefined : to };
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
    const position = this.#positionOf(index);
    if (position < 0) return undefined;
    const value = receiveOne(this.#handle, position) as T;
    removeIndex(this.#handle, position);
    this.#changed(this.#size - 1);
    return value;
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
    return this.#insertAll(new Batch(values), false);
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
    const { keys, count } = new Batch(values);
    const before = this.#size;
    this.#changed(native.removeAll(this.#handle, keys, count));
    return before - this.#size;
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
    return Math.max(this.#search(value), -1);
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
    return indexBefore(this.#search(value));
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
    return indexAfter(this.#search(value));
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
    const position = this.#positionOf(index);
    return position < 0 ? undefined : (receiveOne(this.#handle, position) as T);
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
    const from = toInteger(start ?? 0);
    const to = end === undefined ? Infinity : toInteger(end);
    const { size } = this;
    const position = toPosition(from, size);
    return receiveMany(this.#handle, position, toPosition(to, size) - position) as T[];
  }

  /**
   * The values between two bounds. O(log n + k) for k values.
   *
   * @example
   * ```ts
   * const set = SortedSet.from([10, 20, 30, 40]);
   * set.range({ gt: 10, lte: 30 }); // => [20, 30]
   * set.range({ lt: 40, reverse: true, limit: 2 }); // => [30, 20]
   * ```
   */
  range(options?: RangeOptions): T[] {
    const { gt, gte, lt, lte, reverse, limit = Infinity } = checkRangeOptions(options);
    // An open end sends `null`, and its answer is not used.
    sendBoth(
      gt ?? gte ?? null,
      gt === undefined ? 'gte' : 'gt',
      lt ?? lte ?? null,
      lt === undefined ? 'lte' : 'lt',
    );
    const [low, high] = searchKeys(this.#handle);
    const start = gt !== undefined ? indexAfter(low) : gte !== undefined ? indexBefore(low) : 0;
    const end =
      lt !== undefined ? indexBefore(high) : lte !== undefined ? indexAfter(high) : this.#size;
    const count = Math.min(end - start, limit);
    const values = receiveMany(this.#handle, reverse ? end - count : start, count) as T[];
    return reverse ? values.reverse() : values;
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
   * Iterates in ascending order. The set may change meanwhile: each step gives the lowest value
   * that is then above the one before. O(1) a step, and O(log n) after a change.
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
   * ```
   */
  *values(): IterableIterator<T> {
    for (let index = 0, count = FIRST_CHUNK; index < this.size; ) {
      const version = this.#version;
      const chunk = receiveChunk(this.#handle, index, count);
      let taken = 0;
      for (; taken < chunk.length && version === this.#version; taken++) yield chunk.next() as T;
      const unchanged = version === this.#version;
      index = unchanged ? index + taken : this.upperBound(chunk.again(taken - 1));
      count = unchanged ? Math.min(2 * count, LARGEST_CHUNK) : 1;
    }
  }

  /**
   * The same as {@link values}, as on `Set`.
   *
   * @example
   * ```ts
   * Array.from(SortedSet.from([2, 1]).keys()); // => [1, 2]
   * ```
   */
  keys(): IterableIterator<T> {
    return this.values();
  }

  /**
   * Iterates over `[value, value]` pairs, as on `Set`. O(n) in all.
   *
   * @example
   * ```ts
   * Array.from(SortedSet.from([2, 1]).entries()); // => [[1, 1], [2, 2]]
   * ```
   */
  *entries(): IterableIterator<[T, T]> {
    for (const value of this) yield [value, value];
  }

  /** The same as {@link values}. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.values();
  }

  /**
   * Calls `visit` for each value that {@link values} gives, with the arguments that `Set` passes.
   * O(n).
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
    const copy = new SortedSet<T>({ bucketSize: this.#bucketSize });
    native.copy(copy.#handle, this.#handle);
    copy.#size = this.#size;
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
   * What the set occupies in native memory, which a heap snapshot does not show. O(buckets).
   *
   * @example
   * ```ts
   * SortedSet.from([1, 2, 3]).stats().buckets; // => 1
   * ```
   */
  stats(): SortedSetStats {
    return native.stats(this.#handle);
  }

  /**
   * Frees the set's memory now, without waiting for the garbage collector. Any later use throws
   * `CLOSED`, except closing again. O(buckets).
   *
   * @example
   * ```ts
   * const set = SortedSet.from([1]);
   * set.close();
   * set.has(1); // throws CLOSED
   * ```
   */
  close(): void {
    native.close(this.#handle);
    this.#handle = CLOSED;
    this.#changed(0);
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
    if (!(#handle in this)) return this;
    if (this.#handle === CLOSED) return 'SortedSet <closed>';
    if (depth !== null && depth < 0) return '[SortedSet]';
    return formatSet(this.#size, (count) => this.slice(0, count), { ...options, depth });
  }

  /** @internal Throws unless the whole tree is sound. */
  checkInvariants(): void {
    native.check(this.#handle, this.#size);
  }

  #changed(size: number): void {
    this.#size = size;
    this.#version++;
  }

  #search(value: Value): number {
    send(value);
    return searchKey(this.#handle);
  }

  /** The position that `at` reads for `index`. It is negative if there is none. */
  #positionOf(index: number): number {
    const integer = toInteger(index);
    const { size } = this;
    if (integer < 0) return size + integer;
    return integer < size ? integer : -1;
  }

  #insertAll({ keys, count }: Batch, sorted: boolean): number {
    const before = this.#size;
    this.#changed(native.insertAll(this.#handle, keys, count, sorted));
    return this.#size - before;
  }

  #combine<V extends Value>(
    other: Iterable<Value>,
    how: 'union' | 'intersection' | 'difference',
  ): SortedSet<V> {
    if (typeof other !== 'object' || other === null || !(#handle in other)) {
      const batch = new Batch(other, 'other');
      const operand = new SortedSet();
      try {
        operand.#insertAll(batch, false);
        return this.#combine(operand, how);
      } finally {
        operand.close();
      }
    }
    const result = new SortedSet<V>({ bucketSize: this.#bucketSize });
    result.#size = native.combine(result.#handle, this.#handle, other.#handle, how);
    return result;
  }
}
