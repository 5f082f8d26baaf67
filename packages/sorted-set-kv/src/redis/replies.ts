// Reads what the scripts return.
import type { Decode, Step, StoredEntry } from '../backend.ts';
import { decodeText, SLICED_BYTES } from '../codec.ts';
import { slice } from '../packing.ts';
import { expiryOf, parseRecord } from './layout.ts';

/** Keys and records that take turns, from `start` on. */
export function toEntries(reply: Buffer[], start = 0): StoredEntry[] {
  const entries: StoredEntry[] = [];
  for (let at = start; at < reply.length; at += 2) {
    const record = reply[at + 1];
    entries.push({ key: reply[at], ...parseRecord(record, slice), expiresAt: expiryOf(record) });
  }
  return entries;
}

export function toStep(reply: Buffer[]): Step {
  return { entries: toEntries(reply, 1), next: reply[0] ?? undefined };
}

function isAscii(bytes: Buffer, start: number, end: number): boolean {
  let all = 0;
  for (let at = start; at < end; at++) all |= bytes[at];
  return all < 0x80;
}

/** Decodes a MessagePack array of strings, leaving out the first `skip` bytes of each. */
export function toKeys(packed: Buffer, skip: number, decode: Decode): unknown[] {
  const keys: unknown[] = [];
  const all = decode === decodeText && packed.length <= SLICED_BYTES && packed.toString('latin1');
  let at = packed[0] === 0xdd ? 5 : packed[0] === 0xdc ? 3 : 1;
  while (at < packed.length) {
    const tag = packed[at];
    // A member is short enough for a length of one byte or two, unless the tag holds it.
    const width = tag === 0xd9 ? 1 : tag === 0xda ? 2 : 0;
    const start = at + 1 + width + skip;
    at += 1 + width + (width === 0 ? tag & 0x1f : packed.readUIntBE(at + 1, width));
    keys.push(all && isAscii(packed, start, at) ? all.slice(start, at) : decode(packed, start, at));
  }
  return keys;
}
