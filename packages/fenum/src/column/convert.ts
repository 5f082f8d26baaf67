// Copies between arrays and typed arrays. Each element type has its own loop: V8 compiles a loop
// for the types that it has met, and one shared loop would run several times slower.

import { FLOAT64, INT32, type Kind, type Typed } from '../input/kinds.ts';
import { runCopy } from '../loops/copies.ts';
import { transformEach } from '../loops/loops.ts';

/** Copies the items from `start` up to `end`, and returns whether they all fitted. */
export type Packer<T> = (items: readonly unknown[], out: T, start: number, end: number) => boolean;

// Four items a turn halve the cost, most of which is the loop's own checks. The last four may
// overlap those before them, so the array must have at least that many.
export const packInt32: Packer<Int32Array> = (items, out, start, end) => {
  for (let next = start; next < end; next += 4) {
    const i = Math.min(next, end - 4);
    const a = items[i];
    const b = items[i + 1];
    const c = items[i + 2];
    const d = items[i + 3];
    if (typeof a !== 'number' || typeof b !== 'number') return false;
    if (typeof c !== 'number' || typeof d !== 'number') return false;
    if (!Object.is(a | 0, a) || !Object.is(b | 0, b)) return false;
    if (!Object.is(c | 0, c) || !Object.is(d | 0, d)) return false;
    out[i] = a;
    out[i + 1] = b;
    out[i + 2] = c;
    out[i + 3] = d;
  }
  return true;
};

export const packFloat64: Packer<Float64Array> = (items, out, start, end) => {
  for (let next = start; next < end; next += 4) {
    const i = Math.min(next, end - 4);
    const a = items[i];
    const b = items[i + 1];
    const c = items[i + 2];
    const d = items[i + 3];
    if (typeof a !== 'number' || typeof b !== 'number') return false;
    if (typeof c !== 'number' || typeof d !== 'number') return false;
    out[i] = a;
    out[i + 1] = b;
    out[i + 2] = c;
    out[i + 3] = d;
  }
  return true;
};

export const packBigInt64: Packer<BigInt64Array> = (items, out, start, end) => {
  for (let i = start; i < end; i++) {
    const item = items[i];
    if (typeof item !== 'bigint' || BigInt.asIntN(64, item) !== item) return false;
    out[i] = item;
  }
  return true;
};

export function unpack(items: Typed, kind: Kind): unknown[] {
  if (kind === INT32) return unpackInt32(items);
  return kind === FLOAT64 ? unpackFloat64(items) : runCopy(transformEach, items, (item) => item);
}

function unpackInt32(items: Typed): unknown[] {
  const out = new Array(items.length);
  for (let i = 0, { length } = items; i < length; i++) out[i] = items[i];
  return out;
}

function unpackFloat64(items: Typed): unknown[] {
  const { length } = items;
  // A long `new Array` starts as integers, and is allocated again at its first fraction.
  const out: unknown[] = length > 1000 ? [0.5] : new Array(length);
  if (length > 1000) out.length = length;
  for (let i = 0; i < length; i++) out[i] = items[i];
  return out;
}
