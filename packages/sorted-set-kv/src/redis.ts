/**
 * The same store on Redis or Valkey, single or Cluster, for when one process is no longer enough.
 * It needs the `ioredis` package. Start with {@link connect}.
 *
 * @module
 */
import { NifError } from '../../core/src/errors.ts';
import { checkOptions, integer, type Schema } from '../../core/src/validate.ts';
import type { Store } from './api/store.ts';
import {
  type Decoded,
  type KeyEncoding,
  type ScoreEncoding,
  type StoreOptions,
  storeSchema,
  type ValueEncoding,
} from './options.ts';
import { RedisBackend } from './redis/backend.ts';
import { type Client, cloneClient, start, startFromUrl } from './redis/clients.ts';
import { Connection, TIMEOUT_MS } from './redis/connection.ts';
import { checkPrefix, Layout, PREFIX } from './redis/layout.ts';
import { BaseStore } from './store.ts';

export { type ErrorCode, NifError } from '../../core/src/errors.ts';
export type { Store } from './api/store.ts';
export { json } from './options.ts';

/** An ioredis `Redis` or `Cluster`. */
export interface RedisClient {
  /** Tells the two kinds apart. */
  readonly isCluster: boolean;
  /** Makes a client with the same settings. */
  duplicate(): unknown;
}

/** The options of {@link connect}. */
export interface ConnectOptions<
  K extends KeyEncoding = KeyEncoding,
  V extends ValueEncoding = ValueEncoding,
  S extends ScoreEncoding = ScoreEncoding,
> extends StoreOptions<K, V, S> {
  /**
   * Starts the name of every Redis key, after the client's own `keyPrefix`, so that stores can
   * share a server. Default `'nif:'`. A hash tag in it, as in `'{app}:'`, keeps the whole store in
   * one slot of a cluster, where every batch is then possible.
   */
  prefix?: string;
  /** A server that is silent for this long counts as lost. Default 30,000. */
  timeoutMs?: number;
}

const schema: Schema<ConnectOptions> = {
  ...storeSchema,
  prefix: checkPrefix,
  timeoutMs: integer(10, 2 ** 31 - 1),
};

function isAddress(text: string): boolean {
  return /^rediss?:\/\//.test(text) && URL.canParse(text) && new URL(text).hostname !== '';
}

function isClient(value: unknown): value is Client {
  const client = value as Partial<Client> | null | undefined;
  return typeof client?.duplicate === 'function' && typeof client.defineCommand === 'function';
}

/**
 * Opens a store on Redis 6.2 or later, or on Valkey. A URL of any node of a cluster is enough to
 * find the rest. Given an ioredis client, it copies its settings for connections of its own, and
 * never uses or closes that client.
 *
 * A call whose connection breaks rejects with `CONNECTION_LOST` and is never sent again, so it has
 * been applied once or not at all. Later calls reconnect.
 *
 * @example
 * ```ts
 * import { connect } from '@nif/sorted-set-kv/redis';
 *
 * const db = await connect('redis://redis.example:6379', { prefix: 'game:' });
 * await db.zAdd('best', 'ada', { value: 'level 9', score: 90 });
 * await db.zRangeByScore('best', { gte: 50 }); // => ['ada']
 * await db.close();
 * ```
 */
export async function connect<
  K extends KeyEncoding = 'string',
  V extends ValueEncoding = 'string',
  S extends ScoreEncoding = 'number',
>(
  urlOrClient: string | RedisClient,
  options?: ConnectOptions<K, V, S>,
): Promise<Store<Decoded<K>, Decoded<V>, Decoded<S>>> {
  const checked = checkOptions<ConnectOptions>(options, schema);
  const { timeoutMs = TIMEOUT_MS } = checked;
  let { prefix = PREFIX } = checked;
  let client: Client;
  if (typeof urlOrClient === 'string' && isAddress(urlOrClient)) {
    client = await startFromUrl(urlOrClient, timeoutMs);
  } else if (isClient(urlOrClient)) {
    prefix = checkPrefix(`${urlOrClient.options.keyPrefix ?? ''}${prefix}`, 'keyPrefix + prefix');
    client = await start(cloneClient(urlOrClient, timeoutMs));
  } else {
    // What was received is not shown, since it may hold a password.
    const message = 'connect needs a redis:// or rediss:// URL with a host, or an ioredis client';
    throw new NifError('INVALID_REQUEST', message);
  }

  const backend = new RedisBackend(new Connection(client, timeoutMs), new Layout(prefix));
  await backend.prepare(checked.scores === 'float').catch(async (error) => {
    await backend.close();
    throw error;
  });
  return new BaseStore<Decoded<K>, Decoded<V>, Decoded<S>>(backend, checked);
}
