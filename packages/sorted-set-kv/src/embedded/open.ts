import { runJob } from '../../../core/src/job.ts';
import { checkOptions, integer, oneOf, type Schema } from '../../../core/src/validate.ts';
import type { Query } from '../backend.ts';
import { native } from '../native.ts';
import {
  type Decoded,
  type KeyEncoding,
  type ScoreEncoding,
  storeSchema,
  toPath,
  type ValueEncoding,
} from '../options.ts';
import { checkCollection, checkQueue, minScoreOf, toExistsQuery, toQuery } from '../requests.ts';
import { BaseStore } from '../store.ts';
import type { GetOptions, Item, Range, ScoreResult } from '../types.ts';
import type { EmbeddedStore, OpenOptions } from './api.ts';
import { EmbeddedBackend } from './backend.ts';
import * as protocol from './protocol.ts';

const schema: Schema<OpenOptions> = {
  ...storeSchema,
  durability: oneOf('buffered', 'process', 'sync'),
  cacheBytes: integer(64 << 10),
};

/**
 * Opens the store in the folder `path`, or makes one if the folder is missing or empty. One process
 * may have a store open, from any number of threads; another gets `LOCKED`. A folder that holds
 * anything else, or a newer format, is left untouched with `UNSUPPORTED_FORMAT`.
 *
 * @example
 * ```ts
 * const db = await open('./data', { scores: 'bigint', durability: 'sync' });
 * await db.zAdd('ids', 'last', { score: 2n ** 64n - 1n });
 * await db.zScore('ids', 'last'); // => { exists: true, score: 18446744073709551615n }
 * await db.close();
 * ```
 */
export async function open<
  K extends KeyEncoding = 'string',
  V extends ValueEncoding = 'string',
  S extends ScoreEncoding = 'number',
>(
  path: string | URL,
  options?: OpenOptions<K, V, S>,
): Promise<EmbeddedStore<Decoded<K>, Decoded<V>, Decoded<S>>> {
  const folder = toPath(path);
  const checked = checkOptions<OpenOptions>(options, schema);
  const handle = await runJob(() => native.open(folder, checked.cacheBytes ?? 256 << 20));
  return new Embedded(new EmbeddedBackend(handle, checked.durability ?? 'process'), checked);
}

class Embedded<K, V, S>
  extends BaseStore<K, V, S, EmbeddedBackend>
  implements EmbeddedStore<K, V, S>
{
  zGetByKeySync(collection: string, key: K, options?: GetOptions): Item<V, S> | undefined {
    const { codec } = this;
    const minScore = minScoreOf(options);
    const name = checkCollection(collection);
    return this.toItem(this.backend.getSync(name, codec.key(key), codec.decodeValue), minScore);
  }

  zGetManySync(
    collection: string,
    keys: readonly K[],
    options?: GetOptions,
  ): (Item<V, S> | undefined)[] {
    const minScore = minScoreOf(options);
    const name = checkCollection(collection);
    const request = protocol.get(name, this.toKeys(keys), this.codec.decodeValue);
    return this.backend.readSync(request).map((found) => this.toItem(found, minScore));
  }

  zScoreSync(collection: string, key: K): ScoreResult<S> {
    const name = checkCollection(collection);
    return this.toScoreResult(this.backend.getSync(name, this.codec.key(key), undefined));
  }

  zRangeByScoreSync(collection: string, range?: Range): K[] {
    return this.#keys(collection, toQuery(range));
  }

  zRangeByPrefixScoreSync(collection: string, prefix: K, range?: Range): K[] {
    return this.#keys(collection, toQuery(range, this.codec.key(prefix, 'prefix')));
  }

  #keys(collection: string, query: Query): K[] {
    const request = protocol.keys(checkCollection(collection), query, this.codec.decodeKey);
    return this.backend.readSync(request) as K[];
  }

  zExistsSync(collection: string, range?: Range): boolean {
    const request = protocol.count(checkCollection(collection), toExistsQuery(range));
    return this.backend.readSync(request) > 0;
  }

  zCountSync(collection: string, range?: Range): number {
    return this.backend.readSync(protocol.count(checkCollection(collection), toQuery(range)));
  }

  zCardSync(collection: string): number {
    return this.backend.readSync(protocol.size(checkCollection(collection), 'collection'));
  }

  lLenSync(queue: string): number {
    return this.backend.readSync(protocol.size(checkQueue(queue), 'queue'));
  }

  async compact(): Promise<void> {
    await this.task(this.backend.compact());
  }
}
