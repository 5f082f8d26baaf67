// Commands and scripts on one server or a cluster, with coded errors.
import type { Writable } from 'node:stream';
import { messageOf, NifError } from '../../../core/src/errors.ts';
import { scoreTooLarge } from '../codec.ts';
import { closed } from '../store.ts';
import { type Client, cloneClient, isCluster, start } from './clients.ts';
import { type Script, scripts } from './scripts.ts';

export type Argument = string | number | Buffer;

/** ioredis adds a method for each script, which sends its text only when the server lacks it. */
type Scripted = Record<string, (...args: unknown[]) => Promise<unknown>>;

const METHODS = Object.fromEntries(Object.keys(scripts).map((name) => [name, `nif_${name}Buffer`]));
const MAX_BLOCK_MS = 5000;
const MAX_IDLE_WATCHERS = 4;
/** Enough to spread the cost of a system call, and few enough that the server works meanwhile. */
const CALLS_PER_WRITE = 16;

function toNifError(cause: unknown): NifError {
  if (cause instanceof NifError) return cause;
  const text = messageOf(cause);
  // ioredis's own error holds the whole command, with the user's keys and values.
  const options = { cause: new Error(text) };
  const [word, detail] = text.replace(/^ERR (?=NIF_)/, '').split(' ');
  if (word === 'NIF_SCORE') return scoreTooLarge(BigInt(`0x${detail}`));
  if (word === 'NIF_SUM') {
    const message = `the increment would take the score outside 0 to ${BigInt(`0x${detail}`)}`;
    return new NifError('OVERFLOW', message);
  }
  if (/\bOOM command not allowed|\bMISCONF/.test(text)) {
    return new NifError('DISK_FULL', `Redis has no room for the write: ${text}`, options);
  }
  if ((cause as Error).name === 'ReplyError') {
    return new NifError('RUNTIME_ERROR', `Redis refused the call: ${text}`, options);
  }
  const message =
    'the connection to Redis was lost; a write may or may not have been applied, and was not sent again';
  return new NifError('CONNECTION_LOST', message, options);
}

export class Connection {
  readonly isCluster: boolean;
  readonly #client: Client;
  readonly #timeoutMs: number;
  /** Further clients, since a blocking command holds up its connection. */
  readonly #watchers = new Set<Client>();
  readonly #idleWatchers: Client[] = [];
  #inFlight = 0;
  #corked: Writable | undefined;
  #gathered = 0;
  #onIdle: (() => void) | undefined;
  #closed = false;

  constructor(client: Client, timeoutMs: number) {
    this.isCluster = isCluster(client);
    this.#client = client;
    this.#timeoutMs = timeoutMs;
    for (const [name, lua] of Object.entries(scripts)) client.defineCommand(`nif_${name}`, { lua });
  }

  /** Runs commands on the main client. `close` waits for them. */
  async use<T>(commands: (client: Client) => Promise<T>): Promise<T> {
    this.#inFlight++;
    try {
      this.#gather();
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

  /** Lets the calls of one tick share writes to the socket. Their order stays as it is. */
  #gather(): void {
    const client = this.#client;
    if (isCluster(client) || client.status !== 'ready') return;
    if (this.#gathered === CALLS_PER_WRITE) this.#send();
    if (this.#gathered++ > 0) return;
    this.#corked = client.stream;
    this.#corked.cork();
    process.nextTick(this.#send);
  }

  readonly #send = (): void => {
    this.#corked?.uncork();
    this.#corked = undefined;
    this.#gathered = 0;
  };

  /** Strings in the reply are Buffers. */
  run<T>(script: Script, keys: string[], args: Argument[]): Promise<T> {
    return this.use(
      (client) =>
        (client as unknown as Scripted)[METHODS[script]](keys.length, keys, args) as Promise<T>,
    );
  }

  /** Runs `commands` on every master. */
  onMasters<T>(commands: (master: Client) => Promise<T>): Promise<T[]> {
    return this.use(async (client) => {
      // A cluster that is reconnecting lists no nodes, and holds a command back until it does.
      if (isCluster(client) && client.status !== 'ready') await client.ping();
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

  /** Waits a while for a list to have an item. Moving its head to its head changes nothing. */
  async watchList(key: string): Promise<void> {
    let watcher = this.#idleWatchers.pop();
    try {
      if (watcher === undefined) {
        watcher = cloneClient(this.#client, this.#timeoutMs);
        this.#watchers.add(watcher);
        await start(watcher);
      }
      if (this.#closed) throw closed();
      const seconds = Math.min(MAX_BLOCK_MS, this.#timeoutMs / 2) / 1000;
      await watcher.blmoveBuffer(key, key, 'LEFT', 'LEFT', seconds);
      if (this.#idleWatchers.length < MAX_IDLE_WATCHERS) this.#idleWatchers.push(watcher);
      else this.#dismiss(watcher);
    } catch (cause) {
      if (watcher) this.#dismiss(watcher);
      throw toNifError(cause);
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
