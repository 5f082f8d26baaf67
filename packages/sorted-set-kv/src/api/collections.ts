import type {
  AddOptions,
  ClaimOptions,
  EntriesOptions,
  Entry,
  GetOptions,
  IncrementOptions,
  Item,
  LeaseOptions,
  Range,
  RankOptions,
  Replacement,
  Score,
  ScoredEntry,
  ScoreResult,
  UpdateOptions,
} from '../types.ts';

/** The methods of a {@link Store} that work on one collection. */
export interface CollectionMethods<K = string, V = string, S = number> {
  /**
   * Replaces the value, the score and the expiry of a key together. Gives `false`, and changes
   * nothing, if a condition such as `onlyIfAbsent` refuses the write. O(log n).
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
   * as 0. An unsigned sum below 0 or too large to give back, or a float sum that is `NaN`, is an
   * `OVERFLOW` and is not stored. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zIncrBy('views', '/home', 5); // => 5
   * await db.zIncrBy('views', '/home', -6); // throws OVERFLOW
   * await db.close();
   * ```
   */
  zIncrBy(collection: string, key: K, by: number | bigint, options?: IncrementOptions): Promise<S>;

  /**
   * Calls `change` with what a key holds, or with `undefined`, and stores what it returns. Returning
   * `undefined` removes the key. If another writer changes the key meanwhile, nothing is stored and
   * `change` is called again, so it should have no other effects. Gives what has been stored.
   *
   * Updates of one key through one store object run one after another. `change` may be asynchronous,
   * but must not wait for another `update` of its key.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * const like = () => db.update('likes', 'p1', (old) => ({ value: `${old?.value ?? ''}♥` }));
   * await Promise.all([like(), like(), like()]);
   * await db.zGetByKey('likes', 'p1'); // => { value: '♥♥♥', score: undefined }
   * await db.close();
   * ```
   */
  update(
    collection: string,
    key: K,
    change: (
      item: Item<V, S> | undefined,
    ) => Replacement<V> | undefined | PromiseLike<Replacement<V> | undefined>,
  ): Promise<Item<V, S> | undefined>;

  /**
   * Sets the time to live of a key, and leaves its value and score. With `null` or `Infinity` the key
   * no longer expires. Gives `false` if the key is missing. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('sessions', 's1', { value: 'ada' });
   * await db.zExpire('sessions', 's1', 60_000); // => true
   * await db.close();
   * ```
   */
  zExpire(collection: string, key: K, ttlMs: number | null): Promise<boolean>;

  /**
   * The milliseconds that a key has left: `Infinity` if it does not expire, and `undefined` if it is
   * missing. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('sessions', 's1', { value: 'ada' });
   * await db.zTtl('sessions', 's1'); // => Infinity
   * await db.zTtl('sessions', 's2'); // => undefined
   * await db.close();
   * ```
   */
  zTtl(collection: string, key: K): Promise<number | undefined>;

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
  zRemRangeByScore(collection: string, range: Range<K>): Promise<number>;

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
   * Moves the key with the lowest score to a new score, if it is due, and gives its entry with that
   * new score. With times as scores this is a lease: the key comes due again unless it is removed
   * first. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('jobs', 'j1', { value: 'resize', score: 100 });
   * await db.zClaim('jobs', { lte: 100, score: 130 }); // => { key: 'j1', value: 'resize', score: 130 }
   * await db.zClaim('jobs', { lte: 100, score: 130 }); // => undefined
   * await db.close();
   * ```
   */
  zClaim(collection: string, options: ClaimOptions): Promise<ScoredEntry<K, V, S> | undefined>;

  /**
   * Like {@link Store.zClaim} for scores that are times, as `Date.now()` gives them. It waits until a
   * key is due, whoever adds it, and moves it to `leaseMs` after that moment. The wait keeps the
   * process alive.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('jobs', 'j1', { value: 'resize', score: Date.now() + 20 });
   * const job = await db.bzClaim('jobs', { leaseMs: 30_000 });
   * job?.value; // => 'resize'
   * await db.close();
   * ```
   */
  bzClaim(collection: string, options: LeaseOptions): Promise<ScoredEntry<K, V, S> | undefined>;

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
   * The position of a key in the order by score, from 0, or `undefined` if it is missing or has no
   * score. Equal scores are ordered by key. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * await db.zRank('best', 'ada'); // => 1
   * await db.zRank('best', 'ada', { reverse: true }); // => 0
   * await db.close();
   * ```
   */
  zRank(collection: string, key: K, options?: RankOptions): Promise<number | undefined>;

  /**
   * The keys whose scores are in a range, by score and then by their bytes. O(log n + m).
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
  zRangeByScore(collection: string, range?: Range<K>): Promise<K[]>;

  /**
   * Like {@link Store.zRangeByScore}, but gives each key with its value and score. For the next page,
   * pass the last entry as `after`. O(m log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { score: 90 });
   * await db.zAdd('best', 'bo', { score: 40 });
   * const [first] = await db.zEntries('best', { limit: 1 });
   * await db.zEntries('best', { after: first }); // => [{ key: 'ada', value: undefined, score: 90 }]
   * await db.close();
   * ```
   */
  zEntries(collection: string, range?: Range<K>): Promise<ScoredEntry<K, V, S>[]>;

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
  zRangeByPrefixScore(collection: string, prefix: K, range?: Range<K>): Promise<K[]>;

  /**
   * Whether {@link Store.zRangeByScore} would give any key. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
   * await db.zExists('best', { gt: 90 }); // => false
   * await db.close();
   * ```
   */
  zExists(collection: string, range?: Range<K>): Promise<boolean>;

  /**
   * How many keys {@link Store.zRangeByScore} would give. O(log n).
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
  zCount(collection: string, range?: Range<K>): Promise<number>;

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
}
