// `update`: a read, the user's function, and a write that is guarded by what was read.
import { setTimeout as sleep } from 'node:timers/promises';
import { NifError } from '../../core/src/errors.ts';
import { callback, checkOptions, invalid, type Schema } from '../../core/src/validate.ts';
import {
  type Addition,
  type Backend,
  type Datum,
  type Found,
  type Guard,
  owned,
} from './backend.ts';
import { type Codec, decodeBytes } from './codec.ts';
import { checkCollection, checkDuration, later } from './requests/checks.ts';
import { toAddition } from './requests/keys.ts';
import type { Item, Replacement, Score } from './types.ts';

type Change = (item: Item<unknown, Score> | undefined) => unknown;
type Stored = Item<unknown, Score> | undefined;

const MAX_PAUSE_MS = 32;

const schema: Schema<Replacement<unknown>> = {
  value: later,
  score: later,
  ttlMs: (value, name) => value === null || checkDuration(value, name),
};

/** The updates of one key, which run one after another so that they never conflict. */
interface Line {
  last: Promise<unknown>;
  /** Resolves once a function turns out to be asynchronous. It may be waiting for a read itself. */
  yielded: Promise<void>;
  yield(): void;
}

function newLine(): Line {
  const line = { last: Promise.resolve() } as Line;
  line.yielded = new Promise((resolve) => {
    line.yield = resolve;
  });
  return line;
}

const idOf = (key: Datum): string =>
  typeof key === 'string' ? key : Buffer.from(key).toString('hex');

export class Updates {
  readonly #backend: Backend;
  readonly #codec: Codec;
  readonly #collections = new Map<string, Map<string, Line>>();

  constructor(backend: Backend, codec: Codec) {
    this.#backend = backend;
    this.#codec = codec;
  }

  get isIdle(): boolean {
    return this.#collections.size === 0;
  }

  /** What a read must wait for: the updates called so far of some keys, of a collection, or of all. */
  before(name?: string, keys?: readonly Datum[]): Promise<unknown> | undefined {
    const all =
      name === undefined ? [...this.#collections.values()] : [this.#collections.get(name)];
    const lines = all.flatMap((byKey) =>
      keys ? keys.flatMap((key) => byKey?.get(idOf(key)) ?? []) : [...(byKey?.values() ?? [])],
    );
    if (lines.length === 0) return undefined;
    return Promise.all(lines.map(({ last, yielded }) => Promise.race([last, yielded])));
  }

  run(collection: string, given: unknown, change: Change): Promise<Stored> {
    const name = checkCollection(collection);
    const key = owned(this.#codec.key(given));
    callback(change, 'change');

    const id = idOf(key);
    const lines = this.#collections.get(name) ?? new Map<string, Line>();
    const earlier = lines.get(id);
    const line = earlier ?? newLine();
    this.#collections.set(name, lines.set(id, line));
    const start = (): Promise<Stored> => this.#apply(name, key, change, line);
    const stored = earlier ? earlier.last.then(start) : start();
    const leave = (): void => {
      if (line.last === last) lines.delete(id);
      if (lines.size === 0) this.#collections.delete(name);
    };
    const last = stored.then(leave, leave);
    line.last = last;
    return stored;
  }

  async #apply(name: string, key: Datum, change: Change, line: Line): Promise<Stored> {
    const { float } = this.#codec;
    for (let conflicts = 0; ; conflicts++) {
      const read = { op: 'get', name, float, keys: [key], decode: decodeBytes } as const;
      const [old] = (await this.#backend.read(read)) as (Found<Buffer> | undefined)[];
      const returned = change(this.#toItem(old));
      if (typeof (returned as PromiseLike<unknown>)?.then === 'function') line.yield();
      const addition = this.#toAddition(name, key, await returned);
      const stored = this.#toItem(addition);
      const [score, value] = [old?.score ?? null, old?.value ?? null];
      const guard: Guard = { op: 'guard', name, float, key, exists: undefined, score, value };
      try {
        await this.#backend.batch([guard, addition]);
        return stored;
      } catch (error) {
        if (!(error instanceof NifError && error.code === 'ABORTED')) throw error;
      }
      // Rivals that came back at once would meet again.
      if (conflicts > 1) await sleep(Math.random() * Math.min(conflicts, MAX_PAUSE_MS));
    }
  }

  #toAddition(name: string, key: Datum, returned: unknown): Addition {
    const what = 'the result of the function';
    if (returned === null) throw invalid(what, 'an object or undefined', returned);
    const { value, score, ttlMs } = checkOptions(returned as Replacement<unknown>, schema, what);
    const options = { value, score, ttlMs: ttlMs ?? undefined, keepTtl: ttlMs === undefined };
    return toAddition(this.#codec, name, key, options);
  }

  /** A copy that shares nothing with the record, since the function may change it. */
  #toItem(record: Found<Datum> | undefined): Stored {
    if ((record?.value ?? record?.score) === undefined) return undefined;
    const { value, score } = record as Found<Datum>;
    return {
      value: value === undefined ? value : this.#codec.toValue(Buffer.from(value)),
      score: this.#codec.toScore(score),
    };
  }
}
