// Guesses how V8 stores an array, to keep apart arrays that one loop should not meet. A wrong guess
// costs only speed.
import { type Indexed, kindOf, type Typed } from '../kinds.ts';

/** From here the test for boxed numbers costs little beside any loop. */
const LEAST_PROBED = 1024;

const bits = BigUint64Array.of(0x7ff0_0000_0000_0001n);
const floats = new Float64Array(bits.buffer);
const [SIGNALLING_BITS] = bits;
/** Kept beside a string, so that it stays boxed with its bits intact. */
const SIGNALLING_NAN: unknown[] = ['', floats[0]];

/** V8 quietens a signalling NaN in an array of bare numbers, and a slice is stored as its source is. */
function isBoxed(items: unknown[]): boolean {
  if (items.constructor !== Array || !Object.isExtensible(items)) return true;
  floats.set(items.slice(0, 1).fill(SIGNALLING_NAN[1]) as number[]);
  return bits[0] === SIGNALLING_BITS;
}

/** What a few samples of an array have in common. */
export function sampledType(items: unknown[]): string {
  // Unlike an index expression, `at` never converts an array.
  const first = items.at(0);
  if (typeof first !== 'number') return typeof first;
  const middle = items.at(items.length >> 1);
  const last = items.at(-1);
  if (typeof middle !== 'number' || typeof last !== 'number') return 'mixed';
  return (first | 0) === first && (middle | 0) === middle && (last | 0) === last
    ? 'int32'
    : 'double';
}

export function storageOf(items: Indexed): string {
  if (!Array.isArray(items)) return kindOf(items as Typed).name;
  const type = sampledType(items);
  if (type !== 'int32' && type !== 'double') return type;
  if (items.length < LEAST_PROBED) return 'short';
  return isBoxed(items) ? 'boxed' : type;
}
