// Commands and the script, on one server or a cluster, with coded errors.
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../core/src/errors.ts';
import { closed } from '../store.ts';
import { type Client, cloneClient, isCluster, start } from './clients.ts';
import { isFromReplica, isMigrating, notSent, toNifError } from './failures.ts';
import type { Argument } from './group.ts';
import type { Script } from './lua/script.ts';

export const TIMEOUT_MS = 30_000;
export const MAX_BLOCK_MS = 5000;
const MAX_IDLE_WATCHERS = 4;
const RETRY_MS = 20;
/** How long writes wait for the address to lead to a master again, before they fail. */
const FAILOVER_MS = 2000;
/** Once writes have stopped waiting, the pause between two tries to reach a master. */
const REDIAL_MS = 500;

/** The name of the first of some events. `once` of `node:events` would reject on an error. */
function firstOf(client: Client, ...events: string[]): Promise<string> {
  return new Promise((resolve) => {
    const listeners = events.map((event) => () => {
      for (const [at, listener] of listeners.entries()) client.off(events[at], listener);
      resolve(event);
    });
    for (const [at, listener] of listeners.entries()) client.on(events[at], listener);
  });
}

export class Connection {
  readonly isCluster: boolean;
  readonly #client: Client;
  readonly #timeoutMs: number;
  /** Further clients, since a blocking command holds up its connection. */
  readonly #watchers = new Set<Client>();
  readonly #idleWatchers: Client[] = [];
  #reconnecting: Promise<string> | undefined;
  /** When the present run of refusals by a replica began, when the last came, and the last reconnection. */
  readonly #replica = { since: 0, seen: -Infinity, left: -Infinity };
  #inFlight = 0;
  #onIdle: (() => void) | undefined;
  #closed = false;

  constructor(client: Client, timeoutMs: number) {
    this.isCluster = isCluster(client);
    this.#client = client;
    this.#timeoutMs = timeoutMs;
  }

  /** Runs commands on the main client. `close` waits for them. */
  async use<T>(commands: (client: Client) => Promise<T>): Promise<T> {
    this.#inFlight++;
    try {
      if (this.#client.status !== 'ready') await this.#whenReady();
      return await commands(this.#client);
    } catch (cause) {
      const error = toNifError(cause);
      // Without its retries, ioredis does not look for a node's successor by itself.
      if (error.code === 'CONNECTION_LOST' && isCluster(this.#client)) {
        this.#client.refreshSlotsCache();
      }
      throw error;
    } finally {
      if (--this.#inFlight === 0) this.#onIdle?.();
    }
  }

  /** ioredis would hold the commands back itself, but could not say whether it had sent them. */
  async #whenReady(): Promise<void> {
    if (this.#closed) throw closed();
    if (this.#client.status === 'end') this.#client.connect().catch(() => {});
    this.#reconnecting ??= firstOf(this.#client, 'ready', 'close', 'end').finally(() => {
      this.#reconnecting = undefined;
    });
    if ((await this.#reconnecting) !== 'ready') throw notSent();
  }

  /** Runs the script. It is sent again only when the server has said that it did not run it. */
  run({ text, hash }: Script, keys: string[], args: Argument[]): Promise<Buffer> {
    return this.use(async (client) => {
      const deadline = performance.now() + this.#timeoutMs;
      for (let known = true; ; ) {
        const [command, script] = known ? ['evalsha', hash] : ['eval', text];
        try {
          return (await client.callBuffer(command, [
            script,
            keys.length,
            ...keys,
            ...args,
          ])) as Buffer;
        } catch (error) {
          const refusal = messageOf(error);
          if (refusal.startsWith('NOSCRIPT')) known = false;
          else if (isMigrating(refusal) && performance.now() < deadline) await sleep(RETRY_MS);
          else throw error;
        }
      }
    });
  }

  /** After a replica has refused a write: reconnects, and says whether to send the write again. */
  async leaveReplica(): Promise<boolean> {
    const [replica, client, now] = [this.#replica, this.#client, performance.now()];
    if (now - replica.seen > FAILOVER_MS) replica.since = now;
    replica.seen = now;
    const patient = now - replica.since < Math.min(FAILOVER_MS, this.#timeoutMs);
    if (!patient && now - replica.left < REDIAL_MS) return false;
    replica.left = now;
    if (isCluster(client)) {
      client.refreshSlotsCache();
      await sleep(RETRY_MS);
    } else if (client.status === 'ready') {
      const ended = firstOf(client, 'close');
      client.disconnect(true);
      await ended;
    }
    return patient;
  }

  /** Runs `commands` on every master. */
  onMasters<T>(commands: (master: Client) => Promise<T>): Promise<T[]> {
    return this.use(async (client) => {
      if (!isCluster(client)) return [await commands(client)];
      const masters = new Set(client.slots.map(([master]) => master));
      const nodes = client.nodes('master');
      const reachable = new Set(nodes.map(({ options }) => `${options.host}:${options.port}`));
      for (const master of masters) {
        if (!reachable.has(master)) throw new Error(`the master ${master} is not connected`);
      }
      return await Promise.all(nodes.map(commands));
    });
  }

  /** The keys that match a pattern. Some may come twice. */
  async scan(pattern: string): Promise<string[]> {
    const found = await this.onMasters(async (master) => {
      const pages: string[][] = [];
      let cursor = '0';
      do {
        const [next, keys] = await master.scan(cursor, 'MATCH', pattern, 'COUNT', 1000);
        pages.push(keys);
        cursor = next;
      } while (cursor !== '0');
      return pages;
    });
    return found.flat(2);
  }

  /** Runs a command that blocks for up to `ms`, on a connection of its own. */
  async block(command: (watcher: Client, ms: number) => Promise<unknown>): Promise<void> {
    let watcher = this.#idleWatchers.pop();
    try {
      if (this.#closed) throw closed();
      if (watcher === undefined) {
        watcher = cloneClient(this.#client, this.#timeoutMs);
        this.#watchers.add(watcher);
        await start(watcher);
      }
      if (this.#closed) throw closed();
      await command(watcher, Math.min(MAX_BLOCK_MS, Math.ceil(this.#timeoutMs / 2)));
      if (this.#idleWatchers.length < MAX_IDLE_WATCHERS) this.#idleWatchers.push(watcher);
      else this.#dismiss(watcher);
    } catch (cause) {
      if (watcher) this.#dismiss(watcher);
      // The wait goes on, through a new connection.
      const text = messageOf(cause);
      if (!isFromReplica(text) && !isMigrating(text)) throw toNifError(cause);
      await sleep(RETRY_MS);
    }
  }

  #dismiss(watcher: Client): void {
    this.#watchers.delete(watcher);
    watcher.disconnect();
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const watcher of this.#watchers) this.#dismiss(watcher);
    if (this.#inFlight > 0) {
      await new Promise<void>((resolve) => {
        this.#onIdle = resolve;
      });
    }
    this.#client.disconnect();
  }
}
