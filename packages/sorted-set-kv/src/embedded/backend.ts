// The back end on the addon, whether this process has the store open or another serves it.
import { NifError } from '../../../core/src/errors.ts';
import {
  type Awaitable,
  type Backend,
  type Call,
  detached,
  Filter,
  type Kind,
  type Read,
  type Result,
  type Snapshot,
  type Stage,
  type Swept,
  type Watch,
  type Write,
} from '../backend.ts';
import type { Durability } from './api.ts';
import { type Engine, LEVELS } from './engine.ts';
import { Lane } from './lane.ts';
import { PendingNames } from './pending.ts';
import { names, SingleRead } from './protocol/reads.ts';
import * as writes from './protocol/writes.ts';

/** One read in this many takes the long way, so that a loop of awaited reads starves no timer. */
const READS_PER_TURN = 2048;
/** The most rows that a read takes inside a commit, where every other call waits for it. */
const SHORT_READ = 1000;

/** A form of the read that is sure to be quick, if there is one. A range is cut off. */
function shortForm(read: Read): Read | undefined {
  if (read.op === 'get') return read.keys.length <= SHORT_READ ? read : undefined;
  if (read.op === 'slice') {
    const { start, stop } = read;
    return start < 0 === stop < 0 && stop - start < SHORT_READ ? read : undefined;
  }
  if (read.op !== 'keys' && read.op !== 'entries') return read;
  if (read.query.filter !== Filter.byScore) return undefined;
  return { ...read, query: { ...read.query, limit: Math.min(read.query.limit, SHORT_READ + 1) } };
}

export class EmbeddedBackend<E extends Engine = Engine> implements Backend {
  readonly engine: E;
  written = 0;
  readonly #level: number;
  readonly #reads: Lane;
  readonly #writes: Lane;
  readonly #pending = new PendingNames();
  /** Reads that are waiting for writes. */
  readonly #delayed = new Set<Promise<unknown>>();
  /** The level of the group that is being gathered, which a flush raises. */
  #nextLevel: number;
  #readCount = 0;

  constructor(engine: E, durability: Durability) {
    this.engine = engine;
    this.#level = LEVELS[durability];
    this.#nextLevel = this.#level;
    this.#reads = new Lane((group) => engine.read(group));
    this.#writes = new Lane((group) => {
      const level = this.#nextLevel;
      this.#nextLevel = this.#level;
      this.#pending.sent();
      return engine.write(group, level);
    });
  }

  /** Resolves when the writes called so far have ended, even if the store can no longer write. */
  async #written(): Promise<void> {
    if (this.#writes.isBusy) await this.batch([]).catch(() => {});
  }

  write<W extends Write>(write: W): Promise<Result<W>> {
    this.#pending.add(write);
    if (write.op !== 'sweepRange') this.written++;
    return this.#writes.submit(new writes.SingleWrite(write));
  }

  batch(calls: readonly Call[]): Promise<Result[]> {
    for (const call of calls) this.#pending.add(call);
    this.written += calls.length;
    return this.#writes.submit(writes.batch(calls));
  }

  clear(): Promise<void> {
    this.#pending.addAll();
    return this.#writes.submit(writes.clear);
  }

  sweepExpired(): Promise<Swept> {
    return this.#writes.submit(writes.sweepExpired);
  }

  read<R extends Read>(read: R): Awaitable<Result<R>> {
    if (this.#writes.isBusy && this.#pending.has(read.name)) {
      return this.#delay(this.#readAfterWrites(detached(read)));
    }
    const request = new SingleRead(read);
    // Answering on this thread is quicker, since the trip to another costs far more.
    if (read.op !== 'step' && ++this.#readCount % READS_PER_TURN !== 0) {
      const reply = this.engine.readNow(request);
      if (reply) return request.unpack(reply);
    }
    return this.#reads.submit(request);
  }

  /** A short read takes its place among the writes. A long one starts when they have ended. */
  async #readAfterWrites<R extends Read>(read: R): Promise<Result<R>> {
    const short = shortForm(read);
    try {
      const [result] = await this.#writes.submit(writes.batch(short ? [short] : []));
      if (short && !(Array.isArray(result) && result.length > SHORT_READ))
        return result as Result<R>;
    } catch (error) {
      // A commit that fails must not fail the read. If the fault is the read's own, it comes again.
      if (error instanceof NifError && error.code === 'QUEUE_FULL') throw error;
    }
    return await this.#reads.submit(new SingleRead(read));
  }

  #delay<T>(read: Promise<T>): Promise<T> {
    this.#delayed.add(read);
    return read.finally(() => this.#delayed.delete(read));
  }

  async names(kind: Kind): Promise<string[]> {
    await this.#written();
    return await this.#reads.submit(names(kind));
  }

  watch(): Awaitable<Watch> {
    return this.engine.watch();
  }

  async snapshot(): Promise<Snapshot> {
    await this.#written();
    return {
      release: await this.engine.pause(),
      read: (read) => this.#reads.submit(new SingleRead(read)),
      names: (kind) => this.#reads.submit(names(kind)),
    };
  }

  async stage(): Promise<Stage> {
    const lane = this.#writes;
    const token = await lane.submit(writes.beginRestore);
    return {
      load: (some) => lane.submit(writes.inRestore(token, writes.batch(some))),
      publish: () => lane.submit(writes.inRestore(token, writes.publish)),
      discard: () => lane.submit(writes.inRestore(token, writes.discard)),
    };
  }

  async flush(): Promise<void> {
    this.#nextLevel = LEVELS.sync;
    await this.batch([]);
  }

  async compact(): Promise<void> {
    await this.#written();
    await this.engine.compact();
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.#delayed);
    await this.#reads.drained();
    await this.#writes.drained();
    await this.engine.close();
  }
}
