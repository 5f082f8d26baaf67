import type { DumpSummary } from '../types.ts';
import type { CollectionMethods } from './collections.ts';
import type { BatchResults, Operation } from './operations.ts';
import type { QueueMethods } from './queues.ts';

/**
 * Named collections of keys with values and scores, and named queues. `open` gives one on disk, and
 * `connect` one on Redis.
 *
 * Each call is atomic. Writes apply in the order of their calls, and a read sees every write that
 * was called before it. A collection or a queue exists while it holds something, and the two kinds
 * have separate names. In the costs, n is the size of the collection and m that of the answer.
 *
 * @typeParam K - The type of keys.
 * @typeParam V - The type of values, and of the items of queues.
 * @typeParam S - The type that scores come back as.
 */
export interface Store<K = string, V = string, S = number>
  extends CollectionMethods<K, V, S>,
    QueueMethods<V>,
    AsyncDisposable {
  /**
   * Applies operations on any collections and queues in order, all or none, and gives the result
   * of each. Reads see the writes before them. A refused condition is a `false` among the results, and
   * does not stop the others. A guard that does not hold rejects the whole batch with `ABORTED`.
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
  batch<const O extends readonly Operation<K, V>[]>(
    operations: O,
  ): Promise<BatchResults<O, K, V, S>>;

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
   * Loads a dump into this store, which must be empty. Nothing of the dump can be seen until all
   * of it has been loaded and checked, so a restore that fails or is killed leaves the store empty.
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
