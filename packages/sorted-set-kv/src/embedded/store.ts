import { checkOptions } from '../../../core/src/validate.ts';
import type { Decode, Found, Read, Result } from '../backend.ts';
import type { Unpacker } from '../packing.ts';
import { checkCollection } from '../requests/checks.ts';
import { minScoreOf, rankSchema, toCard, toGetMany, toRank, toTtl } from '../requests/keys.ts';
import { toLength, toSlice } from '../requests/queues.ts';
import { toCount, toEntries, toKeys, toPrefixKeys } from '../requests/ranges.ts';
import { BaseStore } from '../store.ts';
import type { GetOptions, Item, Range, RankOptions, ScoredEntry, ScoreResult } from '../types.ts';
import type { EmbeddedStore, SharedStore } from './api.ts';
import type { EmbeddedBackend } from './backend.ts';
import type { Engine, LocalEngine } from './engine.ts';
import { packRead, startGet, unpackFound, unpackRead } from './protocol/reads.ts';
import { readNow, startRead } from './scratch.ts';

export class FolderStore<K, V, S, E extends Engine = Engine>
  extends BaseStore<K, V, S, EmbeddedBackend<E>>
  implements SharedStore<K, V, S>
{
  async compact(): Promise<void> {
    await this.task(this.backend.compact());
  }
}

/** Adds the synchronous reads, which need the store to be open in this process. */
export class LocalStore<K, V, S>
  extends FolderStore<K, V, S, LocalEngine>
  implements EmbeddedStore<K, V, S>
{
  #read<R extends Read>(read: R): Result<R> {
    const { handle } = this.backend.engine;
    packRead(startRead(), read);
    return unpackRead(readNow(handle, true) as Unpacker, read) as Result<R>;
  }

  /** `#read` for one key, with no objects made on the way. */
  #get(collection: string, given: K, decode: Decode | undefined): Found | undefined {
    const { codec } = this;
    const name = checkCollection(collection);
    const key = codec.key(given);
    const { handle } = this.backend.engine;
    const out = startRead();
    startGet(out, name, codec.float, decode !== undefined);
    out.short(key);
    return unpackFound(readNow(handle, true) as Unpacker, decode);
  }

  zGetByKeySync(collection: string, key: K, options?: GetOptions): Item<V, S> | undefined {
    const { codec } = this;
    const minScore = minScoreOf(codec, options);
    return codec.toItem(this.#get(collection, key, codec.decodeValue), minScore) as
      | Item<V, S>
      | undefined;
  }

  zGetManySync(
    collection: string,
    keys: readonly K[],
    options?: GetOptions,
  ): (Item<V, S> | undefined)[] {
    const { codec } = this;
    const minScore = minScoreOf(codec, options);
    const found = this.#read(toGetMany(codec, collection, keys));
    return found.map((each) => codec.toItem(each, minScore) as Item<V, S> | undefined);
  }

  zScoreSync(collection: string, key: K): ScoreResult<S> {
    return this.codec.toScoreResult(this.#get(collection, key, undefined)) as ScoreResult<S>;
  }

  zTtlSync(collection: string, key: K): number | undefined {
    return this.#read(toTtl(this.codec, collection, key));
  }

  zRankSync(collection: string, key: K, options?: RankOptions): number | undefined {
    return this.#read(toRank(this.codec, collection, key, checkOptions(options, rankSchema)));
  }

  zEntriesSync(collection: string, range?: Range<K>): ScoredEntry<K, V, S>[] {
    const found = this.#read(toEntries(this.codec, collection, range));
    return found.map((each) => this.codec.toItem(each) as ScoredEntry<K, V, S>);
  }

  zRangeByScoreSync(collection: string, range?: Range<K>): K[] {
    return this.#read(toKeys(this.codec, collection, range)) as K[];
  }

  zRangeByPrefixScoreSync(collection: string, prefix: K, range?: Range<K>): K[] {
    return this.#read(toPrefixKeys(this.codec, collection, prefix, range)) as K[];
  }

  zExistsSync(collection: string, range?: Range<K>): boolean {
    return this.#read(toCount(this.codec, collection, range, 1)) > 0;
  }

  zCountSync(collection: string, range?: Range<K>): number {
    return this.#read(toCount(this.codec, collection, range));
  }

  zCardSync(collection: string): number {
    return this.#read(toCard(collection));
  }

  lLenSync(queue: string): number {
    return this.#read(toLength(queue));
  }

  lRangeSync(queue: string, start?: number, stop?: number): V[] {
    return this.#read(toSlice(this.codec.decodeValue, queue, start, stop)) as V[];
  }
}
