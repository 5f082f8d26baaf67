// Makes ioredis clients that never send a command twice. By default both kinds resend what was in
// flight when a connection broke, and the server may have applied it already.
import { type ConnectionOptions, checkServerIdentity } from 'node:tls';
import type { Cluster, Redis, RedisOptions } from 'ioredis';
import { messageOf, NifError } from '../../../core/src/errors.ts';

export type Client = Redis | Cluster;

export function isCluster(client: Client): client is Cluster {
  return client.isCluster;
}

function atMostOnce(timeoutMs: number) {
  return {
    autoResendUnfulfilledCommands: false,
    // Rejects what is in flight as soon as the connection breaks.
    maxRetriesPerRequest: 0,
    reconnectOnError: null,
    enableAutoPipelining: false,
    lazyConnect: true,
    keyPrefix: '',
    stringNumbers: false,
    socketTimeout: timeoutMs,
    connectTimeout: timeoutMs,
  } satisfies RedisOptions;
}

const CLUSTER = {
  // With any delay, a command is sent again after its node's connection closes.
  retryDelayOnFailover: 0,
  retryDelayOnTryAgain: 20,
  scaleReads: 'master',
  enableOfflineQueue: true,
  enableAutoPipelining: false,
  lazyConnect: true,
  keyPrefix: '',
} as const;

/** A client of our own, with the settings of `model` and not yet connected. */
export function cloneClient(model: Client, timeoutMs: number): Client {
  const options = atMostOnce(timeoutMs);
  if (!isCluster(model)) return model.duplicate({ ...options, enableOfflineQueue: true });
  const redisOptions = { ...model.options.redisOptions, ...options };
  return model.duplicate([], { ...CLUSTER, redisOptions });
}

async function loadIoredis(): Promise<{ Redis: typeof Redis; Cluster: typeof Cluster }> {
  try {
    return await import('ioredis');
  } catch (cause) {
    const message = `@nif/sorted-set-kv/redis could not load ioredis (${messageOf(cause)}); run "npm install ioredis"`;
    throw new NifError('LOAD_ERROR', message, { cause });
  }
}

/** Connects a client. ioredis only says that it failed, and gives the reason as an event. */
export async function start(client: Client): Promise<Client> {
  let reason: unknown;
  // Later failures reach the callers whose commands they break.
  client.on('error', (error) => {
    reason ??= error;
  });
  try {
    await client.connect();
    // A refused SELECT leaves the client connected, to database 0.
    if (reason) throw reason;
    return client;
  } catch (failure) {
    client.disconnect();
    const cause = reason ?? failure;
    const message = `could not connect to Redis: ${messageOf(cause)}; check the address and the password`;
    // A failed AUTH carries its arguments.
    throw new NifError('CONNECTION_LOST', message, { cause: new Error(messageOf(cause)) });
  }
}

/** The host names that the nodes of a cluster announce, on Redis 7 and later. */
async function announcedHosts(client: Redis): Promise<string[]> {
  const nodes = await client.cluster('NODES').catch(() => '');
  return Array.from(String(nodes).matchAll(/^\S+ [^\s,]+,([^\s,]+)/gm), ([, host]) => host);
}

/**
 * A cluster gives the addresses of its nodes as numbers, while their certificates name hosts. So a
 * certificate may also be for the host of the URL, or for one that the server there has vouched for.
 */
function forHosts(hosts: string[]): ConnectionOptions {
  return {
    checkServerIdentity: (address, certificate) =>
      hosts.some((host) => !checkServerIdentity(host, certificate))
        ? undefined
        : checkServerIdentity(address, certificate),
  };
}

/** Connects to the server at `url`, or to its whole cluster if it is a node of one. */
export async function startFromUrl(url: string, timeoutMs: number): Promise<Client> {
  const { Redis, Cluster } = await loadIoredis();
  const client = (await start(new Redis(url, atMostOnce(timeoutMs)))) as Redis;
  // A user who may not run INFO can still pass a Cluster client.
  const info = await client.info('cluster').catch(() => '');
  if (!info.includes('cluster_enabled:1')) return client;
  const { host = '', port, username, password } = client.options;
  const tls = client.options.tls && forHosts([host, ...(await announcedHosts(client))]);
  client.disconnect();
  const redisOptions = { username, password, tls, ...atMostOnce(timeoutMs) };
  return await start(new Cluster([{ host, port }], { ...CLUSTER, redisOptions }));
}
