import type { MoveOptions, QueueItem, WaitOptions } from '../types.ts';

/** The methods of a {@link Store} that work on queues. */
export interface QueueMethods<V = string> {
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
  /** Waits for an item in any of several queues. If more than one has items, the first named wins. */
  blPop(queues: readonly string[], options?: WaitOptions): Promise<QueueItem<V> | undefined>;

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
  /** Waits for an item in any of several queues. If more than one has items, the first named wins. */
  brPop(queues: readonly string[], options?: WaitOptions): Promise<QueueItem<V> | undefined>;

  /**
   * Takes an item from one queue and adds it to another, in one step, and gives it. Gives `undefined`
   * if the source is empty. The two may be the same queue. O(log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('jobs', 'a', 'b');
   * await db.lMove('jobs', 'working'); // => 'a'
   * await db.lRange('working'); // => ['a']
   * await db.close();
   * ```
   */
  lMove(source: string, destination: string, options?: MoveOptions): Promise<V | undefined>;

  /**
   * Like {@link Store.lMove}, but waits for an item as {@link Store.blPop} does.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * const next = db.blMove('jobs', 'working', { timeoutMs: 60_000 });
   * await db.rPush('jobs', 'a');
   * await next; // => 'a'
   * await db.close();
   * ```
   */
  blMove(
    source: string,
    destination: string,
    options?: MoveOptions & WaitOptions,
  ): Promise<V | undefined>;

  /**
   * The items from index `start` to index `stop`, both included, without taking them. Indexes count
   * from 0 at the left, and from -1 at the right. By default it gives all. O(m log n).
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('log', 'a', 'b', 'c');
   * await db.lRange('log', -2, -1); // => ['b', 'c']
   * await db.close();
   * ```
   */
  lRange(queue: string, start?: number, stop?: number): Promise<V[]>;

  /**
   * Keeps only the items that {@link Store.lRange} would give, and says how many went. O(log n) each.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('log', 'a', 'b', 'c');
   * await db.lTrim('log', -2, -1); // => 1
   * await db.close();
   * ```
   */
  lTrim(queue: string, start: number, stop: number): Promise<number>;

  /**
   * Removes the items that are stored as the same bytes as `value`, and counts them. It looks at the
   * items one by one.
   *
   * @param count - The most to remove, looking from the left, or if it is negative, from the right.
   * The default, 0, removes all.
   *
   * @example
   * ```ts
   * const db = await open('./data');
   * await db.rPush('working', 'a', 'b', 'a');
   * await db.lRem('working', 'a', 1); // => 1
   * await db.lRange('working'); // => ['b', 'a']
   * await db.close();
   * ```
   */
  lRem(queue: string, value: V, count?: number): Promise<number>;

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
}
