// The one implementation of `Store`: checks and conversions around a back end.
import { NifError } from '../../core/src/errors.ts';
import { checkOptions, invalid, type Schema } from '../../core/src/validate.ts';
import type { BatchResults, Operation } from './api/operations.ts';
import type { Store } from './api/store.ts';
import {
  type Awaitable,
  type Backend,
  detached,
  type Read,
  type Result,
  type Source,
  type Write,
} from './backend.ts';
import { Codec, decodeTaken } from './codec.ts';
import { backup } from './dump/backup.ts';
import { restore } from './dump/restore.ts';
import { iterate } from './iteration.ts';
import { type StoreOptions, toPath } from './options.ts';
import { toBatch } from './requests/batch.ts';
import { checkCollection, checkQueue, later } from './requests/checks.ts';
import * as keys from './requests/keys.ts';
import * as queues from './requests/queues.ts';
import * as ranges from './requests/ranges.ts';
import { Sweeper } from './sweeper.ts';
import type * as T from './types.ts';
import { Updates } from './updates.ts';
import { Waiting, waitSchema } from './waiting.ts';
import { aDueKey, anItem, anItemOfSeveral, claim } from './wishes.ts';

const leaseSchema: Schema<T.LeaseOptions> = { leaseMs: later, ...waitSchema };
const waitingMoveSchema = { ...queues.moveSchema, ...waitSchema };

export function closed(): NifError {
  return new NifError('CLOSED', 'the store has been closed');
}

export class BaseStore<K, V, S, B extends Backend = Backend> implements Store<K, V, S> {
  protected readonly codec: Codec;
  readonly #backend: B;
  readonly #sweeper: Sweeper;
  readonly #waiting: Waiting;
  readonly #updates: Updates;
  /** Work of many steps, which `close` lets finish. */
  readonly #tasks = new Set<Promise<unknown>>();
  #closing: Promise<void> | undefined;

  constructor(backend: B, options: StoreOptions) {
    this.codec = new Codec(options);
    this.#backend = backend;
    this.#sweeper = new Sweeper(backend, options);
    this.#waiting = new Waiting(backend);
    this.#updates = new Updates(backend, this.codec);
  }

  protected get backend(): B {
    if (this.#closing) throw closed();
    return this.#backend;
  }

  /** Rejects if `build` throws. An async method would too, at the cost of a second promise. */
  #write<W extends Write>(build: () => W): Promise<Result<W>> {
    try {
      return this.backend.write(build());
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** The back end puts a read after earlier writes, but an update takes it several calls. */
  #read<R extends Read>(read: R): Awaitable<Result<R>> {
    const { backend } = this;
    if (this.#updates.isIdle) return backend.read(read);
    const updated = this.#updates.before(read.name, read.op === 'get' ? read.keys : undefined);
    if (!updated) return backend.read(read);
    const copy = detached(read);
    return this.task(updated.then(() => backend.read(copy))) as Promise<Result<R>>;
  }

  /** Work on the whole store, after the updates that were called before it. */
  #whole<R>(work: (backend: B) => Promise<R>): Promise<R> {
    const { backend } = this;
    return this.task(this.#updates.before()?.then(() => work(backend)) ?? work(backend));
  }

  zAdd(collection: string, key: K, options: T.AddOptions<V>): Promise<boolean> {
    return this.#write(() => {
      // Taken as empty, a forgotten argument would remove the key.
      if (options === undefined) throw invalid('options', 'an object', options);
      return keys.toAddition(this.codec, collection, key, checkOptions(options, keys.addSchema));
    });
  }

  zScoreUpdate(
    collection: string,
    key: K,
    score: T.Score | null | undefined,
    options?: T.UpdateOptions,
  ): Promise<boolean> {
    return this.#write(() =>
      keys.toSetScore(
        this.codec,
        collection,
        key,
        score,
        checkOptions(options, keys.scoreUpdateSchema),
      ),
    );
  }

  async zIncrBy(
    collection: string,
    key: K,
    by: number | bigint,
    options?: T.IncrementOptions,
  ): Promise<S> {
    const checked = checkOptions(options, keys.incrementSchema);
    const sum = await this.backend.write(
      keys.toIncrement(this.codec, collection, key, by, checked),
    );
    return this.codec.toScore(sum) as S;
  }

  async update(
    collection: string,
    key: K,
    change: (item: T.Item<V, S> | undefined) => unknown,
  ): Promise<T.Item<V, S> | undefined> {
    if (this.#closing) throw closed();
    const stored = this.#updates.run(collection, key, change as (item: unknown) => unknown);
    return (await this.task(stored)) as T.Item<V, S> | undefined;
  }

  zExpire(collection: string, key: K, ttlMs: number | null): Promise<boolean> {
    return this.#write(() => keys.toExpiry(this.codec, collection, key, ttlMs));
  }

  zRem(collection: string, key: K): Promise<boolean> {
    return this.#write(() => keys.toRemoval(this.codec, collection, key));
  }

  zRemRangeByScore(collection: string, range: T.Range<K>): Promise<number> {
    return this.#write(() => ranges.toRangeRemoval(this.codec, collection, range));
  }

  zPopMin(collection: string): Promise<T.ScoredEntry<K, V, S> | undefined>;
  zPopMin(collection: string, count: number): Promise<T.ScoredEntry<K, V, S>[]>;
  zPopMin(collection: string, count?: number): Promise<unknown> {
    return this.#popScored(collection, count, false);
  }

  zPopMax(collection: string): Promise<T.ScoredEntry<K, V, S> | undefined>;
  zPopMax(collection: string, count: number): Promise<T.ScoredEntry<K, V, S>[]>;
  zPopMax(collection: string, count?: number): Promise<unknown> {
    return this.#popScored(collection, count, true);
  }

  async #popScored(name: string, count: number | undefined, reverse: boolean): Promise<unknown> {
    const pop = ranges.toRangePop(this.codec, name, count === undefined ? 1 : count, reverse);
    const taken = await this.backend.write(pop);
    const entries = decodeTaken(taken, (all) => all.map((entry) => this.codec.toEntry(entry)));
    return count === undefined ? entries[0] : entries;
  }

  async zClaim(
    collection: string,
    options: T.ClaimOptions,
  ): Promise<T.ScoredEntry<K, V, S> | undefined> {
    const call = ranges.toClaim(this.codec, collection, checkOptions(options, ranges.claimSchema));
    return (await claim(this.backend, this.codec, call)) as T.ScoredEntry<K, V, S> | undefined;
  }

  async bzClaim(
    collection: string,
    options: T.LeaseOptions,
  ): Promise<T.ScoredEntry<K, V, S> | undefined> {
    const checked = checkOptions(options, leaseSchema);
    const wish = aDueKey(this.backend, this.codec, collection, checked.leaseMs);
    return (await this.#waiting.for(wish, checked)) as T.ScoredEntry<K, V, S> | undefined;
  }

  async zGetByKey(
    collection: string,
    key: K,
    options?: T.GetOptions,
  ): Promise<T.Item<V, S> | undefined> {
    const { codec } = this;
    const minScore = keys.minScoreOf(codec, options);
    const found = await this.#read(keys.toGet(codec, collection, key, codec.decodeValue));
    return codec.toItem(found[0], minScore) as T.Item<V, S> | undefined;
  }

  async zGetMany(
    collection: string,
    wanted: readonly K[],
    options?: T.GetOptions,
  ): Promise<(T.Item<V, S> | undefined)[]> {
    const { codec } = this;
    const minScore = keys.minScoreOf(codec, options);
    const found = await this.#read(keys.toGetMany(codec, collection, wanted));
    return found.map((each) => codec.toItem(each, minScore) as T.Item<V, S> | undefined);
  }

  async zScore(collection: string, key: K): Promise<T.ScoreResult<S>> {
    const [found] = await this.#read(keys.toGet(this.codec, collection, key, undefined));
    return this.codec.toScoreResult(found) as T.ScoreResult<S>;
  }

  async zTtl(collection: string, key: K): Promise<number | undefined> {
    return await this.#read(keys.toTtl(this.codec, collection, key));
  }

  async zRank(collection: string, key: K, options?: T.RankOptions): Promise<number | undefined> {
    const checked = checkOptions(options, keys.rankSchema);
    return await this.#read(keys.toRank(this.codec, collection, key, checked));
  }

  async zRangeByScore(collection: string, range?: T.Range<K>): Promise<K[]> {
    return (await this.#read(ranges.toKeys(this.codec, collection, range))) as K[];
  }

  async zRangeByPrefixScore(collection: string, prefix: K, range?: T.Range<K>): Promise<K[]> {
    return (await this.#read(ranges.toPrefixKeys(this.codec, collection, prefix, range))) as K[];
  }

  async zEntries(collection: string, range?: T.Range<K>): Promise<T.ScoredEntry<K, V, S>[]> {
    const found = await this.#read(ranges.toEntries(this.codec, collection, range));
    return found.map((each) => this.codec.toItem(each) as T.ScoredEntry<K, V, S>);
  }

  async zExists(collection: string, range?: T.Range<K>): Promise<boolean> {
    return (await this.#read(ranges.toCount(this.codec, collection, range, 1))) > 0;
  }

  async zCount(collection: string, range?: T.Range<K>): Promise<number> {
    return await this.#read(ranges.toCount(this.codec, collection, range));
  }

  async zCard(collection: string): Promise<number> {
    return await this.#read(keys.toCard(collection));
  }

  entries(
    collection: string,
    options?: T.EntriesOptions<K>,
  ): AsyncIterableIterator<T.Entry<K, V, S>> {
    const { codec } = this;
    const [name, queries] = [checkCollection(collection), ranges.toIteration(codec, options)];
    const read: Source['read'] = (call) => this.#read(call);
    return iterate(
      read,
      name,
      codec.float,
      queries,
      (entry) => codec.toEntry(entry) as T.Entry<K, V, S>,
    );
  }

  lPush(queue: string, value: V, ...more: V[]): Promise<number> {
    return this.#push('lPush', queue, value, more);
  }

  rPush(queue: string, value: V, ...more: V[]): Promise<number> {
    return this.#push('rPush', queue, value, more);
  }

  #push(op: 'lPush' | 'rPush', queue: string, first: V, more: V[]): Promise<number> {
    if (more.length === 0)
      return this.#write(() => queues.toPush(this.codec, queue, op === 'lPush', first));
    const pushes = [first, ...more].map((value) => ({ op, queue, value }));
    return this.batch(pushes).then((lengths) => lengths[more.length]);
  }

  lPop(queue: string): Promise<V | undefined> {
    return this.#write(() => queues.toPop(queue, true, this.codec.decodePopped)) as Promise<V>;
  }

  rPop(queue: string): Promise<V | undefined> {
    return this.#write(() => queues.toPop(queue, false, this.codec.decodePopped)) as Promise<V>;
  }

  blPop(queue: string, options?: T.WaitOptions): Promise<V | undefined>;
  blPop(queues: readonly string[], options?: T.WaitOptions): Promise<T.QueueItem<V> | undefined>;
  blPop(from: string | readonly string[], options?: T.WaitOptions): Promise<unknown> {
    return this.#popWhenFilled(from, true, options);
  }

  brPop(queue: string, options?: T.WaitOptions): Promise<V | undefined>;
  brPop(queues: readonly string[], options?: T.WaitOptions): Promise<T.QueueItem<V> | undefined>;
  brPop(from: string | readonly string[], options?: T.WaitOptions): Promise<unknown> {
    return this.#popWhenFilled(from, false, options);
  }

  async #popWhenFilled(from: unknown, left: boolean, options?: T.WaitOptions): Promise<unknown> {
    const { backend, codec } = this;
    const wish = Array.isArray(from)
      ? anItemOfSeveral(backend, codec, from, left)
      : anItem(backend, queues.toPop(from, left, codec.decodePopped));
    return await this.#waiting.for(wish, checkOptions(options, waitSchema));
  }

  async lMove(
    source: string,
    destination: string,
    options?: T.MoveOptions,
  ): Promise<V | undefined> {
    const checked = checkOptions(options, queues.moveSchema);
    const move = queues.toMove(source, destination, checked, this.codec.decodePopped);
    return (await this.backend.write(move)) as V | undefined;
  }

  async blMove(
    source: string,
    destination: string,
    options?: T.MoveOptions & T.WaitOptions,
  ): Promise<V | undefined> {
    const checked = checkOptions(options, waitingMoveSchema);
    const move = queues.toMove(source, destination, checked, this.codec.decodePopped);
    return (await this.#waiting.for(anItem(this.backend, move), checked)) as V | undefined;
  }

  async lRange(queue: string, start?: number, stop?: number): Promise<V[]> {
    return (await this.backend.read(
      queues.toSlice(this.codec.decodeValue, queue, start, stop),
    )) as V[];
  }

  lTrim(queue: string, start: number, stop: number): Promise<number> {
    return this.#write(() => queues.toTrim(queue, start, stop));
  }

  lRem(queue: string, value: V, count?: number): Promise<number> {
    return this.#write(() => queues.toItemRemoval(this.codec, queue, value, count));
  }

  async lLen(queue: string): Promise<number> {
    return await this.backend.read(queues.toLength(queue));
  }

  async batch<const O extends readonly Operation<K, V>[]>(
    operations: O,
  ): Promise<BatchResults<O, K, V, S>> {
    const { calls, finish } = toBatch(this.codec, operations);
    return finish(await this.backend.batch(calls)) as BatchResults<O, K, V, S>;
  }

  async collections(): Promise<string[]> {
    return await this.#whole(liveCollections);
  }

  async queues(): Promise<string[]> {
    return await this.task(this.backend.names('queue'));
  }

  async dropCollection(collection: string): Promise<void> {
    await this.backend.write({ op: 'drop', name: checkCollection(collection), kind: 'collection' });
  }

  async dropQueue(queue: string): Promise<void> {
    await this.backend.write({ op: 'drop', name: checkQueue(queue), kind: 'queue' });
  }

  async clear(): Promise<void> {
    await this.task(this.backend.clear());
  }

  async sweep(): Promise<number> {
    if (this.#closing) throw closed();
    return await this.#sweeper.sweep();
  }

  async backup(path: string | URL): Promise<T.DumpSummary> {
    const file = toPath(path);
    return await this.#whole((backend) => backup(backend, file));
  }

  async restore(path: string | URL): Promise<T.DumpSummary> {
    const { backend } = this;
    const isEmpty = async (): Promise<boolean> =>
      (await liveCollections(backend)).length + (await backend.names('queue')).length === 0;
    return await this.task(restore(backend, toPath(path), isEmpty));
  }

  async flush(): Promise<void> {
    await this.#whole((backend) => backend.flush());
  }

  protected task<R>(task: Promise<R>): Promise<R> {
    this.#tasks.add(task);
    return task.finally(() => this.#tasks.delete(task));
  }

  close(): Promise<void> {
    this.#closing ??= Promise.allSettled([
      this.#sweeper.stop(),
      this.#waiting.close(closed),
      ...this.#tasks,
    ]).then(() => this.#backend.close());
    return this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

async function liveCollections(source: Source): Promise<string[]> {
  const names = await source.names('collection');
  const sizes = await Promise.all(names.map((name) => source.read(keys.toCard(name))));
  return names.filter((_, index) => sizes[index] > 0);
}
