// What the store asks of an engine. Everything here has been validated, and is in stored terms.
import type { Score } from './types.ts';

/** A key or a value. A string stands for its UTF-8. */
export type Datum = string | Uint8Array;

/** Makes a key or a value for the user from part of a buffer, which it does not keep. */
export type Decode = (bytes: Buffer, start: number, end: number) => unknown;

export type Kind = 'collection' | 'queue';

/** Scores coming out of an engine are numbers whenever they are safe integers. */
export interface Found<V = unknown> {
  value: V | undefined;
  score: Score | undefined;
}

export interface StoredEntry extends Found<Buffer> {
  key: Buffer;
  expiresAt: number | undefined;
}

export const Filter = {
  /** Scores in range, by score and then by key. */
  byScore: 0,
  /** Scores in range, by key. */
  scored: 1,
  /** Keys without a score, by key. */
  unscored: 2,
  /** Every key, by key. */
  any: 3,
} as const;

export interface Query {
  filter: (typeof Filter)[keyof typeof Filter];
  reverse: boolean;
  /** Both ends are included. */
  min: Score;
  max: Score;
  offset: number;
  /** May be `Infinity`. */
  limit: number;
  prefix: Datum;
}

export interface Addition {
  op: 'add';
  name: string;
  key: Datum;
  value: Datum | undefined;
  score: Score | undefined;
  ttlMs: number | undefined;
  /** An expiry from a dump, in place of `ttlMs`. */
  expiresAt: number | undefined;
  onlyIfGreater: boolean;
}

/** A `ceiling` is the highest score that the caller can take. Passing it fails the write. */
export type Write =
  | Addition
  | { op: 'setScore'; name: string; key: Datum; score: Score | undefined; onlyIfGreater: boolean }
  | { op: 'increment'; name: string; key: Datum; by: Score; ceiling: Score }
  | { op: 'remove'; name: string; key: Datum }
  | { op: 'removeRange'; name: string; query: Query }
  /** Like `removeRange`, but only as much as makes a small step. */
  | { op: 'sweepRange'; name: string; query: Query }
  | { op: 'popRange'; name: string; query: Query; ceiling: Score }
  | { op: 'push'; name: string; left: boolean; value: Datum }
  | { op: 'pop'; name: string; left: boolean; decode: Decode }
  | { op: 'drop'; name: string; kind: Kind };

interface Results {
  add: boolean;
  setScore: boolean;
  increment: Score;
  remove: boolean;
  removeRange: number;
  sweepRange: number;
  popRange: StoredEntry[];
  push: number;
  /** What `decode` made of the item, or `undefined` if there was none. */
  pop: unknown;
  drop: undefined;
}

export type Result<W extends Write = Write> = Results[W['op']];

/** One step of an iteration. `next` is where to go on from, unless that was the end. */
export interface Step {
  entries: StoredEntry[];
  next: Buffer | undefined;
}

/** One step of a sweep. */
export interface Swept {
  removed: number;
  /** Whether another step may find more. */
  more: boolean;
}

/** The store at one instant. */
export interface Snapshot {
  names(kind: Kind): Promise<string[]>;
  step(collection: string, query: Query, after: Buffer | undefined): Promise<Step>;
  /** Some items of a queue from `start` on, and none past its end. */
  items(queue: string, start: number): Promise<Buffer[]>;
  /** Fails if the snapshot did not hold. */
  release(): Promise<void>;
}

export type Awaitable<T> = T | Promise<T>;

export interface Backend {
  write<W extends Write>(write: W): Promise<Result<W>>;
  /** All or none. */
  batch(writes: readonly Write[]): Promise<Result[]>;
  clear(): Promise<void>;
  /** Deletes some keys whose `ttlMs` has run out. `thorough` first looks for other clients' keys. */
  sweepExpired(thorough: boolean): Promise<Swept>;

  /** Without `decode`, values are left out. */
  get(
    collection: string,
    keys: readonly Datum[],
    decode: Decode | undefined,
  ): Awaitable<(Found | undefined)[]>;
  keys(collection: string, query: Query, decode: Decode): Awaitable<unknown[]>;
  count(collection: string, query: Query): Awaitable<number>;
  size(name: string, kind: Kind): Awaitable<number>;
  /** In byte order, with collections whose keys have all expired. */
  names(kind: Kind): Promise<string[]>;
  /** Always lets the event loop turn. It ignores the query's offset. */
  step(collection: string, query: Query, after: Buffer | undefined): Promise<Step>;
  /** Waits, taking nothing, and gives how many items seem to be there. It may give 0 at any time. */
  whenFilled(queue: string, signal: AbortSignal): Promise<number>;

  snapshot(): Promise<Snapshot>;
  flush(): Promise<void>;
  /** Waits for the calls under way. */
  close(): Promise<void>;
}
