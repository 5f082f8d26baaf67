// The store that a command works on.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { misuse } from '../../../core/src/command.ts';
import { NifError } from '../../../core/src/errors.ts';
import type { Store } from '../api/store.ts';
import { open } from '../embedded/open.ts';
import { connect } from '../redis.ts';
import type { Score } from '../types.ts';

export type RawStore = Store<Uint8Array, Uint8Array, Score>;

const LOCK_TIMEOUT_MS = 2000;

export function hasCode(error: unknown, code: NifError['code']): error is NifError {
  return error instanceof NifError && error.code === code;
}

export class Target {
  readonly address: string;
  readonly isRedis: boolean;
  readonly prefix: string | undefined;
  readonly #stores: { bigint?: RawStore; float?: RawStore } = {};

  constructor(address: string, prefix?: string) {
    this.address = address;
    this.isRedis = /^rediss?:\/\//.test(address);
    this.prefix = prefix;
    if (prefix !== undefined && !this.isRedis) throw misuse('--prefix is for a Redis URL');
  }

  /** Opening would make a store of any empty or missing folder. */
  mustExist(): this {
    if (this.isRedis || existsSync(join(this.address, 'FORMAT'))) return this;
    throw new NifError('NOT_FOUND', `there is no store in ${this.address}`);
  }

  async store(scores: 'bigint' | 'float' = 'bigint'): Promise<RawStore> {
    const options = { keys: 'bytes', values: 'bytes', scores, sweepIntervalMs: 0 } as const;
    this.#stores[scores] ??= this.isRedis
      ? await connect(this.address, { ...options, prefix: this.prefix })
      : await open(this.address, { ...options, shared: true, lockTimeoutMs: LOCK_TIMEOUT_MS });
    return this.#stores[scores];
  }

  async isFloat(collection: string): Promise<boolean> {
    try {
      await (await this.store()).zGetMany(collection, []);
      return false;
    } catch (error) {
      if (hasCode(error, 'UNSUPPORTED_TYPE')) return true;
      throw error;
    }
  }

  /** The store with the kind of score that a collection has. */
  async storeOf(collection: string): Promise<RawStore> {
    return await this.store((await this.isFloat(collection)) ? 'float' : 'bigint');
  }

  async close(): Promise<void> {
    // The first may be serving the second.
    await this.#stores.float?.close();
    await this.#stores.bigint?.close();
  }
}
