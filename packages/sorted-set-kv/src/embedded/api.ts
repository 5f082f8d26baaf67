import type { Store } from '../api/store.ts';
import type { KeyEncoding, ScoreEncoding, StoreOptions, ValueEncoding } from '../options.ts';
import type { GetOptions, Item, Range, RankOptions, ScoredEntry, ScoreResult } from '../types.ts';

/**
 * What a write has survived by the time it resolves. At every level a crash leaves the writes up to
 * some point, whole and in order.
 *
 * - `'process'`: the end of the process, `kill -9` included.
 * - `'sync'`: a power cut too. Each commit waits for the disk.
 * - `'buffered'`: the same as `'process'`.
 */
export type Durability = 'buffered' | 'process' | 'sync';

/** The options of {@link open}. */
export interface OpenOptions<
  K extends KeyEncoding = KeyEncoding,
  V extends ValueEncoding = ValueEncoding,
  S extends ScoreEncoding = ScoreEncoding,
> extends StoreOptions<K, V, S> {
  /** Default `'process'`. */
  durability?: Durability;
  /**
   * The memory for cached data, taken as it is needed. Default 256 MiB, and at least 64 KiB. Among
   * threads that share a store, the first to open it decides.
   */
  cacheBytes?: number;
  /**
   * How long to wait for another process to let go of the store, before failing with `LOCKED`.
   * Default 0, or 10,000 for a shared store.
   */
  lockTimeoutMs?: number;
  /** Leave this out for a store that one process has alone. {@link SharedOptions} has the other kind. */
  shared?: false;
}

/** The options of {@link open} for a store that several processes use at once. */
export interface SharedOptions<
  K extends KeyEncoding = KeyEncoding,
  V extends ValueEncoding = ValueEncoding,
  S extends ScoreEncoding = ScoreEncoding,
> extends Omit<OpenOptions<K, V, S>, 'shared'> {
  /** Whether other processes of the same user, on this machine, may open the store too. */
  shared: boolean;
}

/** A {@link Store} in a folder on this machine, as each of the processes that share it has it. */
export interface SharedStore<K = string, V = string, S = number> extends Store<K, V, S> {
  /**
   * Gives unused disk space back, by copying the live data to a new file. It needs room for that
   * copy. Reads go on meanwhile, and writes wait. A crash in the middle loses nothing.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * await db.zRemRangeByScore('best', { lt: 50 });
   * await db.compact();
   * await db.zCard('best'); // => 1
   * await db.close();
   * ```
   */
  compact(): Promise<void>;
}

/**
 * A {@link Store} in a folder that this process has alone. Its synchronous reads throw where the
 * others reject, block the thread while they wait for the disk, and see the writes that have resolved.
 */
export interface EmbeddedStore<K = string, V = string, S = number> extends SharedStore<K, V, S> {
  /**
   * The synchronous twin of {@link Store.zGetByKey}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('users', 'ada', { value: 'admin', score: 1815 });
   * db.zGetByKeySync('users', 'ada'); // => { value: 'admin', score: 1815 }
   * await db.close();
   * ```
   */
  zGetByKeySync(collection: string, key: K, options?: GetOptions): Item<V, S> | undefined;

  /**
   * The synchronous twin of {@link Store.zGetMany}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * db.zGetManySync('best', ['bo', 'ada']); // => [undefined, { value: 'level 9', score: 90 }]
   * await db.close();
   * ```
   */
  zGetManySync(
    collection: string,
    keys: readonly K[],
    options?: GetOptions,
  ): (Item<V, S> | undefined)[];

  /**
   * The synchronous twin of {@link Store.zScore}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * db.zScoreSync('best', 'ada'); // => { exists: false, score: undefined }
   * await db.close();
   * ```
   */
  zScoreSync(collection: string, key: K): ScoreResult<S>;

  /**
   * The synchronous twin of {@link Store.zTtl}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * db.zTtlSync('sessions', 's1'); // => undefined
   * await db.close();
   * ```
   */
  zTtlSync(collection: string, key: K): number | undefined;

  /**
   * The synchronous twin of {@link Store.zRank}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * db.zRankSync('best', 'bo', { reverse: true }); // => 1
   * await db.close();
   * ```
   */
  zRankSync(collection: string, key: K, options?: RankOptions): number | undefined;

  /**
   * The synchronous twin of {@link Store.zEntries}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * db.zEntriesSync('best', { offset: 1 }); // => [{ key: 'ada', value: undefined, score: 90 }]
   * await db.close();
   * ```
   */
  zEntriesSync(collection: string, range?: Range<K>): ScoredEntry<K, V, S>[];

  /**
   * The synchronous twin of {@link Store.zRangeByScore}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * db.zRangeByScoreSync('best', { limit: 10 }); // => ['bo', 'ada']
   * await db.close();
   * ```
   */
  zRangeByScoreSync(collection: string, range?: Range<K>): K[];

  /**
   * The synchronous twin of {@link Store.zRangeByPrefixScore}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * db.zRangeByPrefixScoreSync('best', 'b'); // => ['bo']
   * await db.close();
   * ```
   */
  zRangeByPrefixScoreSync(collection: string, prefix: K, range?: Range<K>): K[];

  /**
   * The synchronous twin of {@link Store.zExists}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * db.zExistsSync('best', { gte: 90 }); // => true
   * await db.close();
   * ```
   */
  zExistsSync(collection: string, range?: Range<K>): boolean;

  /**
   * The synchronous twin of {@link Store.zCount}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * db.zCountSync('best', { lt: 50 }); // => 1
   * await db.close();
   * ```
   */
  zCountSync(collection: string, range?: Range<K>): number;

  /**
   * The synchronous twin of {@link Store.zCard}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * db.zCardSync('best'); // => 2
   * await db.close();
   * ```
   */
  zCardSync(collection: string): number;

  /**
   * The synchronous twin of {@link Store.lLen}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('jobs', 'a', 'b');
   * db.lLenSync('jobs'); // => 2
   * await db.close();
   * ```
   */
  lLenSync(queue: string): number;

  /**
   * The synchronous twin of {@link Store.lRange}.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('jobs', 'a', 'b');
   * db.lRangeSync('jobs', 0, 0); // => ['a']
   * await db.close();
   * ```
   */
  lRangeSync(queue: string, start?: number, stop?: number): V[];
}
