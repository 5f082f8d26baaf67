import type {
  AddOptions,
  DumpSummary,
  EntriesOptions,
  Entry,
  GetOptions,
  Item,
  Operation,
  OperationResult,
  Range,
  Score,
  ScoredEntry,
  ScoreResult,
  UpdateOptions,
  WaitOptions,
} from './types.ts';

/**
 * Named collections of keys with values and scores, and named queues. `open` gives one on disk, and
 * `connect` one on Redis.
 *
 * Each call is atomic. Writes apply in the order of their calls, and a read sees every write that
 * resolved before it. A collection or a queue exists while it holds something, and the two kinds
 * have separate names. In the costs, n is the size of the collection and m that of the answer.
 *
 * @typeParam K - The type of keys.
 * @typeParam V - The type of values, and of the items of queues.
 * @typeParam S - The type that scores come back as.
 */
export interface Store<K = string, V = string, S = number> extends AsyncDisposable {
  /**
   * Replaces the value, the score and the expiry of a key together. Gives `false`, and changes
   * nothing, if `onlyIfGreater` refuses the write. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 }); // => true
   * await db.zAdd('best', 'ada', { value: 'level 2', score: 20, onlyIfGreater: true }); // => false
   * await db.zGetByKey('best', 'ada'); // => { value: 'level 9', score: 90 }
   * await db.close();
   * ```
   */
  zAdd(collection: string, key: K, options: AddOptions<V>): Promise<boolean>;

  /**
   * Sets the score of a key that exists, and keeps its value and expiry. `null` erases the score,
   * whatever the condition. Gives `false` if the key is missing or the write is refused. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * await db.zScoreUpdate('best', 'ada', 50, { onlyIfGreater: true }); // => false
   * await db.zScoreUpdate('best', 'ada', 50); // => true
   * await db.close();
   * ```
   */
  zScoreUpdate(
    collection: string,
    key: K,
    score: Score | null | undefined,
    options?: UpdateOptions,
  ): Promise<boolean>;

  /**
   * Adds `by`, which may be negative, to a score and gives the sum. A missing key or score counts
   * as 0. A sum below 0, or too large to give back, is an `OVERFLOW` and is not stored. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zIncrBy('views', '/home', 5); // => 5
   * await db.zIncrBy('views', '/home', -6); // throws OVERFLOW
   * await db.close();
   * ```
   */
  zIncrBy(collection: string, key: K, by: number | bigint): Promise<S>;

  /**
   * Removes a key, and says whether it was there. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * await db.zRem('best', 'ada'); // => true
   * await db.close();
   * ```
   */
  zRem(collection: string, key: K): Promise<boolean>;

  /**
   * Removes the keys that {@link Store.zRangeByScore} would give, and counts them. O(m log n), in
   * one step that other calls wait for: give a `limit` and repeat when there may be very many.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * await db.zRemRangeByScore('best', { lt: 50, limit: 1000 }); // => 1
   * await db.close();
   * ```
   */
  zRemRangeByScore(collection: string, range: Range): Promise<number>;

  /**
   * Removes the key with the lowest score, and gives its entry. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * await db.zPopMin('best'); // => { key: 'bo', value: undefined, score: 40 }
   * await db.close();
   * ```
   */
  zPopMin(collection: string): Promise<ScoredEntry<K, V, S> | undefined>;
  /** Removes up to `count` keys with the lowest scores, and gives their entries, lowest first. */
  zPopMin(collection: string, count: number): Promise<ScoredEntry<K, V, S>[]>;

  /**
   * Removes the key with the highest score, and gives its entry. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * await db.zPopMax('best'); // => { key: 'ada', value: undefined, score: 90 }
   * await db.close();
   * ```
   */
  zPopMax(collection: string): Promise<ScoredEntry<K, V, S> | undefined>;
  /** Removes up to `count` keys with the highest scores, and gives their entries, highest first. */
  zPopMax(collection: string, count: number): Promise<ScoredEntry<K, V, S>[]>;

  /**
   * The value and the score of a key, or `undefined` if it is missing. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * await db.zGetByKey('best', 'ada'); // => { value: 'level 9', score: 90 }
   * await db.zGetByKey('best', 'ada', { minScore: 91 }); // => undefined
   * await db.close();
   * ```
   */
  zGetByKey(collection: string, key: K, options?: GetOptions): Promise<Item<V, S> | undefined>;

  /**
   * {@link Store.zGetByKey} for several keys at one instant, in their order. O(m log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * await db.zGetMany('best', ['bo', 'ada']); // => [undefined, { value: 'level 9', score: 90 }]
   * await db.close();
   * ```
   */
  zGetMany(
    collection: string,
    keys: readonly K[],
    options?: GetOptions,
  ): Promise<(Item<V, S> | undefined)[]>;

  /**
   * Whether a key exists, and its score. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * await db.zScore('best', 'ada'); // => { exists: true, score: 90 }
   * await db.close();
   * ```
   */
  zScore(collection: string, key: K): Promise<ScoreResult<S>>;

  /**
   * The keys whose scores are in a range, by score and then by their bytes. O(log n + offset + m).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('ages', 'ada', { score: 36 });
   * await db.zAdd('ages', 'bo', { score: 7 });
   * await db.zAdd('ages', 'cy', { score: 61 });
   * await db.zRangeByScore('ages', { gte: 18 }); // => ['ada', 'cy']
   * await db.zRangeByScore('ages', { reverse: true, limit: 1 }); // => ['cy']
   * await db.close();
   * ```
   */
  zRangeByScore(collection: string, range?: Range): Promise<K[]>;

  /**
   * The keys that start with `prefix` and whose scores are in a range, **in key order**. It looks
   * at the keys under the prefix, one by one, until it has enough.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * await db.zRangeByPrefixScore('best', 'a', { gte: 10 }); // => ['ada']
   * await db.close();
   * ```
   */
  zRangeByPrefixScore(collection: string, prefix: K, range?: Range): Promise<K[]>;

  /**
   * Whether {@link Store.zRangeByScore} would give any key. O(log n + offset).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * await db.zExists('best', { gt: 90 }); // => false
   * await db.close();
   * ```
   */
  zExists(collection: string, range?: Range): Promise<boolean>;

  /**
   * How many keys {@link Store.zRangeByScore} would give. At most O(log n + m).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * await db.zCount('best', { gte: 50 }); // => 1
   * await db.close();
   * ```
   */
  zCount(collection: string, range?: Range): Promise<number>;

  /**
   * How many keys a collection has, with or without a score. O(1) when none awaits a sweep.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * await db.zCard('best'); // => 2
   * await db.close();
   * ```
   */
  zCard(collection: string): Promise<number>;

  /**
   * Iterates over a collection in small steps. Without score bounds it gives every key, and those
   * that have no score come after the highest. It is not a snapshot: each entry is whole, and a key
   * that stays as it is comes once, but one whose score changes meanwhile may come twice or never.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('log', 'b', { value: 'second', score: 2 });
   * await db.zAdd('log', 'a', { value: 'first', score: 1 });
   * const values = [];
   * for await (const { value } of db.entries('log', { gte: 1 })) values.push(value);
   * values; // => ['first', 'second']
   * await db.close();
   * ```
   */
  entries(collection: string, options?: EntriesOptions<K>): AsyncIterableIterator<Entry<K, V, S>>;

  /**
   * Adds items at the left of a queue, one after another, and gives its new length. O(log n) each.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.lPush('jobs', 'a', 'b'); // => 2
   * await db.lPop('jobs'); // => 'b'
   * await db.close();
   * ```
   */
  lPush(queue: string, value: V, ...more: V[]): Promise<number>;

  /**
   * Adds items at the right of a queue, one after another, and gives its new length. O(log n) each.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('jobs', 'a', 'b'); // => 2
   * await db.close();
   * ```
   */
  rPush(queue: string, value: V, ...more: V[]): Promise<number>;

  /**
   * Takes the leftmost item of a queue, or gives `undefined` if it is empty. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('jobs', 'a', 'b');
   * await db.lPop('jobs'); // => 'a'
   * await db.close();
   * ```
   */
  lPop(queue: string): Promise<V | undefined>;

  /**
   * Takes the rightmost item of a queue, or gives `undefined` if it is empty. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('jobs', 'a', 'b');
   * await db.rPop('jobs'); // => 'b'
   * await db.close();
   * ```
   */
  rPop(queue: string): Promise<V | undefined>;

  /**
   * Like {@link Store.lPop}, but waits for an item from any thread or client. The waits of one
   * store object are served in order, and keep the process alive.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * const next = db.blPop('jobs', { timeoutMs: 60_000 });
   * await db.rPush('jobs', 'resize 17');
   * await next; // => 'resize 17'
   * await db.close();
   * ```
   */
  blPop(queue: string, options?: WaitOptions): Promise<V | undefined>;

  /**
   * Like {@link Store.rPop}, but waits for an item as {@link Store.blPop} does.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.brPop('jobs', { timeoutMs: 10 }); // => undefined
   * await db.close();
   * ```
   */
  brPop(queue: string, options?: WaitOptions): Promise<V | undefined>;

  /**
   * How many items a queue has. O(1).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('jobs', 'a', 'b');
   * await db.lLen('jobs'); // => 2
   * await db.close();
   * ```
   */
  lLen(queue: string): Promise<number>;

  /**
   * Applies operations on any collections and queues in order, all or none, and gives the result
   * of each. A refused condition is a `false` among the results, and does not stop the others.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.batch([
   *   { op: 'zAdd', collection: 'orders', key: 'o1', value: 'paid', score: 1 },
   *   { op: 'zIncrBy', collection: 'totals', key: 'ada', by: 250 },
   *   { op: 'rPush', queue: 'to-ship', value: 'o1' },
   * ]); // => [true, 250, 1]
   * await db.close();
   * ```
   */
  batch(operations: readonly Operation<K, V>[]): Promise<OperationResult<V, S>[]>;

  /**
   * The names of the collections that hold a key, in byte order. O(m), and on Redis a scan of the
   * server's keys.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * await db.collections(); // => ['best']
   * await db.close();
   * ```
   */
  collections(): Promise<string[]>;

  /**
   * The names of the queues that hold an item, in byte order. O(m), and on Redis a scan of the
   * server's keys.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('jobs', 'a', 'b');
   * await db.queues(); // => ['jobs']
   * await db.close();
   * ```
   */
  queues(): Promise<string[]>;

  /**
   * Removes every key of a collection. O(n), but it reads none of them.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * await db.dropCollection('best');
   * await db.zCard('best'); // => 0
   * await db.close();
   * ```
   */
  dropCollection(collection: string): Promise<void>;

  /**
   * Removes every item of a queue. O(n), but it reads none of them.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('jobs', 'a', 'b');
   * await db.dropQueue('jobs');
   * await db.lLen('jobs'); // => 0
   * await db.close();
   * ```
   */
  dropQueue(queue: string): Promise<void>;

  /**
   * Removes every collection and queue. On Redis Cluster it is atomic for each name only. It costs
   * a drop of each.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * await db.clear();
   * await db.collections(); // => []
   * await db.close();
   * ```
   */
  clear(): Promise<void>;

  /**
   * Deletes the keys that have expired, in small steps, and counts them. O(log n) each.
   *
   * @example
   * ```ts
   * const db = await open('./data', { expireByScore: ['sessions'], sweepIntervalMs: 0 });
   * await db.zAdd('sessions', 's1', { score: Date.now() - 1000 });
   * await db.sweep(); // => 1
   * await db.close();
   * ```
   */
  sweep(): Promise<number>;

  /**
   * Writes the whole store, as it is at one instant, to a file that either back end can restore.
   * The file is replaced only once the new one is complete. The embedded store holds writes back
   * meanwhile. Redis needs the memory for a copy, and Cluster takes each name at its own instant.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('users', 'ada', { value: 'admin' });
   * await db.backup('./data.dump'); // => { keys: 1, items: 0 }
   * const copy = await open('./copy');
   * await copy.restore('./data.dump');
   * await copy.zCard('users'); // => 1
   * await Promise.all([db.close(), copy.close()]);
   * ```
   */
  backup(path: string | URL): Promise<DumpSummary>;

  /**
   * Loads a dump into this store, which must be empty. The file is checked before anything is
   * written. If the load itself fails, {@link Store.clear} the store and start again. It reads the
   * file twice.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('jobs', 'a', 'b');
   * await db.backup('./data.dump');
   * await db.clear();
   * await db.restore('./data.dump'); // => { keys: 0, items: 2 }
   * await db.close();
   * ```
   */
  restore(path: string | URL): Promise<DumpSummary>;

  /**
   * Waits for the writes called so far. The embedded store also makes them safe from a power cut;
   * on Redis, that is up to the server's settings. It costs one fsync, or one round trip.
   *
   * @example
   * ```ts
   * const db = await open('./data', { durability: 'buffered' });
   * const added = db.zAdd('best', 'ada', { score: 90 });
   * await db.flush();
   * await added; // => true
   * await db.close();
   * ```
   */
  flush(): Promise<void>;

  /**
   * Finishes the calls under way, rejects waiting pops with `CLOSED`, and lets go of the store. The
   * embedded store first saves its changed pages.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.close();
   * await db.zCard('best'); // throws CLOSED
   * ```
   */
  close(): Promise<void>;

  /** The same as {@link Store.close}, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}
