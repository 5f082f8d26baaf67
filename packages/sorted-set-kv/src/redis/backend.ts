// The back end on Redis.
import { NifError } from '../../../core/src/errors.ts';
import { show } from '../../../core/src/validate.ts';
import {
  type Backend,
  type Datum,
  type Decode,
  Filter,
  type Found,
  type Kind,
  type Query,
  type Result,
  type Snapshot,
  type Step,
  type Swept,
  type Write,
} from '../backend.ts';
import { until } from '../waiting.ts';
import type { Argument, Connection } from './connection.ts';
import { Expiries, SWEEP_KEYS } from './expiries.ts';
import {
  DIGITS,
  hasExpiry,
  type Layout,
  parseRecord,
  queryArguments,
  toArgument,
  toHex,
} from './layout.ts';
import { toEntries, toKeys, toStep } from './replies.ts';
import { acrossStore, takeSnapshot } from './snapshot.ts';
import { isPlainAddition, putArguments, type Reply, toResult, writeArguments } from './writes.ts';

export class RedisBackend implements Backend {
  readonly #connection: Connection;
  readonly #layout: Layout;
  readonly #expiries: Expiries;
  readonly #watches = new Map<string, Promise<void>>();

  constructor(connection: Connection, layout: Layout) {
    this.#connection = connection;
    this.#layout = layout;
    this.#expiries = new Expiries(connection, layout);
  }

  write<W extends Write>(write: W): Promise<Result<W>> {
    return this.#write(write) as Promise<Result<W>>;
  }

  async #write(write: Write): Promise<Result> {
    const connection = this.#connection;
    const { name } = write;
    switch (write.op) {
      case 'push': {
        const [key, value] = [this.#layout.key(name, 'q'), toArgument(write.value)];
        return await connection.use((client) => client[write.left ? 'lpush' : 'rpush'](key, value));
      }
      case 'pop': {
        const [key, command] = [this.#layout.key(name, 'q'), write.left ? 'l' : 'r'] as const;
        return toResult(
          write,
          await connection.use((client) => client[`${command}popBuffer`](key)),
        );
      }
      case 'drop': {
        const layout = this.#layout;
        const keys = write.kind === 'queue' ? [layout.key(name, 'q')] : layout.collection(name);
        await connection.use((client) => client.unlink(keys));
        return undefined;
      }
      case 'removeRange':
        return await this.#removeRange<number>(name, write.query, '');
      case 'sweepRange':
        return await this.#removeRange<number>(name, { ...write.query, limit: SWEEP_KEYS }, '');
      case 'popRange':
        return toEntries(await this.#removeRange(name, write.query, toHex(write.ceiling)));
      default:
        return (await this.batch([write]))[0];
    }
  }

  #removeRange<T>(name: string, query: Query, ceiling: string): Promise<T> {
    const args = [ceiling, ...queryArguments(query)];
    return this.#connection.run('removeRange', this.#layout.collection(name), args);
  }

  async batch(writes: readonly Write[]): Promise<Result[]> {
    if (writes.length === 0) return [];
    const first = writes[0].name;
    if (writes.every(isPlainAddition) && writes.every(({ name }) => name === first)) {
      await this.#connection.run('put', this.#layout.collection(first), putArguments(writes));
      return writes.map(() => true);
    }
    this.#checkSlots(writes);
    const keys: string[] = [];
    const args: Argument[] = [];
    const starts = new Map<string, number>();
    for (const write of writes) {
      const { op, name } = write;
      const onQueue = op === 'push' || op === 'pop';
      const id = `${onQueue ? 'q' : 'c'}${name}`;
      if (!starts.has(id)) {
        starts.set(id, keys.length + 1);
        keys.push(...(onQueue ? [this.#layout.key(name, 'q')] : this.#layout.collection(name)));
      }
      args.push(...writeArguments(write, starts.get(id) as number));
    }
    const replies = await this.#connection.run<Reply[]>('write', keys, args);
    return writes.map((write, index) => {
      // Only now, so that a sweep which found no expiries just before cannot forget this one.
      if (write.op === 'add' && (write.ttlMs ?? write.expiresAt) !== undefined) {
        this.#expiries.expect(write.name, write.ttlMs ?? 0);
      }
      return toResult(write, replies[index]);
    });
  }

  /** Two names are refused even when they share a slot by luck, so that success is no accident. */
  #checkSlots(writes: readonly Write[]): void {
    if (!this.#connection.isCluster || this.#layout.isTagged) return;
    const other = writes.find(({ name }) => name !== writes[0].name);
    if (other === undefined) return;
    throw new NifError(
      'CROSS_SLOT',
      `Redis Cluster cannot change ${show(writes[0].name)} and ${show(other.name)} atomically; ` +
        "split the batch, or keep the store in one slot with a prefix such as '{app}:'",
    );
  }

  async clear(): Promise<void> {
    // A scan of a cluster must see the writes that were called before.
    if (this.#connection.isCluster && !this.#layout.isTagged) await this.flush();
    await acrossStore(this.#connection, this.#layout, 'clear', ['r', 's', 'k', 'x', 'q']);
  }

  sweepExpired(thorough: boolean): Promise<Swept> {
    return this.#expiries.sweep(thorough);
  }

  get(
    collection: string,
    keys: readonly Datum[],
    decode: Decode | undefined,
  ): Promise<(Found | undefined)[]> {
    const key = this.#layout.key(collection, 'r');
    const fields = keys.map(toArgument);
    // The script judges expiry by the server's clock. Most collections never need it.
    return this.#connection.use(async (client) => {
      if (fields.length === 0) return [];
      const known = this.#expiries.has(collection);
      let records = known ? undefined : await client.hmgetBuffer(key, fields as never);
      if (records === undefined || records.some(hasExpiry)) {
        if (!known) this.#expiries.expect(collection, 0);
        records = await this.#connection.run<(Buffer | null)[]>('get', [key], fields);
      }
      return records.map((record) => (record ? parseRecord(record, decode) : undefined));
    });
  }

  async keys(collection: string, query: Query, decode: Decode): Promise<unknown[]> {
    const packed = await this.#read<Buffer>('keys', collection, queryArguments(query));
    return toKeys(packed, query.filter === Filter.byScore ? DIGITS : 0, decode);
  }

  async count(collection: string, query: Query): Promise<number> {
    const [paged, count] = await this.#read<number[]>('count', collection, queryArguments(query));
    return paged ? count : Math.max(0, Math.min(count - query.offset, query.limit));
  }

  size(name: string, kind: Kind): Promise<number> {
    if (kind === 'collection') return this.#read('size', name, []);
    return this.#connection.use((client) => client.llen(this.#layout.key(name, 'q')));
  }

  async step(collection: string, query: Query, after: Buffer | undefined): Promise<Step> {
    const args = queryArguments({ ...query, offset: 0 }, after);
    return toStep(await this.#read('step', collection, args));
  }

  #read<T>(script: 'keys' | 'count' | 'size' | 'step', name: string, args: Argument[]): Promise<T> {
    return this.#connection.run(script, this.#layout.collection(name), args);
  }

  async names(kind: Kind): Promise<string[]> {
    const pattern = this.#layout.pattern(kind === 'queue' ? 'q' : 'r');
    return this.#layout.names(await this.#connection.scan(pattern));
  }

  async whenFilled(queue: string, signal: AbortSignal): Promise<number> {
    const length = await this.size(queue, 'queue');
    if (length > 0 || signal.aborted) return length;
    // A watch outlives those who gave up on it, and serves whoever comes next.
    const watch =
      this.#watches.get(queue) ??
      this.#connection
        .watchList(this.#layout.key(queue, 'q'))
        .finally(() => this.#watches.delete(queue));
    this.#watches.set(queue, watch);
    await until(watch, signal);
    return 1;
  }

  snapshot(): Promise<Snapshot> {
    return takeSnapshot(this.#connection, this.#layout);
  }

  async flush(): Promise<void> {
    await this.#connection.onMasters((master) => master.ping());
  }

  close(): Promise<void> {
    return this.#connection.close();
  }
}
