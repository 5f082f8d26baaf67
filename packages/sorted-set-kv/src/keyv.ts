/**
 * A storage adapter for Keyv 5 and 6, on either back end.
 *
 * @module
 */
import { EventEmitter } from 'node:events';
import { invalid } from '../../core/src/validate.ts';
import type { Store } from './api/store.ts';

export { type ErrorCode, NifError } from '../../core/src/errors.ts';

/** One write of {@link KeyvAdapter.setMany}. */
export interface KeyvEntry {
  /** The key. */
  key: string;
  /** The text that Keyv made of the value. */
  value: string;
  /** Milliseconds until it expires. */
  ttl?: number;
}

/**
 * Keeps each Keyv namespace in the collection `keyv:<namespace>`. Give each `Keyv` an adapter of its
 * own; any number of adapters can share a store.
 *
 * @example
 * ```ts
 * import { KeyvAdapter } from '@nif/sorted-set-kv/keyv';
 * import { Keyv } from 'keyv';
 *
 * const cache = new Keyv(new KeyvAdapter(await open('./cache')));
 * await cache.set('answer', { is: 42 }, 60_000);
 * await cache.get('answer'); // => { is: 42 }
 * await cache.disconnect();
 * ```
 */
export class KeyvAdapter extends EventEmitter {
  /** Keyv sets this. */
  namespace: string | undefined;
  /** Keyv offers `iterator()` only for the dialects that it knows, so this names one of them. */
  readonly opts: Record<string, unknown> = { dialect: 'redis' };
  readonly #store: Store<string, string, unknown>;

  /** Takes a store whose keys and values are strings, as they are by default. */
  constructor(store: Store<string, string, unknown>) {
    super();
    if (typeof store?.zAdd !== 'function') {
      throw invalid('store', 'what open() or connect() resolves to', store);
    }
    this.#store = store;
  }

  /** The stored text of a key. `Value` is there for Keyv's types. */
  async get<Value>(key: string): Promise<Value | undefined> {
    return (await this.#store.zGetByKey(collectionOf(this.namespace), key))?.value as Value;
  }

  /** The stored texts of several keys, at one instant. */
  async getMany<Value>(keys: string[]): Promise<(Value | undefined)[]> {
    const items = await this.#store.zGetMany(collectionOf(this.namespace), keys);
    return items.map((item) => item?.value as Value);
  }

  /** Stores a text, for `ttl` milliseconds if that is given. */
  async set(key: string, value: string, ttl?: number): Promise<boolean> {
    const ttlMs = ttl && ttl !== Infinity ? ttl : undefined;
    if (ttlMs !== undefined && ttlMs < 0) await this.delete(key);
    else await this.#store.zAdd(collectionOf(this.namespace), key, { value, ttlMs });
    return true;
  }

  /** Stores several texts, which share a commit. `Done` is there for Keyv's types. */
  async setMany<Done = boolean[]>(entries: KeyvEntry[]): Promise<Done> {
    const writes = entries.map(({ key, value, ttl }) => this.set(key, value, ttl));
    return (await Promise.all(writes)) as Done;
  }

  /** Whether a key is there and has not expired. */
  async has(key: string): Promise<boolean> {
    return (await this.#store.zScore(collectionOf(this.namespace), key)).exists;
  }

  /** {@link KeyvAdapter.has} for several keys. */
  async hasMany(keys: string[]): Promise<boolean[]> {
    return await Promise.all(keys.map((key) => this.has(key)));
  }

  /** Removes a key, and says whether it was there. */
  async delete(key: string): Promise<boolean> {
    return await this.#store.zRem(collectionOf(this.namespace), key);
  }

  /** Removes several keys, and says whether all were there. */
  async deleteMany(keys: string[]): Promise<boolean> {
    return (await Promise.all(keys.map((key) => this.delete(key)))).every(Boolean);
  }

  /** Removes every key of the namespace. */
  async clear(): Promise<void> {
    await this.#store.dropCollection(collectionOf(this.namespace));
  }

  /** The keys and stored texts of a namespace, in key order. */
  async *iterator<Value>(
    namespace: string | undefined = this.namespace,
  ): AsyncGenerator<[string, Awaited<Value>], void> {
    for await (const entry of this.#store.entries(collectionOf(namespace), { order: 'key' })) {
      yield [entry.key, entry.value as Awaited<Value>];
    }
  }

  /** Closes the store, for every adapter that shares it. */
  disconnect(): Promise<void> {
    return this.#store.close();
  }
}

function collectionOf(namespace: string | undefined): string {
  return `keyv:${namespace ?? ''}`;
}
