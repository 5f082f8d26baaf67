import {
  type Call,
  type CallOf,
  type Decode,
  Filter,
  type Found,
  type Kind,
  type Read,
  type Result,
  type Step,
} from '../../backend.ts';
import { decodeText, SLICED_BYTES } from '../../codec.ts';
import { type Packer, slice, type Unpacker } from '../../packing.ts';
import {
  HAS_EXPIRY,
  HAS_SCORE,
  HAS_VALUE,
  packQuery,
  type Request,
  start,
  unpackEntry,
  unpackItem,
  unpackList,
} from './fields.ts';

const CODES: Record<Read['op'], number> = {
  get: 1,
  keys: 2,
  count: 3,
  step: 4,
  size: 5,
  items: 7,
  entries: 9,
  rank: 10,
  ttl: 11,
  slice: 12,
  isFloat: 13,
};
const LENGTH = 6;
const NAMES = 8;

export function isRead(call: Call): call is Read {
  return call.op in CODES;
}

/** Starts a request for the records of the keys that are packed after it. */
export function startGet(out: Packer, name: string, float: boolean, withValues: boolean): void {
  start(out, CODES.get, name, float);
  out.u8(withValues);
}

export function packRead(out: Packer, read: Read): void {
  const { name } = read;
  switch (read.op) {
    case 'get':
      startGet(out, name, read.float, read.decode !== undefined);
      for (const key of read.keys) out.short(key);
      break;
    case 'rank':
      start(out, CODES.rank, name, read.float);
      out.short(read.key);
      out.u8(read.reverse);
      break;
    case 'ttl':
      start(out, CODES.ttl, name);
      out.short(read.key);
      break;
    case 'size':
      start(out, read.kind === 'queue' ? LENGTH : CODES.size, name);
      break;
    case 'isFloat':
      start(out, CODES.isFloat, name);
      break;
    case 'items':
    case 'slice':
      start(out, CODES[read.op], name);
      out.i64(read.start);
      if (read.op === 'slice') out.i64(read.stop);
      break;
    default:
      start(out, CODES[read.op], name, read.float);
      packQuery(out, read.op === 'step' ? { ...read.query, offset: 0 } : read.query);
  }
}

export function unpackFound(input: Unpacker, decode: Decode | undefined): Found | undefined {
  const flags = input.u8();
  if (flags === 0) return undefined;
  const score = flags & HAS_SCORE ? input.u64() : undefined;
  if (flags & HAS_EXPIRY) input.u64();
  return { value: decode && flags & HAS_VALUE ? input.long(decode) : undefined, score };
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

function unpackEntries(
  input: Unpacker,
  { decodeKey, decode }: CallOf<'entries'>,
): Result<CallOf<'entries'>> {
  const ascii = input.u8() !== 0;
  const origin = input.at;
  // Cutting up one string is several times quicker than making each from its bytes.
  const all =
    ascii &&
    input.end - origin <= SLICED_BYTES &&
    input.bytes.toString('latin1', origin, input.end);
  const cut: Decode = (_, start, end) => (all as string).slice(start - origin, end - origin);
  const [toKey, toValue] = [decodeKey, decode].map((each) =>
    all && each === decodeText ? cut : each,
  );
  return unpackList(input, () => {
    const key = input.short(toKey);
    const { value, score } = unpackFound(input, toValue) as Found;
    return { key, value, score };
  });
}

function unpackStep(input: Unpacker, { query }: CallOf<'step'>): Step {
  const entries = unpackList(input, unpackEntry);
  const [more, place] = [input.u8(), input.short(slice)];
  if (!more) return { entries, next: undefined };
  if (query.filter !== Filter.byScore) return { entries, next: { score: undefined, key: place } };
  return { entries, next: { score: place.readBigUInt64BE(), key: place.subarray(8) } };
}

export function unpackRead(input: Unpacker, read: Read): Result {
  switch (read.op) {
    case 'get':
      return read.keys.map(() => unpackFound(input, read.decode));
    case 'keys':
      return unpackKeys(input, read.decode);
    case 'entries':
      return unpackEntries(input, read);
    case 'step':
      return unpackStep(input, read);
    case 'rank':
    case 'ttl': {
      const [found, number] = [input.u8(), input.u64()];
      return found ? (typeof number === 'bigint' ? Infinity : number) : undefined;
    }
    case 'isFloat':
      return input.u8() !== 0;
    case 'items':
      return unpackList(input, unpackItem);
    case 'slice':
      return unpackList(input, () => unpackItem(input, read.decode));
    default:
      return input.u64();
  }
}

/** A class, since two closures for each read would cost more than packing it. */
export class SingleRead<R extends Read> implements Request<Result<R>> {
  readonly #read: R;

  constructor(read: R) {
    this.#read = read;
  }

  pack(out: Packer): void {
    packRead(out, this.#read);
  }

  unpack(input: Unpacker): Result<R> {
    return unpackRead(input, this.#read) as Result<R>;
  }
}

export function names(kind: Kind): Request<string[]> {
  return {
    pack(out) {
      start(out, NAMES);
      out.u8(kind === 'queue');
    },
    unpack: (input) => unpackList(input, () => input.short(decodeText)),
  };
}
