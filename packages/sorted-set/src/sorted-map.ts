import { type InspectOptions, inspect } from 'node:util';
import { NifError } from '../../core/src/errors.ts';
import { callback, invalid, show } from '../../core/src/validate.ts';
import { formatMap } from './format.ts';
import { indexAfter, indexBefore, Keys } from './keys.ts';
import { checkRangeOptions, toInteger } from './options.ts';
import { PayloadWalk, Walks } from './payload-walk.ts';
import { Payloads } from './payloads.ts';
import { Batch, isIterable, sendBoth } from './send.ts';
import type { Move, RangeOptions, SortedSetOptions, SortedSetStats, Value } from './types.ts';
import { walk } from './walk.ts';

/**
 * A `Map` that keeps its entries in the {@link Value | order} of their keys and knows the index of
 * each.
 *
 * Keys are those of a {@link SortedSet}: copied in and out, and compared by content. A value, or
 * payload, may be anything, and is kept by reference.
 *
 * @example
 * ```ts
 * const members = new SortedMap<[rank: number, name: string], { status: string }>();
 * members.indexSet([1, 'mira'], { status: 'idle' }); // => 0
 * members.indexSet([0, 'zoe'], { status: 'busy' }); // => 0
 * members.valuesBetween(0, 50); // => [{ status: 'busy' }, { status: 'idle' }]
 * ```
 *
 * @typeParam K - The keys.
 * @typeParam V - The payloads.
 */
export class SortedMap<K extends Value = Value, V = unknown>
  implements Iterable<[K, V]>, Disposable
{
  readonly #keys: Keys;
  readonly #payloads = new Payloads<V>();
  readonly #walks: Walks<V>;

  /**
   * Makes an empty map. To start from entries, use {@link SortedMap.from}. O(1).
   *
   * @example
   * ```ts
   * new SortedMap<string, number>({ bucketSize: 100 }).size; // => 0
   * ```
   */
  constructor(options?: SortedSetOptions);
  /**
   * Makes a map of `entries`, as `new Map(entries)` does. See {@link SortedMap.from}. O(n log n).
   *
   * @example
   * ```ts
   * new SortedMap([['b', 2], ['a', 1]]).first(); // => ['a', 1]
   * ```
   */
  constructor(entries: Iterable<readonly [K, V]> | null | undefined, options?: SortedSetOptions);
  constructor(first?: unknown, options?: SortedSetOptions) {
    const hasEntries = isIterable(first) || first === null || options !== undefined;
    this.#keys = new Keys('map', hasEntries ? options : (first as SortedSetOptions));
    this.#walks = new Walks(this.#keys, this.#payloads);
    if (hasEntries) this.#fill(first ?? []);
  }

  /**
   * Makes a map of `[key, payload]` entries, which may come in any order. Of several with one key,
   * the last stays. O(n log n).
   *
   * @example
   * ```ts
   * SortedMap.from([['b', 1], ['a', 2], ['b', 3]]).toArray(); // => [['a', 2], ['b', 3]]
   * ```
   */
  // See `SortedSet.from` for why `Key` has no constraint.
  static from<Key, Payload>(
    entries: Iterable<readonly [Key, Payload]> & Iterable<readonly [Value, unknown]>,
    options?: SortedSetOptions,
  ): SortedMap<Extract<Key, Value>, Payload> {
    const map = new SortedMap<Extract<Key, Value>, Payload>([], options);
    map.#fill(entries);
    return map;
  }

  /** The number of entries. O(1). */
  get size(): number {
    return this.#keys.size;
  }

  /**
   * The payload of `key`, or `undefined` if it is absent. O(log n).
   *
   * @example
   * ```ts
   * SortedMap.from([[[1, 'bo'], 'idle']]).get([1, 'bo']); // => 'idle'
   * ```
   */
  get(key: K): V | undefined {
    const place = this.#keys.send(key).search();
    return place < 0 ? undefined : this.#payloads.at(place);
  }

  /** Whether `key` is present. O(log n). */
  has(key: K): boolean {
    return this.indexOf(key) >= 0;
  }

  /** Gives `key` this payload, in place of any that it had, and returns the map. O(log n). */
  set(key: K, value: V): this {
    this.indexSet(key, value);
    return this;
  }

  /** Removes the entry of `key`, and returns whether there was one. O(log n). */
  delete(key: K): boolean {
    return this.indexDelete(key) !== undefined;
  }

  /** Removes every entry, and frees their memory. O(buckets). */
  clear(): void {
    this.#walks.beforeChange();
    this.#keys.clear();
    this.#payloads.fill([]);
  }

  /**
   * Does {@link set}, and returns the index of the entry, whether it is new or not. O(log n).
   *
   * @example
   * ```ts
   * const map = SortedMap.from([[10, 'a'], [30, 'c']]);
   * map.indexSet(20, 'b'); // => 1
   * map.indexSet(20, 'B'); // => 1
   * map.size; // => 3
   * ```
   */
  indexSet(key: K, value: V): number {
    this.#keys.send(key);
    this.#walks.beforeChange();
    const place = this.#keys.insert();
    if (place < 0) this.#payloads.insert(~place, value);
    else this.#payloads.set(place, value);
    return indexBefore(place);
  }

  /**
   * Removes the entry of `key` and returns the index that it had, or `undefined` if there was none.
   * O(log n).
   *
   * @example
   * ```ts
   * SortedMap.from([[10, 'a'], [30, 'c']]).indexDelete(30); // => 1
   * ```
   */
  indexDelete(key: K): number | undefined {
    this.#keys.send(key);
    this.#walks.beforeChange();
    const index = this.#keys.remove();
    if (index !== undefined) this.#payloads.remove(index);
    return index;
  }

  /**
   * Moves an entry to another key, and returns the index that it had and the one that it has now.
   * If `old` is absent, nothing changes and the result is `undefined`. If `next` is the key of
   * another entry, nothing changes and the call throws `INVALID_REQUEST`. O(log n).
   *
   * @param old - The key that the entry has.
   * @param next - The key that it gets, which may be the same.
   * @param value - A new payload. Without one, the entry keeps its own.
   *
   * @example
   * ```ts
   * const map = SortedMap.from([['a', 1], ['b', 2], ['c', 3]]);
   * map.rekey('a', 'd'); // => { from: 0, to: 2 }
   * map.get('d'); // => 1
   * map.rekey('b', 'c'); // throws INVALID_REQUEST
   * ```
   */
  rekey(old: K, next: K, ...value: [] | [value: V]): Move | undefined {
    sendBoth(old, next);
    this.#walks.beforeChange();
    const [from, place] = this.#keys.rekey();
    if (from < 0) return undefined;
    if (place >= 0 && place !== from) {
      const message = `next is ${show(next)}, the key of another entry; delete that entry first`;
      throw new NifError('INVALID_REQUEST', message);
    }
    const to = indexBefore(place) - Number(indexBefore(place) > from);
    if (to !== from) this.#payloads.insert(to, this.#payloads.remove(from));
    if (value.length === 1) this.#payloads.set(to, value[0]);
    return { from, to };
  }

  /** Removes and returns the entry that {@link at} gives for `index`, if there is one. O(log n). */
  removeAt(index: number): [K, V] | undefined {
    const position = this.#keys.positionOf(toInteger(index));
    if (position < 0) return undefined;
    this.#walks.beforeChange();
    return [this.#keys.removeAt(position) as K, this.#payloads.remove(position)];
  }

  /** The index of the entry of `key`, or -1 if there is none. O(log n). */
  indexOf(key: K): number {
    return Math.max(this.#keys.send(key).search(), -1);
  }

  /** The index of the first entry whose key is not below `key`, or `size` if there is none. O(log n). */
  lowerBound(key: Value): number {
    return indexBefore(this.#keys.send(key).search());
  }

  /** The index of the first entry whose key is above `key`, or `size` if there is none. O(log n). */
  upperBound(key: Value): number {
    return indexAfter(this.#keys.send(key).search());
  }

  /**
   * The entry at `index`, or `undefined`. A negative index counts from the end. O(log n).
   *
   * @example
   * ```ts
   * SortedMap.from([['b', 2], ['a', 1]]).at(-1); // => ['b', 2]
   * ```
   */
  at(index: number): [K, V] | undefined {
    const position = this.#keys.positionOf(toInteger(index));
    return position < 0 ? undefined : [this.#keys.at(position) as K, this.#payloads.at(position)];
  }

  /** The payload of the entry that {@link at} gives, without the cost of building its key. O(log n). */
  valueAt(index: number): V | undefined {
    const position = this.#keys.positionOf(toInteger(index));
    return position < 0 ? undefined : this.#payloads.at(position);
  }

  /** The entry with the lowest key, or `undefined` if the map is empty. O(log n). */
  first(): [K, V] | undefined {
    return this.at(0);
  }

  /** The entry with the highest key, or `undefined` if the map is empty. O(log n). */
  last(): [K, V] | undefined {
    return this.at(-1);
  }

  /**
   * The entries from index `start` up to but not including `end`, as `Array.prototype.slice` picks
   * them. O(log n + k) for k entries.
   */
  slice(start?: number, end?: number): [K, V][] {
    return this.#entriesBetween(...this.#keys.positionsOf(start, end));
  }

  /**
   * The payloads of the entries that {@link slice} gives. It builds no keys, so it is the quick way
   * to read a page. O(log n + k) for k entries.
   *
   * @example
   * ```ts
   * SortedMap.from([['c', 3], ['a', 1], ['b', 2]]).valuesBetween(1, 3); // => [2, 3]
   * ```
   */
  valuesBetween(start?: number, end?: number): V[] {
    const positions = this.#keys.positionsOf(start, end);
    return this.#payloads.slice(positions[0], positions[1]);
  }

  /**
   * The entries whose keys lie in a range. O(log n + k) for k entries.
   *
   * @example
   * ```ts
   * SortedMap.from([['ann', 1], ['anya', 2], ['bo', 3]]).range({ prefix: 'an' }); // => [['ann', 1], ['anya', 2]]
   * ```
   */
  range(options?: RangeOptions): [K, V][] {
    const range = checkRangeOptions(options);
    const entries = this.#entriesBetween(...this.#keys.positionsIn(range));
    return range.reverse ? entries.reverse() : entries;
  }

  /** All entries, ascending. O(n). */
  toArray(): [K, V][] {
    return this.slice();
  }

  /** The same as {@link toArray}, so that `JSON.stringify` writes the map as its entries. O(n). */
  toJSON(): [K, V][] {
    return this.slice();
  }

  /**
   * Iterates over the entries, ascending, or over those that {@link range} gives for `options`. The
   * map may change meanwhile, as for {@link SortedSet.values}. O(1) a step, and O(log n) after a
   * change.
   *
   * @example
   * ```ts
   * const map = SortedMap.from([[1, 'a'], [2, 'b'], [3, 'c']]);
   * Array.from(map.entries({ lt: 3, reverse: true })); // => [[2, 'b'], [1, 'a']]
   * ```
   */
  entries(options?: RangeOptions): IterableIterator<[K, V]> {
    const entryOf = (key: Value, index: number): [K, V] => [key as K, this.#payloads.at(index)];
    return walk(this.#keys, checkRangeOptions(options), entryOf);
  }

  /** Iterates over the keys of {@link entries}. */
  keys(options?: RangeOptions): IterableIterator<K> {
    return walk<K>(this.#keys, checkRangeOptions(options));
  }

  /** Iterates over the payloads of {@link entries}, without the cost of building their keys. */
  values(options?: RangeOptions): IterableIterator<V> {
    return new PayloadWalk(this.#walks, checkRangeOptions(options));
  }

  /** The same as {@link entries}. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  /**
   * Calls `visit` for each entry, with the arguments that `Map` passes. O(n).
   *
   * @param thisArg - What `this` is inside `visit`.
   */
  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    callback(visit, 'visit');
    for (const [key, value] of this) visit.call(thisArg, value, key, this);
  }

  /** An independent map of the same keys and the same payloads. O(n). */
  clone(): SortedMap<K, V> {
    const copy = new SortedMap<K, V>();
    copy.#keys.copy(this.#keys);
    copy.#payloads.fill(this.valuesBetween());
    return copy;
  }

  /** What the keys occupy in native memory. The payloads are on the JavaScript heap. O(buckets). */
  stats(): SortedSetStats {
    return this.#keys.stats();
  }

  /**
   * Frees the keys now, and lets go of the payloads. Any later use throws `CLOSED`, except closing
   * again. O(buckets).
   */
  close(): void {
    this.#walks.beforeChange();
    this.#keys.close();
    this.#payloads.fill([]);
  }

  /** The same as {@link close}, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** The name that `Object.prototype.toString` shows. */
  get [Symbol.toStringTag](): string {
    return 'SortedMap';
  }

  /** @internal */
  [inspect.custom](depth: number | null, options: InspectOptions): string | this {
    return #keys in this ? formatMap(this, this.#keys.isClosed, { ...options, depth }) : this;
  }

  /** @internal Throws unless the tree of keys is sound. */
  checkInvariants(): void {
    this.#keys.check();
  }

  #fill(entries: unknown): void {
    if (!isIterable(entries)) throw invalid('entries', 'an iterable', entries);
    const keys: unknown[] = [];
    const payloads: V[] = [];
    for (const entry of entries) {
      if (!Array.isArray(entry) || entry.length < 2) {
        throw invalid(`entries[${keys.length}]`, 'a [key, value] pair', entry);
      }
      keys.push(entry[0]);
      payloads.push(entry[1]);
    }
    const origins = this.#keys.fill(new Batch(keys, 'the key of entries'));
    const sorted = new Array<V>(origins.length);
    for (let index = 0; index < sorted.length; index++) sorted[index] = payloads[origins[index]];
    this.#payloads.fill(sorted);
  }

  #entriesBetween(start: number, end: number): [K, V][] {
    const keys = this.#keys.slice(start, end) as K[];
    return keys.map((key, offset) => [key, this.#payloads.at(start + offset)]);
  }
}
