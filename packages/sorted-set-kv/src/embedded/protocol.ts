// The requests and replies of the addon. `crates/sorted-set-kv/src/protocol` is the other side.
import { type ErrorCode, NifError } from '../../../core/src/errors.ts';
import type {
  Datum,
  Decode,
  Found,
  Kind,
  Query,
  Result,
  Step,
  StoredEntry,
  Swept,
  Write,
} from '../backend.ts';
import { decodeText, SLICED_BYTES } from '../codec.ts';
import { type Packer, slice, type Unpacker } from '../packing.ts';

const HAS_VALUE = 1;
const HAS_SCORE = 2;
const HAS_EXPIRY = 4;
const HAS_TTL = 8;
const ONLY_IF_GREATER = 16;

/** How to ask for something, and how to read the answer. */
export interface Request<T> {
  pack(out: Packer): void;
  unpack(input: Unpacker): T;
}

const text = decodeText as (...part: Parameters<Decode>) => string;

export function unpackFailure(input: Unpacker): NifError {
  const [code, message, cause] = [input.long(text), input.long(text), input.long(text)];
  return new NifError(code as ErrorCode, message, cause ? { cause: new Error(cause) } : undefined);
}

function start(out: Packer, code: number, name: string): void {
  out.u8(code);
  out.short(name);
}

function packQuery(out: Packer, query: Query): void {
  out.u8(query.filter);
  out.u8(query.reverse);
  out.u64(query.min);
  out.u64(query.max);
  out.u64(query.offset);
  out.u64(query.limit);
  out.short(query.prefix);
}

function unpackList<T>(input: Unpacker, unpack: (input: Unpacker) => T): T[] {
  const items: T[] = [];
  for (let count = input.u32(); count > 0; count--) items.push(unpack(input));
  return items;
}

function unpackEntry(input: Unpacker): StoredEntry {
  const key = input.short(slice);
  const flags = input.u8();
  const score = flags & HAS_SCORE ? input.u64() : undefined;
  const expiresAt = flags & HAS_EXPIRY ? Number(input.u64()) : undefined;
  return { key, score, expiresAt, value: flags & HAS_VALUE ? input.long(slice) : undefined };
}

function unpackItem(input: Unpacker, decode: Decode = slice): unknown {
  return input.u8() ? input.long(decode) : undefined;
}

const WRITE_CODES: Record<Write['op'], number> = {
  add: 1,
  setScore: 2,
  increment: 3,
  remove: 4,
  removeRange: 5,
  popRange: 6,
  push: 7,
  pop: 8,
  drop: 9,
  sweepRange: 12,
};

function flag(field: unknown, bit: number): number {
  return field === undefined || field === false ? 0 : bit;
}

function packWrite(out: Packer, write: Write): void {
  start(out, WRITE_CODES[write.op], write.name);
  switch (write.op) {
    case 'add': {
      const { value, score, expiresAt, ttlMs } = write;
      out.short(write.key);
      out.u8(
        flag(value, HAS_VALUE) |
          flag(score, HAS_SCORE) |
          flag(expiresAt, HAS_EXPIRY) |
          flag(ttlMs, HAS_TTL) |
          flag(write.onlyIfGreater, ONLY_IF_GREATER),
      );
      if (score !== undefined) out.u64(score);
      if (expiresAt !== undefined) out.u64(expiresAt);
      if (ttlMs !== undefined) out.u64(ttlMs);
      if (value !== undefined) out.long(value);
      break;
    }
    case 'setScore':
      out.short(write.key);
      out.u8(flag(write.score, HAS_SCORE) | flag(write.onlyIfGreater, ONLY_IF_GREATER));
      if (write.score !== undefined) out.u64(write.score);
      break;
    case 'increment':
      out.short(write.key);
      out.u8(write.by < 0);
      out.u64(write.by < 0 ? -write.by : write.by);
      out.u64(write.ceiling);
      break;
    case 'remove':
      out.short(write.key);
      break;
    case 'removeRange':
    case 'sweepRange':
      packQuery(out, write.query);
      break;
    case 'popRange':
      packQuery(out, write.query);
      out.u64(write.ceiling);
      break;
    case 'push':
      out.u8(write.left);
      out.long(write.value);
      break;
    case 'pop':
      out.u8(write.left);
      break;
    case 'drop':
      out.u8(write.kind === 'queue');
  }
}

function unpackWrite(input: Unpacker, write: Write): Result {
  switch (write.op) {
    case 'add':
    case 'setScore':
    case 'remove':
      return input.u8() !== 0;
    case 'popRange':
      return unpackList(input, unpackEntry);
    case 'pop':
      return unpackItem(input, write.decode);
    case 'drop':
      return undefined;
    default:
      return input.u64();
  }
}

/** A class, since two closures for each write would cost more than packing it. */
export class SingleWrite<W extends Write> implements Request<Result<W>> {
  readonly #write: W;

  constructor(write: W) {
    this.#write = write;
  }

  pack(out: Packer): void {
    packWrite(out, this.#write);
  }

  unpack(input: Unpacker): Result<W> {
    return unpackWrite(input, this.#write) as Result<W>;
  }
}

export function batch(writes: readonly Write[]): Request<Result[]> {
  return {
    pack(out) {
      for (const each of writes) packWrite(out, each);
    },
    unpack: (input) => writes.map((each) => unpackWrite(input, each)),
  };
}

export const clear: Request<void> = { pack: (out) => start(out, 10, ''), unpack() {} };

export const sweepExpired: Request<Swept> = {
  pack: (out) => start(out, 11, ''),
  unpack: (input) => ({ removed: unpackNumber(input), more: input.u8() !== 0 }),
};

function unpackNumber(input: Unpacker): number {
  return Number(input.u64());
}

/** Starts a request for the records of the keys that are packed after it. */
export function startGet(out: Packer, collection: string, withValues: boolean): void {
  start(out, 1, collection);
  out.u8(withValues);
}

export function unpackFound(input: Unpacker, decode: Decode | undefined): Found | undefined {
  const flags = input.u8();
  if (flags === 0) return undefined;
  const score = flags & HAS_SCORE ? input.u64() : undefined;
  if (flags & HAS_EXPIRY) input.u64();
  return { value: decode && flags & HAS_VALUE ? input.long(decode) : undefined, score };
}

export function get(
  collection: string,
  keys: readonly Datum[],
  decode: Decode | undefined,
): Request<(Found | undefined)[]> {
  return {
    pack(out) {
      startGet(out, collection, decode !== undefined);
      for (const key of keys) out.short(key);
    },
    unpack: (input) => keys.map(() => unpackFound(input, decode)),
  };
}

function unpackKeys(input: Unpacker, decode: Decode): unknown[] {
  const ascii = input.u8() !== 0;
  const origin = input.at;
  if (!ascii || decode !== decodeText || input.end - origin > SLICED_BYTES) {
    return unpackList(input, () => input.short(decode));
  }
  const all = input.bytes.toString('latin1', origin, input.end);
  const keys = new Array<string>(input.u32());
  const { bytes } = input;
  for (let index = 0, end = 4; index < keys.length; index++) {
    const start = end + 2;
    end = start + (bytes[origin + end] | (bytes[origin + end + 1] << 8));
    keys[index] = all.slice(start, end);
  }
  return keys;
}

export function keys(collection: string, query: Query, decode: Decode): Request<unknown[]> {
  return {
    pack(out) {
      start(out, 2, collection);
      packQuery(out, query);
    },
    unpack: (input) => unpackKeys(input, decode),
  };
}

export function count(collection: string, query: Query): Request<number> {
  return {
    pack(out) {
      start(out, 3, collection);
      packQuery(out, query);
    },
    unpack: unpackNumber,
  };
}

export function step(collection: string, query: Query, after: Buffer | undefined): Request<Step> {
  return {
    pack(out) {
      start(out, 4, collection);
      packQuery(out, { ...query, offset: 0 });
      out.u8(after !== undefined);
      if (after) out.short(after);
    },
    unpack(input) {
      const entries = unpackList(input, unpackEntry);
      return { entries, next: input.u8() ? input.short(slice) : undefined };
    },
  };
}

export function size(name: string, kind: Kind): Request<number> {
  return { pack: (out) => start(out, kind === 'queue' ? 6 : 5, name), unpack: unpackNumber };
}

export function items(queue: string, from: number): Request<Buffer[]> {
  return {
    pack(out) {
      start(out, 7, queue);
      out.u64(from);
    },
    unpack: (input) => unpackList(input, unpackItem) as Buffer[],
  };
}

export function names(kind: Kind): Request<string[]> {
  return {
    pack(out) {
      start(out, 8, '');
      out.u8(kind === 'queue');
    },
    unpack: (input) => unpackList(input, () => input.short(text)),
  };
}
