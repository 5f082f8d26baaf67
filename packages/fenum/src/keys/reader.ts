// Turns packed keys back into keys that compare the same. A key function runs only once for each
// item, so this is how a sort changes method when a late key does not suit the one that it began.
import { Descending } from '../../../core/src/descending.ts';
import { LOWEST, RANK } from '../order.ts';
import { END, ESCAPE, WIDE } from './writer.ts';

/** The key of a rank that holds no other keys and no text, from its number if it has one. */
export function scalarOf(rank: number, number: number): unknown {
  if (rank === RANK.number) return number;
  if (rank === RANK.boolean) return number === 1;
  if (rank === RANK.date) return new Date(number);
  if (rank === RANK.lowest) return LOWEST;
  return rank === RANK.null ? null : undefined;
}

const double = new DataView(new ArrayBuffer(8));

/** The first `count` keys that a `KeyWriter` wrote to `bytes`. */
export function readKeys(bytes: Uint8Array, count: number): unknown[] {
  let at = 0;

  /** `mask` has every bit set inside an odd number of descending values. */
  function read(mask: number): unknown {
    const rank = bytes[at++] ^ mask;
    if (rank === RANK.descending) return new Descending(read(mask ^ 0xff));
    if (rank === RANK.array) return untilEnd(mask, read);
    if (rank === RANK.string) return untilEnd(mask, character).join('');
    const hasNumber = rank === RANK.number || rank === RANK.boolean || rank === RANK.date;
    return scalarOf(rank, hasNumber ? number(mask) : 0);
  }

  function untilEnd(mask: number, next: (mask: number) => unknown): unknown[] {
    const parts: unknown[] = [];
    while ((bytes[at] ^ mask) !== END) parts.push(next(mask));
    at++;
    return parts;
  }

  function character(mask: number): string {
    const next = (): number => bytes[at++] ^ mask;
    const lead = next();
    if (lead === ESCAPE) return String.fromCharCode(next() - 1);
    if (lead < 0x80) return String.fromCharCode(lead);
    return String.fromCharCode(((lead === WIDE ? next() : lead & 0x3f) << 8) | next());
  }

  function number(mask: number): number {
    const isNegative = (bytes[at] ^ mask) < 0x80;
    for (let i = 0; i < 8; i++) {
      double.setUint8(i, bytes[at++] ^ mask ^ (isNegative ? 0xff : i === 0 ? 0x80 : 0));
    }
    return double.getFloat64(0);
  }

  return Array.from({ length: count }, () => read(0));
}
