// The native half of a set or a map: sorted keys behind a handle.
import { NifError } from '../../core/src/errors.ts';
import { hasBounds } from './bounds.ts';
import {
  insertKey,
  readSize,
  readVersion,
  rekeyKey,
  removeIndex,
  removeKey,
  replaceKey,
  searchKey,
  searchKeys,
} from './frame.ts';
import { native } from './native.ts';
import { checkSetOptions, toInteger, toPosition } from './options.ts';
import { type Chunk, receiveChunk, receiveMany, receiveOne } from './receive.ts';
import { type Batch, send, sendBoth, sendRange } from './send.ts';
import { sharedAt, sharedChunk, sharedRange, sharedSlice } from './shared-reads.ts';
import { sweepAfterCollections } from './sweeper.ts';
import type {
  RangeOptions,
  Replacement,
  SortedSetOptions,
  SortedSetStats,
  Value,
} from './types.ts';

/** The handle of closed keys, which the addon refuses. */
const CLOSED = -1;

/** A search gives a place: the index of a key that is present, or the complement of the one it would get. */
export const indexBefore = (place: number): number => (place < 0 ? ~place : place);
export const indexAfter = (place: number): number => (place < 0 ? ~place : place + 1);

export type Combination = 'union' | 'intersection' | 'difference';

/** The addon frees the keys when this object is collected. */
export class Keys {
  #handle: number;
  /** Other threads may then change the keys, so the two fields below mean nothing. */
  #isShared = false;
  #size = 0;
  #version = 0;
  readonly #noun: 'set' | 'map';

  constructor(noun: 'set' | 'map', options?: SortedSetOptions) {
    const { bucketSize, capacity } = checkSetOptions(options);
    this.#noun = noun;
    this.#handle = native.open(this, bucketSize, capacity);
    sweepAfterCollections();
  }

  get isClosed(): boolean {
    return this.#handle === CLOSED;
  }

  get size(): number {
    if (this.isClosed) throw new NifError('CLOSED', `the ${this.#noun} is closed; make a new one`);
    return this.#isShared ? readSize(this.#handle) : this.#size;
  }

  /** Differs after every change, which is how an iterator knows to find its place again. */
  get version(): number {
    return this.#isShared ? ~readVersion(this.#handle) : this.#version;
  }

  /** Gives `key` to the next of the three calls below. It may run the user's getters. */
  send(key: unknown): this {
    send(key, this.#noun === 'set' ? 'value' : 'key');
    return this;
  }

  /** The place of the key that was sent. */
  search(): number {
    return searchKey(this.#handle);
  }

  /** Adds the key that was sent unless it is present, and returns the place that it had. */
  insert(): number {
    const place = insertKey(this.#handle);
    if (place < 0) this.#grown(1);
    return place;
  }

  /** Removes the key that was sent, and returns the index that it had. */
  remove(): number | undefined {
    const index = removeKey(this.#handle);
    if (index < 0) return undefined;
    this.#grown(-1);
    return index;
  }

  replace(old: unknown, next: unknown): Replacement {
    sendBoth(old, next);
    const [from, to] = replaceKey(this.#handle);
    this.#grown(Number(to >= 0) - Number(from >= 0));
    return { from: from < 0 ? undefined : from, to: to < 0 ? undefined : to };
  }

  /** The places of two keys that were sent. If only the first is present, the second replaces it. */
  rekey(): [old: number, next: number] {
    this.#grown(0);
    return rekeyKey(this.#handle);
  }

  /** The position that `at` reads for an integer. It is negative if there is none. */
  positionOf(index: number): number {
    const { size } = this;
    if (index < 0) return size + index;
    return index < size ? index : -1;
  }

  /** The positions that `slice` reads for its arguments. */
  positionsOf(start?: number, end?: number): [start: number, end: number] {
    const [from, to] = sliceIntegers(start, end);
    const { size } = this;
    return [toPosition(from, size), toPosition(to, size)];
  }

  /** The positions of the keys in a range, with its limit applied. */
  positionsIn(
    options: RangeOptions,
    limit = options.limit ?? Infinity,
  ): [start: number, end: number] {
    let start = 0;
    let end = this.size;
    if (hasBounds(options)) {
      sendRange(options);
      const places = searchKeys(this.#handle);
      start = indexBefore(places[0]);
      end = Math.max(start, indexBefore(places[1]));
    }
    const count = Math.min(end - start, limit);
    return options.reverse ? [end - count, end] : [start, start + count];
  }

  at(index: number): Value | undefined {
    const integer = toInteger(index);
    if (this.#isShared) return sharedAt(this.#handle, integer, native.copySlice);
    const position = this.positionOf(integer);
    return position < 0 ? undefined : receiveOne(this.#handle, position);
  }

  removeAt(index: number): Value | undefined {
    const integer = toInteger(index);
    if (this.#isShared) return sharedAt(this.#handle, integer, native.takeSlice);
    const position = this.positionOf(integer);
    if (position < 0) return undefined;
    const key = receiveOne(this.#handle, position);
    removeIndex(this.#handle, position);
    this.#grown(-1);
    return key;
  }

  slice(start?: number, end?: number): Value[] {
    const [from, to] = sliceIntegers(start, end);
    if (this.#isShared) return sharedSlice(this.#handle, from, to);
    const { size } = this;
    const position = toPosition(from, size);
    return receiveMany(this.#handle, position, toPosition(to, size) - position);
  }

  range(options: RangeOptions): Value[] {
    const { limit = Infinity, reverse = false } = options;
    let keys: Value[];
    if (this.#isShared) {
      sendRange(options);
      keys = sharedRange(this.#handle, limit, reverse);
    } else {
      keys = this.slice(...this.positionsIn(options));
    }
    return reverse ? keys.reverse() : keys;
  }

  /** Up to `most` keys from the near end of a range, and at least one unless it has none. */
  chunk(options: RangeOptions, most: number): Chunk | undefined {
    const { reverse = false } = options;
    if (this.#isShared) {
      sendRange(options);
      return sharedChunk(this.#handle, most, reverse);
    }
    const [start, end] = this.positionsIn(options, most);
    return receiveChunk(this.#handle, start, end, reverse);
  }

  /** Adds a batch, which must ascend if `sorted`, and returns how many keys were new. */
  insertAll({ keys, count }: Batch, sorted = false): number {
    const added = native.insertAll(this.#handle, keys, count, sorted);
    this.#grown(added);
    return added;
  }

  /** Adds a batch to no keys, and returns where in the batch each key, in order, last occurs. */
  fill({ keys, count }: Batch): Uint32Array {
    const origins = new Uint32Array(count);
    this.#grown(native.fill(this.#handle, keys, origins));
    return origins.subarray(0, this.#size);
  }

  removeAll({ keys, count }: Batch): number {
    const removed = native.removeAll(this.#handle, keys, count);
    this.#grown(-removed);
    return removed;
  }

  /** Fills these new keys with a copy of `source`. */
  copy(source: Keys): void {
    this.#size = native.copy(this.#handle, source.#handle);
  }

  /** Fills these new keys with a combination of two others. */
  combine(left: Keys, right: Keys, how: Combination): void {
    this.#size = native.combine(this.#handle, left.#handle, right.#handle, how);
  }

  /** Lets other threads use the keys, and returns the id that they find them by. */
  share(): string {
    const id = native.share(this.#handle, crypto.randomUUID());
    this.#isShared = true;
    return id;
  }

  /** Makes these new keys stand for the shared ones with this id. */
  attach(id: string): void {
    this.close();
    this.#handle = native.openShared(this, id);
    this.#isShared = true;
  }

  clear(): void {
    native.clear(this.#handle);
    this.#grown(-this.#size);
  }

  close(): void {
    native.close(this.#handle);
    this.#handle = CLOSED;
    this.#grown(-this.#size);
  }

  stats(): SortedSetStats {
    return native.stats(this.#handle);
  }

  /** Throws unless the whole tree is sound. */
  check(): void {
    native.check(this.#handle, this.#isShared ? undefined : this.#size);
  }

  #grown(by: number): void {
    this.#size += by;
    this.#version++;
  }
}

function sliceIntegers(start = 0, end = Infinity): [start: number, end: number] {
  return [toInteger(start), toInteger(end)];
}
