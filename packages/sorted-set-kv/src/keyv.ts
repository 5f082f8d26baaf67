/**
 * A storage adapter for Keyv 5 and 6, on either back end.
 *
 * @module
 */
import { createHash } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { invalid } from '../../core/src/validate.ts';
import type { Store } from './api/store.ts';
import { limits } from './limits.ts';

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
 * own; any number of adapters can share a store. Keys may have any length: those that the store would
 * refuse are kept under their hashes, in the collection `keyv#<namespace>`.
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
    const { collection, stored, head } = placeOf(this.namespace, key);
    return (await this.#store.zGetByKey(collection, stored))?.value?.slice(head.length) as Value;
  }

  /** The stored texts of several keys. */
  async getMany<Value>(keys: string[]): Promise<(Value | undefined)[]> {
    if (!keys.every(fits)) return await Promise.all(keys.map((key) => this.get<Value>(key)));
    const items = await this.#store.zGetMany(collectionOf(this.namespace), keys);
    return items.map((item) => item?.value as Value);
  }

  /** Stores a text, for `ttl` milliseconds if that is given. */
  async set(key: string, value: string, ttl?: number): Promise<boolean> {
    const ttlMs = ttl && ttl !== Infinity ? ttl : undefined;
    const { collection, stored, head } = placeOf(this.namespace, key);
    if (ttlMs !== undefined && ttlMs < 0) await this.delete(key);
    else await this.#store.zAdd(collection, stored, { value: head ? head + value : value, ttlMs });
    return true;
  }

  /** Stores several texts, which share a commit. `Done` is there for Keyv's types. */
  async setMany<Done = boolean[]>(entries: KeyvEntry[]): Promise<Done> {
    const writes = entries.map(({ key, value, ttl }) => this.set(key, value, ttl));
    return (await Promise.all(writes)) as Done;
  }

  /** Whether a key is there and has not expired. */
  async has(key: string): Promise<boolean> {
    const { collection, stored } = placeOf(this.namespace, key);
    return (await this.#store.zScore(collection, stored)).exists;
  }

  /** {@link KeyvAdapter.has} for several keys. */
  async hasMany(keys: string[]): Promise<boolean[]> {
    return await Promise.all(keys.map((key) => this.has(key)));
  }

  /** Removes a key, and says whether it was there. */
  async delete(key: string): Promise<boolean> {
    const { collection, stored } = placeOf(this.namespace, key);
    return await this.#store.zRem(collection, stored);
  }

  /** Removes several keys, and says whether all were there. */
  async deleteMany(keys: string[]): Promise<boolean> {
    return (await Promise.all(keys.map((key) => this.delete(key)))).every(Boolean);
  }

  /** Removes every key of the namespace. */
  async clear(): Promise<void> {
    const names = [collectionOf(this.namespace), hashesOf(this.namespace)];
    await Promise.all(names.map((name) => this.#store.dropCollection(name)));
  }

  /** The keys and stored texts of a namespace, in key order, and then those kept under hashes. */
  async *iterator<Value>(
    namespace: string | undefined = this.namespace,
  ): AsyncGenerator<[string, Awaited<Value>], void> {
    for await (const entry of this.#store.entries(collectionOf(namespace), { order: 'key' })) {
      yield [entry.key, entry.value as Awaited<Value>];
    }
    for await (const { value = '' } of this.#store.entries(hashesOf(namespace), { order: 'key' })) {
      const end = value.indexOf('\n');
      yield [JSON.parse(value.slice(0, end)), value.slice(end + 1) as Awaited<Value>];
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

function hashesOf(namespace: string | undefined): string {
  return `keyv#${namespace ?? ''}`;
}

/** What is not a string is left for the store to refuse. */
function fits(key: string): boolean {
  return (
    typeof key !== 'string' || (Buffer.byteLength(key) <= limits.keyBytes && key.isWellFormed())
  );
}

/** Where a key is stored, and what goes before its value: under a hash, a line with the key itself. */
function placeOf(
  namespace: string | undefined,
  key: string,
): { collection: string; stored: string; head: string } {
  if (fits(key)) return { collection: collectionOf(namespace), stored: key, head: '' };
  const line = JSON.stringify(key);
  const stored = createHash('sha256').update(line).digest('hex');
  return { collection: hashesOf(namespace), stored, head: `${line}\n` };
}
