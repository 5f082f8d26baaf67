// The dump file, which `docs/kv-format.md` describes: a header, blocks, and a checksum.
import { NifError } from '../../../core/src/errors.ts';
import type { StoredEntry, Write } from '../backend.ts';
import { decodeText } from '../codec.ts';
import { limits } from '../limits.ts';
import { Packer, slice, Unpacker } from '../packing.ts';

export const MAGIC = 'NIFKVDMP';
export const VERSION = 1;
export const HEADER_BYTES: number = MAGIC.length + 4;
export const MAX_BLOCK_BYTES: number = 64 << 20;
export const CHECKSUM = 'sha256';
export const CHECKSUM_BYTES = 32;

const KEYS = 1;
const ITEMS = 2;
const HAS_VALUE = 1;
const HAS_SCORE = 2;
const HAS_EXPIRY = 4;

export function header(): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES);
  bytes.writeUInt32LE(VERSION, bytes.write(MAGIC));
  return bytes;
}

function block(kind: number, name: string, fill: (out: Packer) => void): Buffer {
  const out = new Packer(Buffer.allocUnsafe(64 << 10));
  const frame = out.startFrame();
  out.u8(kind);
  out.short(name);
  fill(out);
  out.endFrame(frame);
  return out.packed();
}

export function keysBlock(collection: string, entries: StoredEntry[]): Buffer {
  return block(KEYS, collection, (out) => {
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

export function itemsBlock(queue: string, items: Buffer[]): Buffer {
  return block(ITEMS, queue, (out) => {
    for (const item of items) out.long(item);
  });
}

function atMost(bytes: Buffer, limit: number): Buffer {
  if (bytes.length > limit) throw new RangeError(`a field has over ${limit} bytes`);
  return bytes;
}

function parseKey(input: Unpacker, name: string): Write {
  const key = atMost(input.short(slice), limits.keyBytes);
  const flags = input.u8();
  const score = flags & HAS_SCORE ? input.u64() : undefined;
  const expiresAt = flags & HAS_EXPIRY ? input.u64() : undefined;
  if (flags > 7 || typeof expiresAt === 'bigint') throw new RangeError('a record is not valid');
  const value = flags & HAS_VALUE ? atMost(input.long(slice), limits.valueBytes) : undefined;
  return { op: 'add', name, key, value, score, ttlMs: undefined, expiresAt, onlyIfGreater: false };
}

function parseItem(input: Unpacker, name: string): Write {
  return { op: 'push', name, left: false, value: atMost(input.long(slice), limits.valueBytes) };
}

/** The writes that restore one block. It throws a plain error if the block is not well formed. */
export function parseBlock(bytes: Buffer): Write[] {
  const input = new Unpacker(bytes);
  const kind = input.u8();
  if (kind !== KEYS && kind !== ITEMS) throw new RangeError(`a block is of kind ${kind}`);
  const nameBytes = atMost(input.short(slice), limits.nameBytes);
  const name = decodeText(nameBytes, 0, nameBytes.length) as string;
  const writes: Write[] = [];
  while (input.at < input.end) writes.push((kind === KEYS ? parseKey : parseItem)(input, name));
  if (input.at > input.end) throw new RangeError('a field runs past its block');
  return writes;
}

/** Gives a failure of the file system its code. Other errors pass through. */
export function fileError(error: unknown, path: string): unknown {
  if (!(error instanceof Error) || !('syscall' in error)) return error;
  const { code } = error as NodeJS.ErrnoException;
  const cause = { cause: error };
  if (code === 'ENOENT') return new NifError('NOT_FOUND', `${path}: no such file or folder`, cause);
  if (code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG') {
    return new NifError('DISK_FULL', `there is no room to write ${path}; free some space`, cause);
  }
  return new NifError('IO_ERROR', `could not use ${path}: ${error.message}`, cause);
}
