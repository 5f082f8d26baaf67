// The one implementation of `Store`: checks and conversions around a back end.
import { NifError } from '../../core/src/errors.ts';
import { invalid } from '../../core/src/validate.ts';
import type { Store } from './api.ts';
import type { Backend, Datum, Found, Query, Result, Write } from './backend.ts';
import { Codec, decodeTaken } from './codec.ts';
import { backup } from './dump/backup.ts';
import { restore } from './dump/restore.ts';
import { type StoreOptions, toPath } from './options.ts';
import {
  buildQuery,
  checkCollection,
  checkLimit,
  checkQueue,
  minScoreOf,
  toAddition,
  toBatch,
  toExistsQuery,
  toIncrement,
  toIteration,
  toPush,
  toQuery,
  toRemoval,
  toSetScore,
} from './requests.ts';
import { Sweeper } from './sweeper.ts';
import type * as T from './types.ts';
import { WaitingPops } from './waiting.ts';

export function closed(): NifError {
  return new NifError('CLOSED', 'the store has been closed');
}

export class BaseStore<K, V, S, B extends Backend = Backend> implements Store<K, V, S> {
  protected readonly codec: Codec;
  readonly #backend: B;
  readonly #sweeper: Sweeper;
  readonly #waiting: WaitingPops;
  /** Work of many steps, which `close` lets finish. */
  readonly #tasks = new Set<Promise<unknown>>();
  #closing: Promise<void> | undefined;

  constructor(backend: B, options: StoreOptions) {
    this.codec = new Codec(options);
    this.#backend = backend;
    this.#sweeper = new Sweeper(backend, options);
    this.#waiting = new WaitingPops(backend, this.codec.decodePopped);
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

  zAdd(collection: string, key: K, options: T.AddOptions<V>): Promise<boolean> {
    return this.#write(() => toAddition(this.codec, collection, key, options));
  }

  zScoreUpdate(
    collection: string,
    key: K,
    score: T.Score | null | undefined,
    options?: T.UpdateOptions,
  ): Promise<boolean> {
    return this.#write(() => toSetScore(this.codec, collection, key, score, options));
  }

  async zIncrBy(collection: string, key: K, by: number | bigint): Promise<S> {
    const sum = await this.backend.write(toIncrement(this.codec, collection, key, by));
    return this.codec.toScore(sum) as S;
  }

  zRem(collection: string, key: K): Promise<boolean> {
    return this.#write(() => toRemoval(this.codec, collection, key));
  }

  async zRemRangeByScore(collection: string, range: T.Range): Promise<number> {
    // Taken as empty, a forgotten argument would remove every key that has a score.
    if (range === undefined) throw invalid('range', 'an object', range);
    const name = checkCollection(collection);
    return await this.backend.write({ op: 'removeRange', name, query: toQuery(range) });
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
    const taken = await this.backend.write({
      op: 'popRange',
      name: checkCollection(name),
      query: buildQuery({ reverse, limit: count === undefined ? 1 : checkLimit(count, 'count') }),
      ceiling: this.codec.ceiling,
    });
    const entries = decodeTaken(taken, (all) => all.map((entry) => this.codec.toEntry(entry)));
    return count === undefined ? entries[0] : entries;
  }

  protected toItem(found: Found | undefined, minScore: T.Score): T.Item<V, S> | undefined {
    if (found === undefined || (found.score !== undefined && found.score < minScore)) return;
    found.score = this.codec.toScore(found.score);
    return found as T.Item<V, S>;
  }

  protected toScoreResult(found: Found | undefined): T.ScoreResult<S> {
    return { exists: found !== undefined, score: this.codec.toScore(found?.score) as S };
  }

  protected toKeys(keys: readonly K[]): Datum[] {
    if (!Array.isArray(keys)) throw invalid('keys', 'an array', keys);
    return Array.from(keys, (key) => this.codec.key(key));
  }

  async zGetByKey(
    collection: string,
    key: K,
    options?: T.GetOptions,
  ): Promise<T.Item<V, S> | undefined> {
    const { codec } = this;
    const minScore = minScoreOf(options);
    const name = checkCollection(collection);
    const found = await this.backend.get(name, [codec.key(key)], codec.decodeValue);
    return this.toItem(found[0], minScore);
  }

  async zGetMany(
    collection: string,
    keys: readonly K[],
    options?: T.GetOptions,
  ): Promise<(T.Item<V, S> | undefined)[]> {
    const minScore = minScoreOf(options);
    const name = checkCollection(collection);
    const found = await this.backend.get(name, this.toKeys(keys), this.codec.decodeValue);
    return found.map((each) => this.toItem(each, minScore));
  }

  async zScore(collection: string, key: K): Promise<T.ScoreResult<S>> {
    const name = checkCollection(collection);
    return this.toScoreResult((await this.backend.get(name, [this.codec.key(key)], undefined))[0]);
  }

  async zRangeByScore(collection: string, range?: T.Range): Promise<K[]> {
    return await this.#keys(collection, toQuery(range));
  }

  async zRangeByPrefixScore(collection: string, prefix: K, range?: T.Range): Promise<K[]> {
    return await this.#keys(collection, toQuery(range, this.codec.key(prefix, 'prefix')));
  }

  #keys(collection: string, query: Query): K[] | Promise<K[]> {
    return this.backend.keys(checkCollection(collection), query, this.codec.decodeKey) as K[];
  }

  async zExists(collection: string, range?: T.Range): Promise<boolean> {
    return (await this.backend.count(checkCollection(collection), toExistsQuery(range))) > 0;
  }

  async zCount(collection: string, range?: T.Range): Promise<number> {
    return await this.backend.count(checkCollection(collection), toQuery(range));
  }

  async zCard(collection: string): Promise<number> {
    return await this.backend.size(checkCollection(collection), 'collection');
  }

  entries(
    collection: string,
    options?: T.EntriesOptions<K>,
  ): AsyncIterableIterator<T.Entry<K, V, S>> {
    return this.#iterate(checkCollection(collection), toIteration(this.codec, options));
  }

  async *#iterate(collection: string, queries: Query[]): AsyncGenerator<T.Entry<K, V, S>> {
    let { offset, limit } = queries[0];
    for (const query of queries) {
      let after: Buffer | undefined;
      do {
        const wanted = { ...query, limit: limit && offset + limit };
        const { entries, next } = await this.backend.step(collection, wanted, after);
        for (const entry of entries.slice(offset)) {
          yield this.codec.toEntry(entry) as T.Entry<K, V, S>;
          if (--limit === 0) return;
        }
        offset = Math.max(0, offset - entries.length);
        after = next;
      } while (after);
    }
  }

  lPush(queue: string, value: V, ...more: V[]): Promise<number> {
    return this.#push('lPush', queue, value, more);
  }

  rPush(queue: string, value: V, ...more: V[]): Promise<number> {
    return this.#push('rPush', queue, value, more);
  }

  #push(op: 'lPush' | 'rPush', queue: string, first: V, more: V[]): Promise<number> {
    if (more.length === 0) return this.#write(() => toPush(this.codec, queue, op, first));
    const pushes = [first, ...more].map((value) => ({ op, queue, value }));
    return this.batch(pushes).then((lengths) => lengths[more.length] as number);
  }

  lPop(queue: string): Promise<V | undefined> {
    return this.#pop(queue, true);
  }

  rPop(queue: string): Promise<V | undefined> {
    return this.#pop(queue, false);
  }

  #pop(queue: string, left: boolean): Promise<V | undefined> {
    const decode = this.codec.decodePopped;
    const item = this.#write(() => ({ op: 'pop', name: checkQueue(queue), left, decode }));
    return item as Promise<V | undefined>;
  }

  async blPop(queue: string, options?: T.WaitOptions): Promise<V | undefined> {
    return (await this.#waiting.pop(checkQueue(queue), true, options)) as V | undefined;
  }

  async brPop(queue: string, options?: T.WaitOptions): Promise<V | undefined> {
    return (await this.#waiting.pop(checkQueue(queue), false, options)) as V | undefined;
  }

  async lLen(queue: string): Promise<number> {
    return await this.backend.size(checkQueue(queue), 'queue');
  }

  async batch(operations: readonly T.Operation<K, V>[]): Promise<T.OperationResult<V, S>[]> {
    const writes = toBatch(this.codec, operations);
    const results = await this.backend.batch(writes);
    return decodeTaken(results, (all) => all.map((each, at) => this.#toResult(writes[at], each)));
  }

  #toResult({ op }: Write, result: Result): T.OperationResult<V, S> {
    if (op === 'increment') return this.codec.toScore(result as T.Score) as S;
    if (op === 'pop') return this.codec.toValue(result as Buffer | undefined) as V;
    return result as boolean | number;
  }

  async collections(): Promise<string[]> {
    return await this.task(liveCollections(this.backend));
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
    return await this.task(backup(this.backend, toPath(path)));
  }

  async restore(path: string | URL): Promise<T.DumpSummary> {
    const { backend } = this;
    const isEmpty = async (): Promise<boolean> =>
      (await liveCollections(backend)).length + (await backend.names('queue')).length === 0;
    return await this.task(restore(backend, toPath(path), isEmpty));
  }

  async flush(): Promise<void> {
    await this.backend.flush();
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

async function liveCollections(backend: Backend): Promise<string[]> {
  const names = await backend.names('collection');
  const sizes = await Promise.all(names.map((name) => backend.size(name, 'collection')));
  return names.filter((_, index) => sizes[index] > 0);
}
