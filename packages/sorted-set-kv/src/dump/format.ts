// The dump file, which `docs/kv-format.md` describes: a header, blocks, and a checksum.
import type { StoredEntry, Write } from '../backend.ts';
import { decodeText } from '../codec.ts';
import { limits } from '../limits.ts';
import { type Packer, slice, Unpacker } from '../packing.ts';
import { isFloatImage } from '../scores.ts';

export const MAGIC = 'NIFKVDMP';
/** Version 2 adds float scores. A dump that has none is written as version 1. */
export const VERSION = 2;
export const HEADER_BYTES: number = MAGIC.length + 4;
export const MAX_BLOCK_BYTES: number = 64 << 20;
export const CHECKSUM = 'sha256';
export const CHECKSUM_BYTES = 32;

const KEYS = 1;
const ITEMS = 2;
const FLOAT_KEYS = 3;
const HAS_VALUE = 1;
const HAS_SCORE = 2;
const HAS_EXPIRY = 4;

export function packHeader(out: Packer, float: boolean): void {
  out.raw(Buffer.from(MAGIC));
  out.raw(Buffer.of(float ? 2 : 1, 0, 0, 0));
}

function block(out: Packer, kind: number, name: string, fill: () => void): void {
  const frame = out.startFrame();
  out.u8(kind);
  out.short(name);
  fill();
  out.endFrame(frame);
}

export function packKeys(out: Packer, name: string, float: boolean, entries: StoredEntry[]): void {
  block(out, float ? FLOAT_KEYS : KEYS, name, () => {
    for (const { key, value, score, expiresAt } of entries) {
      out.short(key);
      out.u8(
        (value === undefined ? 0 : HAS_VALUE) |
          (score === undefined ? 0 : HAS_SCORE) |
          (expiresAt === undefined ? 0 : HAS_EXPIRY),
      );
      if (score !== undefined) out.u64(score);
      if (expiresAt !== undefined) out.u64(expiresAt);
      if (value !== undefined) out.long(value);
    }
  });
}

export function packItems(out: Packer, name: string, items: Buffer[]): void {
  block(out, ITEMS, name, () => {
    for (const item of items) out.long(item);
  });
}

function atMost(bytes: Buffer, limit: number): Buffer {
  if (bytes.length > limit) throw new RangeError(`a field has over ${limit} bytes`);
  return bytes;
}

function parseKey(input: Unpacker, name: string, float: boolean): Write {
  const key = atMost(input.short(slice), limits.keyBytes);
  const flags = input.u8();
  const score = flags & HAS_SCORE ? input.u64() : undefined;
  const expiresAt = flags & HAS_EXPIRY ? input.u64() : undefined;
  const isNumber = !float || score === undefined || isFloatImage(score);
  if (
    flags > 7 ||
    !(flags & (HAS_VALUE | HAS_SCORE)) ||
    !isNumber ||
    typeof expiresAt === 'bigint'
  ) {
    throw new RangeError('a record is not valid');
  }
  const value = flags & HAS_VALUE ? atMost(input.long(slice), limits.valueBytes) : undefined;
  return {
    op: 'add',
    name,
    float,
    key,
    value,
    score,
    ttlMs: undefined,
    expiresAt,
    keepTtl: false,
    conditions: 0,
  };
}

function parseItem(input: Unpacker, name: string): Write {
  return { op: 'push', name, left: false, value: atMost(input.long(slice), limits.valueBytes) };
}

/** The writes that restore one block. It throws a plain error if the block is not well formed. */
export function parseBlock(bytes: Buffer, version: number): Write[] {
  const input = new Unpacker(bytes);
  const kind = input.u8();
  const float = kind === FLOAT_KEYS && version >= 2;
  if (kind !== KEYS && kind !== ITEMS && !float) throw new RangeError(`a block is of kind ${kind}`);
  const nameBytes = atMost(input.short(slice), limits.nameBytes);
  const name = decodeText(nameBytes, 0, nameBytes.length);
  const writes: Write[] = [];
  while (input.at < input.end) {
    writes.push(kind === ITEMS ? parseItem(input, name) : parseKey(input, name, float));
  }
  if (input.at > input.end) throw new RangeError('a field runs past its block');
  return writes;
}
