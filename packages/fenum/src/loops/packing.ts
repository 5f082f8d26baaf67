// Loops that copy an array into a typed array. `copies.ts` states the rules that they follow.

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
