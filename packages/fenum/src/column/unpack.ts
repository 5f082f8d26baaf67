// Copies typed arrays into arrays. Each element type has its own loop: V8 compiles a loop
// for the types that it has met, and one shared loop would run several times slower.

import { FLOAT64, INT32, type Kind, type Typed } from '../kinds.ts';
import { transformEach } from '../loops/building.ts';
import { runCopy } from '../loops/copies.ts';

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
