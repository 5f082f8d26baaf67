// Copies between arrays and typed arrays. Each element type has its own loop: V8 compiles a loop
// for the types that it has met, and one shared loop would run several times slower.
import { INT32, type Kind, type Typed } from '../input/kinds.ts';

export function isInt32(value: unknown): boolean {
  // The `typeof` keeps `|` from calling anything, and -0 is not an integer here.
  return typeof value === 'number' && (value | 0) === value && (value !== 0 || 1 / value > 0);
}

/** Each `pack` function returns whether every item fitted. */
export function packInt32(items: readonly unknown[], out: Int32Array): boolean {
  for (let i = 0, { length } = out; i < length; i++) {
    const item = items[i];
    if (!isInt32(item)) return false;
    out[i] = item as number;
  }
  return true;
}

export function packFloat64(items: readonly unknown[], out: Float64Array): boolean {
  for (let i = 0, { length } = out; i < length; i++) {
    const item = items[i];
    if (typeof item !== 'number') return false;
    out[i] = item;
  }
  return true;
}

export function packBigInt64(items: readonly unknown[], out: BigInt64Array): boolean {
  for (let i = 0, { length } = out; i < length; i++) {
    const item = items[i];
    if (typeof item !== 'bigint' || BigInt.asIntN(64, item) !== item) return false;
    out[i] = item;
  }
  return true;
}

export function unpack(items: Typed, kind: Kind): unknown[] {
  if (kind === INT32) return unpackInt32(items);
  return kind.isFloat ? unpackFloats(items) : unpackOthers(items);
}

function unpackInt32(items: Typed): unknown[] {
  const out = new Array(items.length);
  for (let i = 0, { length } = items; i < length; i++) out[i] = items[i];
  return out;
}

function unpackFloats(items: Typed): unknown[] {
  const { length } = items;
  // A long `new Array` starts as integers, and is allocated again at its first fraction.
  const out: unknown[] = length > 1000 ? [0.5] : new Array(length);
  if (length > 1000) out.length = length;
  for (let i = 0; i < length; i++) out[i] = items[i];
  return out;
}

function unpackOthers(items: Typed): unknown[] {
  const out = new Array(items.length);
  for (let i = 0, { length } = items; i < length; i++) out[i] = items[i];
  return out;
}
