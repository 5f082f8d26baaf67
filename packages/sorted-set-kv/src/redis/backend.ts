// The back end on Redis.
import type {
  Backend,
  Call,
  Kind,
  Read,
  Result,
  Snapshot,
  Stage,
  Swept,
  Watch,
  Write,
} from '../backend.ts';
import { unlink } from './across.ts';
import { Calls } from './calls.ts';
import type { Connection } from './connection.ts';
import { Expiries } from './expiries.ts';
import { Lanes } from './lane.ts';
import { type Layout, PARTS } from './layout.ts';
import { takeSnapshot } from './snapshot.ts';
import { beginRestore, discardRestores, finishRestore } from './stage.ts';
import { checkVersion } from './version.ts';
import { Watches } from './watches.ts';

export class RedisBackend implements Backend {
  readonly #connection: Connection;
  readonly #layout: Layout;
  readonly #lanes: Lanes;
  readonly #expiries: Expiries;
  readonly #calls: Calls;
  readonly #watches: Watches;

  constructor(connection: Connection, layout: Layout) {
    this.#connection = connection;
    this.#layout = layout;
    this.#lanes = new Lanes(connection, connection.isCluster && !layout.isTagged);
    this.#expiries = new Expiries(this.#lanes, layout);
    this.#calls = new Calls(this.#lanes, layout, this.#expiries);
    this.#watches = new Watches(this.#lanes, layout);
  }

  /** Makes sure that the store can be used, with float scores if `float`. */
  async prepare(float: boolean): Promise<void> {
    await checkVersion(this.#connection, this.#layout.versionKey, float);
    await finishRestore(this.#lanes, this.#layout);
  }

  write<W extends Write>(write: W): Promise<Result<W>> {
    return this.#calls.one(write);
  }

  read<R extends Read>(read: R): Promise<Result<R>> {
    return this.#calls.one(read);
  }

  batch(calls: readonly Call[]): Promise<Result[]> {
    return this.#calls.batch(calls);
  }

  clear(): Promise<void> {
    const clear = async (lanes: Lanes): Promise<void> => {
      await Promise.all([discardRestores(lanes, this.#layout), unlink(lanes, this.#layout, PARTS)]);
    };
    return this.#lanes.areSpread ? this.#lanes.alone(clear) : clear(this.#lanes);
  }

  sweepExpired(thorough: boolean): Promise<Swept> {
    return this.#expiries.sweep(thorough);
  }

  async names(kind: Kind): Promise<string[]> {
    await this.#lanes.answered();
    const pattern = this.#layout.pattern(kind === 'queue' ? 'q' : 'r');
    return this.#layout.names(await this.#connection.scan(pattern));
  }

  watch(name: string, kind: Kind): Promise<Watch> {
    return this.#watches.start(name, kind);
  }

  snapshot(): Promise<Snapshot> {
    return takeSnapshot(this.#calls);
  }

  async stage(float: boolean): Promise<Stage> {
    if (float) await checkVersion(this.#connection, this.#layout.versionKey, float);
    return await beginRestore(this.#calls, () => this.#expiries.rediscover());
  }

  async flush(): Promise<void> {
    await this.#lanes.answered();
    await this.#connection.onMasters((master) => master.ping());
  }

  async close(): Promise<void> {
    await this.#lanes.drained();
    await this.#connection.close();
  }
}
