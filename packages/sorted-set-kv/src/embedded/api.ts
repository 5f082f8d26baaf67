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
  /** The synchronous twin of {@link Store.zGetMany}. */
  zGetManySync(
    collection: string,
    keys: readonly K[],
    options?: GetOptions,
  ): (Item<V, S> | undefined)[];
  /** The synchronous twin of {@link Store.zScore}. */
  zScoreSync(collection: string, key: K): ScoreResult<S>;
  /** The synchronous twin of {@link Store.zRangeByScore}. */
  zRangeByScoreSync(collection: string, range?: Range): K[];
  /** The synchronous twin of {@link Store.zRangeByPrefixScore}. */
  zRangeByPrefixScoreSync(collection: string, prefix: K, range?: Range): K[];
  /** The synchronous twin of {@link Store.zExists}. */
  zExistsSync(collection: string, range?: Range): boolean;
  /** The synchronous twin of {@link Store.zCount}. */
  zCountSync(collection: string, range?: Range): number;
  /** The synchronous twin of {@link Store.zCard}. */
  zCardSync(collection: string): number;
  /** The synchronous twin of {@link Store.lLen}. */
  lLenSync(queue: string): number;

  /**
   * Gives unused disk space back, by copying the live data to a new file. It needs room for that
   * copy. Reads go on meanwhile, and writes wait. A crash in the middle loses nothing.
   */
  compact(): Promise<void>;
}
