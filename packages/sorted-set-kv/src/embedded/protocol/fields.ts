// This folder packs the requests of the addon and unpacks its replies.
// `crates/sorted-set-kv/src/protocol` is the other side.
import { type ErrorCode, NifError } from '../../../../core/src/errors.ts';
import type { Decode, Query, StoredEntry } from '../../backend.ts';
import { decodeText } from '../../codec.ts';
import { type Packer, slice, type Unpacker } from '../../packing.ts';

/** Changes with any change to requests or replies, since processes that share a store exchange them. */
export const VERSION = 1;

export const HAS_VALUE = 1;
export const HAS_SCORE = 2;
export const HAS_EXPIRY = 4;
const UNSIGNED = 0x40;
const FLOAT = 0x80;

/** The first byte of each reply in a group. */
export const DONE = 0;
/** The read is a long one. The rest of the reply is what to send to have it run by itself. */
export const SENT_BACK = 2;

/** Whether this is such a read, and not a group. */
export function isAlone(sent: Buffer): boolean {
  return sent.readUInt32LE(0) === 0;
}
const FAILED = 1;

/** How to ask for something, and how to read the answer. */
export interface Request<T> {
  pack(out: Packer): void;
  unpack(input: Unpacker): T;
}

export function packFailure(out: Packer, { code, message, cause }: NifError): void {
  out.u8(FAILED);
  for (const part of [code, message, cause instanceof Error ? cause.message : '']) out.long(part);
}

export function unpackFailure(input: Unpacker): NifError {
  const [code, message, cause] = [
    input.long(decodeText),
    input.long(decodeText),
    input.long(decodeText),
  ];
  return new NifError(code as ErrorCode, message, cause ? { cause: new Error(cause) } : undefined);
}

/** Starts an operation. Without `float`, it works on either kind of score. */
export function start(out: Packer, code: number, name = '', float?: boolean): void {
  out.u8(float === undefined ? code : code | (float ? FLOAT : UNSIGNED));
  out.short(name);
}

export function packQuery(out: Packer, query: Query): void {
  const { after } = query;
  out.u8(query.filter);
  out.u8(query.reverse);
  out.u64(query.min);
  out.u64(query.max);
  out.u64(query.offset);
  out.u64(query.limit);
  out.short(query.prefix);
  out.u8(after !== undefined);
  if (after?.score !== undefined) {
    const place = Buffer.allocUnsafe(8);
    place.writeBigUInt64BE(BigInt(after.score));
    out.short(Buffer.concat([place, Buffer.from(after.key)]));
  } else if (after) {
    out.short(after.key);
  }
}

export function unpackList<T>(input: Unpacker, unpack: (input: Unpacker) => T): T[] {
  const items: T[] = [];
  for (let count = input.u32(); count > 0; count--) items.push(unpack(input));
  return items;
}

export function unpackEntry(input: Unpacker): StoredEntry {
  const key = input.short(slice);
  const flags = input.u8();
  const score = flags & HAS_SCORE ? input.u64() : undefined;
  const expiresAt = flags & HAS_EXPIRY ? Number(input.u64()) : undefined;
  return { key, score, expiresAt, value: flags & HAS_VALUE ? input.long(slice) : undefined };
}

export function unpackItem(input: Unpacker, decode: Decode = slice): unknown {
  return input.u8() ? input.long(decode) : undefined;
}
