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

/** A place in the order of a query. The score counts only in the order by score. */
export interface Place {
  score: Score | undefined;
  key: Datum;
}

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
  /** Only what comes after this. The offset counts from there. */
  after: Place | undefined;
}

/** Bits that say what must hold for a write to be made. */
export const Condition = { absent: 1, exists: 2, greater: 4, less: 8 } as const;

/** A call that takes or gives scores. It fails on a collection that has the other kind. */
interface Scored {
  name: string;
  /** Whether each score is the image of a float: the unsigned integer that sorts as it does. */
  float: boolean;
}

export interface Lifetime {
  ttlMs: number | undefined;
  /** An expiry from a dump, in place of `ttlMs`. */
  expiresAt?: number | undefined;
  /** Whether an expiry that the key has already stays. */
  keepTtl?: boolean;
}

export interface Addition extends Scored, Lifetime {
  op: 'add';
  key: Datum;
  value: Datum | undefined;
  score: Score | undefined;
  conditions: number;
}

/** In each field, `undefined` accepts anything, and `null` demands that the key have no such part. */
export interface Guard extends Scored {
  op: 'guard';
  key: Datum;
  exists: true | null | undefined;
  score: Score | null | undefined;
  value: Datum | null | undefined;
}

/** The first and the last index of some items. A negative one counts from the right. */
interface Ends {
  start: number;
  stop: number;
}

/** A `ceiling` is the highest score that the caller can take. Passing it fails the write. */
export type Write =
  | Addition
  | (Scored & { op: 'setScore'; key: Datum; score: Score | undefined; conditions: number })
  | (Scored & Lifetime & { op: 'increment'; key: Datum; by: Score; ceiling: Score })
  | { op: 'expire'; name: string; key: Datum; ttlMs: number | undefined }
  | { op: 'remove'; name: string; key: Datum }
  | (Scored & { op: 'removeRange'; query: Query })
  /** Removes a small step of the keys up to the query's `max`, which is an integer for either kind. */
  | { op: 'sweepRange'; name: string; query: Query }
  | (Scored & { op: 'popRange'; query: Query; ceiling: Score })
  | (Scored & { op: 'claim'; query: Query; score: Score })
  | Guard
  | (Scored & { op: 'guardCount'; query: Query; least: number; most: number })
  | { op: 'push'; name: string; left: boolean; value: Datum }
  | { op: 'pop'; name: string; left: boolean; decode: Decode }
  | { op: 'move'; name: string; left: boolean; target: string; toLeft: boolean; decode: Decode }
  | (Ends & { op: 'trim'; name: string })
  /** `most` may be `Infinity`. */
  | { op: 'removeItems'; name: string; left: boolean; most: number; value: Datum }
  | { op: 'drop'; name: string; kind: Kind };

export type Read =
  /** Without `decode`, values are left out. */
  | (Scored & { op: 'get'; keys: readonly Datum[]; decode: Decode | undefined })
  | (Scored & { op: 'keys'; query: Query; decode: Decode })
  | (Scored & { op: 'entries'; query: Query; decodeKey: Decode; decode: Decode })
  /** It always lets the event loop turn, and ignores the query's offset. */
  | (Scored & { op: 'step'; query: Query })
  | (Scored & { op: 'count'; query: Query })
  | (Scored & { op: 'rank'; key: Datum; reverse: boolean })
  | { op: 'ttl'; name: string; key: Datum }
  | { op: 'isFloat'; name: string }
  | { op: 'size'; name: string; kind: Kind }
  | (Ends & { op: 'slice'; name: string; decode: Decode })
  /** A small step of a queue's items from `start` on, and none past its end. */
  | { op: 'items'; name: string; start: number };

export type Call = Read | Write;
export type CallOf<Op extends Call['op']> = Extract<Call, { op: Op }>;

interface Results {
  add: boolean;
  setScore: boolean;
  increment: Score;
  expire: boolean;
  remove: boolean;
  removeRange: number;
  sweepRange: number;
  popRange: StoredEntry[];
  claim: StoredEntry[];
  guard: undefined;
  guardCount: undefined;
  push: number;
  /** What `decode` made of the item, or `undefined` if there was none. */
  pop: unknown;
  move: unknown;
  trim: number;
  removeItems: number;
  drop: undefined;

  get: (Found | undefined)[];
  keys: unknown[];
  entries: (Found & { key: unknown })[];
  step: Step;
  count: number;
  rank: number | undefined;
  /** `Infinity` for a key with no expiry. */
  ttl: number | undefined;
  isFloat: boolean;
  size: number;
  slice: unknown[];
  items: Buffer[];
}

export type Result<C extends Call = Call> = Results[C['op']];

/** The same bytes, safe from a caller who goes on to change them. */
export function owned(datum: Datum): string | Buffer {
  return typeof datum === 'string' ? datum : Buffer.from(datum);
}

/** The same read, for sending later. A query owns its bytes already. */
export function detached<R extends Read>(read: R): R {
  if (read.op === 'get') return { ...read, keys: read.keys.map(owned) };
  return 'key' in read ? { ...read, key: owned(read.key) } : read;
}

/** One step of an iteration. `next` is where to go on from, unless that was the end. */
export interface Step {
  entries: StoredEntry[];
  next: Place | undefined;
}

/** One step of a sweep. */
export interface Swept {
  removed: number;
  /** Whether another step may find more. */
  more: boolean;
}

export type Awaitable<T> = T | Promise<T>;

/** Each read sees the writes that were called before it. */
export interface Source {
  read<R extends Read>(read: R): Awaitable<Result<R>>;
  /** In byte order, with collections whose keys have all expired. */
  names(kind: Kind): Promise<string[]>;
}

/** The store at one instant. */
export interface Snapshot extends Source {
  /** Fails if the snapshot did not hold. */
  release(): Promise<void>;
}

/** A restore under way. Nothing that it has loaded can be seen until `publish` shows it all. */
export interface Stage {
  load(writes: readonly Write[]): Promise<unknown>;
  publish(): Promise<void>;
  discard(): Promise<void>;
}

/** Notices the pushes to a queue, or the scores set in a collection, from the moment it is made. */
export interface Watch {
  /** It may also resolve when nothing has changed. */
  changed(): Promise<void>;
  end(): void;
}

export interface Backend extends Source {
  /** How many writes have been called, if sweeps take turns with them and so have to keep pace. */
  readonly written?: number;
  write<W extends Write>(write: W): Promise<Result<W>>;
  /** All or none. */
  batch(calls: readonly Call[]): Promise<Result[]>;
  clear(): Promise<void>;
  /** Deletes some keys whose `ttlMs` has run out. `thorough` first looks for other clients' keys. */
  sweepExpired(thorough: boolean): Promise<Swept>;
  watch(name: string, kind: Kind): Awaitable<Watch>;

  snapshot(): Promise<Snapshot>;
  /** Ends any other restore. `float` says whether the dump may hold float scores. */
  stage(float: boolean): Promise<Stage>;
  flush(): Promise<void>;
  /** Waits for the calls under way. */
  close(): Promise<void>;
}
