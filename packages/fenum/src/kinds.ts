// The types of typed array, and how to make one of each.
import { Buffer, kMaxLength } from 'node:buffer';
import { NifError } from '../../core/src/errors.ts';
import { unsupported } from './errors.ts';
import { native } from './native.ts';

/** An array or a typed array. */
export interface Indexed extends Iterable<unknown> {
  readonly length: number;
  readonly [index: number]: unknown;
  at(index: number): unknown;
}

/** Any typed array, seen so that one piece of code can serve them all. */
export interface Typed extends ArrayBufferView, Iterable<number | bigint> {
  readonly length: number;
  readonly [Symbol.toStringTag]: string;
  [index: number]: number | bigint;
  at(index: number): unknown;
  join(separator: string): string;
  reverse(): this;
  set(items: ArrayLike<unknown>, offset?: number): void;
  slice(start: number, end: number): Typed;
  sort(compare?: (a: unknown, b: unknown) => number): this;
  toSorted(): Typed;
  subarray(start: number, end?: number): Typed;
}

interface TypedConstructor {
  new (length: number): Typed;
  new (buffer: ArrayBufferLike, offset: number, length: number): Typed;
  readonly BYTES_PER_ELEMENT: number;
}

/** From here a result is worth a call that maps all its pages at once. */
export const LARGE_BYTES: number = 2 << 20;

export class Kind {
  readonly name: string;
  readonly type: TypedConstructor;
  readonly bytes: number;
  readonly isFloat: boolean;
  readonly isBigInt: boolean;
  readonly hasKernels: boolean;
  /** Two elements through which single values pass to and from kernels. */
  readonly pair: Typed;

  constructor(name: string, type: TypedConstructor) {
    this.name = name;
    this.type = type;
    this.bytes = type.BYTES_PER_ELEMENT;
    this.isFloat = name.startsWith('Float');
    this.isBigInt = name.startsWith('Big');
    this.hasKernels = name !== 'Float16Array';
    this.pair = new type(new ArrayBuffer(2 * this.bytes), 0, 2);
  }

  /** A new typed array. Its contents are unspecified, so the caller must write all of it. */
  allocate(length: number): Typed {
    const bytes = length * this.bytes;
    if (bytes < LARGE_BYTES || bytes > kMaxLength) {
      return this === BUFFER ? Buffer.alloc(length) : new this.type(length);
    }
    const memory = Buffer.allocUnsafeSlow(bytes);
    native.prepare(memory);
    return this === BUFFER ? memory : new this.type(memory.buffer, 0, length);
  }

  copyOf(items: ArrayLike<unknown>): Typed {
    const copy = this.allocate(items.length);
    copy.set(items);
    return copy;
  }

  /** Whether an element can be exactly `value`. If so, it is left first in {@link pair}. */
  holds(value: unknown): boolean {
    if (typeof value !== (this.isBigInt ? 'bigint' : 'number')) return false;
    this.pair[0] = value as number | bigint;
    return this.pair[0] === value || (this.isFloat && Number.isNaN(value));
  }

  checkHolds(value: unknown, name: string): void {
    if (!this.holds(value)) throw unsupported(name, `must fit in ${this.name} unchanged`, value);
  }
}

const NAMES = [
  ...['Int8', 'Uint8', 'Uint8Clamped', 'Int16', 'Uint16', 'Int32', 'Uint32'],
  ...['Float16', 'Float32', 'Float64', 'BigInt64', 'BigUint64'],
].map((element) => `${element}Array`);

const BUFFER = new Kind('Buffer', Uint8Array);
/** By constructor, which is quick, and by name, for subclasses and other realms. */
const KINDS = new Map<unknown, Kind>([[Buffer, BUFFER]]);
for (const name of NAMES) {
  const type: TypedConstructor | undefined = Reflect.get(globalThis, name);
  if (type === undefined) continue;
  const kind = new Kind(name, type);
  KINDS.set(type, kind).set(name, kind);
}

export const UINT8 = KINDS.get(Uint8Array) as Kind;
export const INT32 = KINDS.get(Int32Array) as Kind;
export const UINT32 = KINDS.get(Uint32Array) as Kind;
export const FLOAT64 = KINDS.get(Float64Array) as Kind;
export const BIGINT64 = KINDS.get(BigInt64Array) as Kind;

let lastKind = INT32;

export function kindOf(items: Typed): Kind {
  const { constructor: type } = items as { constructor: unknown };
  if (type !== lastKind.type || lastKind === BUFFER) {
    lastKind = KINDS.get(type) ?? (KINDS.get(items[Symbol.toStringTag]) as Kind);
  }
  return lastKind;
}

/** Whether `items` is a typed array. One whose memory is gone is refused, not taken for empty. */
export function isTyped(items: unknown): items is Typed {
  return ArrayBuffer.isView(items) && ((items as Typed).length > 0 || isEmptyTyped(items));
}

function isEmptyTyped(view: ArrayBufferView): boolean {
  if (!('length' in view)) return false;
  try {
    (view as Typed).at(0);
  } catch (cause) {
    const message = 'the buffer of this typed array is detached or has shrunk; was it transferred?';
    throw new NifError('INVALID_REQUEST', message, { cause });
  }
  return true;
}
