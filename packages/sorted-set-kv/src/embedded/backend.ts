// The back end on the addon.
import { runJob } from '../../../core/src/job.ts';
import type {
  Awaitable,
  Backend,
  Datum,
  Decode,
  Found,
  Kind,
  Query,
  Result,
  Snapshot,
  Step,
  Swept,
  Write,
} from '../backend.ts';
import { native } from '../native.ts';
import type { Unpacker } from '../packing.ts';
import { until } from '../waiting.ts';
import type { Durability } from './api.ts';
import { Lane } from './lane.ts';
import * as protocol from './protocol.ts';
import { readNow, startRead, writeNow } from './scratch.ts';

const LEVELS: Record<Durability, number> = { buffered: 0, process: 1, sync: 2 };
/** The longest that a buffered write stays in this process alone, while the event loop turns. */
const BUFFER_MS = 100;
/** One read in this many takes the long way, so that a loop of awaited reads starves no timer. */
const READS_PER_TURN = 2048;

/** After a slow or a vain try on this thread, commits take the long way for a multiple of its time. */
const SLOW_COMMIT_MS = 2;
const REST_FACTOR = 20;

const buffering = new Set<number>();

function drainAtExit(): void {
  for (const handle of buffering) native.drain(handle);
}

export class EmbeddedBackend implements Backend {
  readonly #handle: number;
  readonly #level: number;
  readonly #reads: Lane;
  readonly #writes: Lane;
  /** The level of the group that is being gathered, which a flush raises. */
  #nextLevel: number;
  #drainTimer: NodeJS.Timeout | undefined;
  #restUntil = 0;
  #readCount = 0;
  #watch: { pushed: Promise<void>; watchers: number } | undefined;

  constructor(handle: number, durability: Durability) {
    this.#handle = handle;
    this.#level = LEVELS[durability];
    this.#nextLevel = this.#level;
    this.#reads = new Lane((group) => native.read(handle, group).result);
    this.#writes = new Lane((group) => this.#commit(group));
    if (durability === 'buffered') {
      if (buffering.size === 0) process.on('exit', drainAtExit);
      buffering.add(handle);
    }
  }

  #commit(group: Buffer): Buffer | Promise<Buffer> {
    const level = this.#nextLevel;
    this.#nextLevel = this.#level;
    if (level === LEVELS.buffered) {
      this.#drainTimer ??= setTimeout(() => {
        this.#drainTimer = undefined;
        // What could not be written stays buffered, and the next flush or close reports it.
        this.#barrier(LEVELS.process).catch(() => {});
      }, BUFFER_MS).unref();
    }
    const plain = level === this.#level && level !== LEVELS.sync;
    return (plain && this.#commitHere(group)) || native.write(this.#handle, group, level).result;
  }

  /** Commits on this thread if that is quick, since the trip to another costs far more. */
  #commitHere(group: Buffer): Buffer | undefined {
    const start = performance.now();
    if (start < this.#restUntil) return undefined;
    const replies = writeNow(this.#handle, group, this.#level === LEVELS.buffered);
    const elapsed = performance.now() - start;
    if (!replies || elapsed > SLOW_COMMIT_MS) this.#restUntil = start + elapsed * REST_FACTOR;
    return replies;
  }

  /** Waits until the writes called so far have been committed, at `level` or better. */
  async #barrier(level: number): Promise<void> {
    this.#nextLevel = Math.max(this.#nextLevel, level);
    await this.batch([]);
  }

  write<W extends Write>(write: W): Promise<Result<W>> {
    return this.#writes.submit(new protocol.SingleWrite(write));
  }

  batch(writes: readonly Write[]): Promise<Result[]> {
    return this.#writes.submit(protocol.batch(writes));
  }

  clear(): Promise<void> {
    return this.#writes.submit(protocol.clear);
  }

  sweepExpired(): Promise<Swept> {
    return this.#writes.submit(protocol.sweepExpired);
  }

  readSync<T>(request: protocol.Request<T>): T {
    request.pack(startRead());
    return request.unpack(readNow(this.#handle, true) as Unpacker);
  }

  /** `readSync` for one key, with no request object. */
  getSync(collection: string, key: Datum, decode: Decode | undefined): Found | undefined {
    const out = startRead();
    protocol.startGet(out, collection, decode !== undefined);
    out.short(key);
    return protocol.unpackFound(readNow(this.#handle, true) as Unpacker, decode);
  }

  /** Answers on this thread if that is quick, since the trip to another costs far more. */
  #read<T>(request: protocol.Request<T>): Awaitable<T> {
    if (++this.#readCount % READS_PER_TURN !== 0) {
      request.pack(startRead());
      const reply = readNow(this.#handle, false);
      if (reply) return request.unpack(reply);
    }
    return this.#reads.submit(request);
  }

  get(
    collection: string,
    keys: readonly Datum[],
    decode: Decode | undefined,
  ): Awaitable<(Found | undefined)[]> {
    return this.#read(protocol.get(collection, keys, decode));
  }

  keys(collection: string, query: Query, decode: Decode): Awaitable<unknown[]> {
    return this.#read(protocol.keys(collection, query, decode));
  }

  count(collection: string, query: Query): Awaitable<number> {
    return this.#read(protocol.count(collection, query));
  }

  size(name: string, kind: Kind): Awaitable<number> {
    return this.#read(protocol.size(name, kind));
  }

  names(kind: Kind): Promise<string[]> {
    return this.#reads.submit(protocol.names(kind));
  }

  step(collection: string, query: Query, after: Buffer | undefined): Promise<Step> {
    return this.#reads.submit(protocol.step(collection, query, after));
  }

  async whenFilled(queue: string, signal: AbortSignal): Promise<number> {
    // The watch starts before the look at the queue, so that no push falls between the two.
    const watch = this.#watch ?? this.#startWatch();
    watch.watchers++;
    try {
      const length = await this.size(queue, 'queue');
      if (length === 0) await until(watch.pushed, signal);
      return length;
    } finally {
      // A watch that nobody needs would keep the process alive.
      if (--watch.watchers === 0 && this.#watch === watch) {
        this.#watch = undefined;
        native.wake(this.#handle);
      }
    }
  }

  #startWatch(): { pushed: Promise<void>; watchers: number } {
    const end = (): void => {
      if (this.#watch === watch) this.#watch = undefined;
    };
    const watch = { pushed: native.nextPush(this.#handle).result.then(end, end), watchers: 0 };
    this.#watch = watch;
    return watch;
  }

  async snapshot(): Promise<Snapshot> {
    // A store that can no longer write must still be able to make a backup.
    await this.#barrier(this.#level).catch(() => {});
    const release = async (): Promise<void> => native.resume(this.#handle);
    await runJob(() => native.pause(this.#handle)).catch(async (error) => {
      await release();
      throw error;
    });
    return {
      names: (kind) => this.names(kind),
      step: (collection, query, after) => this.step(collection, query, after),
      items: (queue, start) => this.#reads.submit(protocol.items(queue, start)),
      release,
    };
  }

  flush(): Promise<void> {
    return this.#barrier(LEVELS.sync);
  }

  async compact(): Promise<void> {
    await this.#barrier(this.#level);
    await runJob(() => native.compact(this.#handle));
  }

  async close(): Promise<void> {
    await this.#reads.drained();
    await this.#writes.drained();
    clearTimeout(this.#drainTimer);
    if (buffering.delete(this.#handle) && buffering.size === 0) process.off('exit', drainAtExit);
    await runJob(() => native.close(this.#handle));
  }
}
