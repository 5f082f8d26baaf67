import type { Store } from '../api.ts';
import type { KeyEncoding, ScoreEncoding, StoreOptions, ValueEncoding } from '../options.ts';
import type { GetOptions, Item, Range, ScoreResult } from '../types.ts';

/**
 * What a write has survived by the time it resolves. At every level a crash leaves the writes up to
 * some point, whole and in order.
 *
 * - `'process'`: the end of the process, `kill -9` included.
 * - `'sync'`: a power cut too. Each commit waits for the disk.
 * - `'buffered'`: a normal exit. It is safe from `kill -9` about 100 ms later.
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
}

/**
 * A {@link Store} in a folder on this machine. Its synchronous reads throw where the others reject,
 * and block the thread while they wait for the disk or for a commit.
 */
export interface EmbeddedStore<K = string, V = string, S = number> extends Store<K, V, S> {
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
  zRangeByScoreSync(collection: string, range?: Range): K[];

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
  zRangeByPrefixScoreSync(collection: string, prefix: K, range?: Range): K[];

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
  zExistsSync(collection: string, range?: Range): boolean;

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
  zCountSync(collection: string, range?: Range): number;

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
   * db.zCardSync('best'); // => 1
   * await db.close();
   * ```
   */
  compact(): Promise<void>;
}
