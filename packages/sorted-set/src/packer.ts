// Writes values as keys: bytes that compare as the values do. `key.rs` describes the format.
/// <reference lib="es2024.string" />
import { types } from 'node:util';
import { isDescending } from '../../core/src/descending.ts';
import { NifError } from '../../core/src/errors.ts';
import { Collated } from './collated.ts';
import { native } from './native.ts';
import { MAX_DEPTH, MAX_VALUE_BYTES, Refusal } from './refusal.ts';

const END = 0;
const ESCAPE = 1;

const NEGATIVE = 1;
/** The three tags below this one are for integers of fewer bytes. */
const UINT32 = 5;
const LARGE = 6;
const FALSE = 7;
const NULL = 8;
const TRUE = 9;
const DATE = 10;
const ARRAY = 11;
const STRING = 12;
const BYTES = 13;
const COLLATED = 14;
const DESCENDING = 15;

const BIGINT_BELOW = 0xfc;
const BIGINT_64 = 0xfd;
const BIGINT_ABOVE = 0xfe;
const FRACTION = 0xff;

/** Above whatever can start an item or a character, and not above what extends a number. */
export const AFTER_ITEMS = 0xfc;
/** Above the key of every value. */
export const AFTER_VALUES = 0xff;

/** Room for any number, and for the tags and counts around anything else. */
const FIXED_BYTES = 24;
/** From this length on, Node's encoder repays the cost of calling it. */
const LONG_STRING = 64;
const MAX_BYTES = 2 ** 31 - 1;

const double = new Float64Array(1);
const doubleBits = new BigInt64Array(double.buffer);

/** The greatest double that is not above `value`. */
function floorToDouble(value: bigint): number {
  const nearest = Number(value);
  if (nearest <= value) return nearest;
  double[0] = nearest;
  doubleBits[0] += nearest > 0 ? -1n : 1n;
  return double[0];
}

/** Whether the key of `text` is its UTF-8, with nothing to escape and no lone surrogate. */
function isPlain(text: string): boolean {
  return text.isWellFormed() && !text.includes('\x00') && !text.includes('\x01');
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A buffer that grows as keys are written. Each writer takes an offset and returns the next. */
export class Packer {
  bytes: Buffer;
  view: DataView;
  /** Where the value in hand began. */
  #start = 0;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }

  /** Writes the key of `value`. An error calls it `name`, or `name[index]`. */
  pack(value: unknown, at: number, name: string, index?: number): number {
    try {
      this.#start = at;
      const end = this.#value(value, at, 0);
      if (end - at > MAX_VALUE_BYTES) throw new Refusal('size');
      return end;
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      throw thrown.toError(index === undefined ? name : `${name}[${index}]`);
    }
  }

  /** Writes one byte that is part of no value. */
  byte(byte: number, at: number): number {
    this.#start = at;
    return this.#byte(byte, at);
  }

  /** Moves to a buffer of `capacity` bytes, or the most allowed, keeping the first `used`. */
  resize(used: number, capacity: number): void {
    const bytes = Buffer.allocUnsafeSlow(Math.min(capacity, MAX_BYTES));
    this.bytes.copy(bytes, 0, 0, used);
    this.moveTo(bytes);
  }

  moveTo(bytes: Buffer): void {
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }

  #reserve(at: number, more: number): void {
    if (at + more > this.bytes.length) this.#grow(at, more);
  }

  #grow(at: number, more: number): void {
    if (at - this.#start > MAX_VALUE_BYTES) throw new Refusal('size');
    if (at + more > MAX_BYTES) {
      throw new NifError('LIMIT_EXCEEDED', 'a batch takes at most 2 GiB; pass the values in parts');
    }
    this.resize(at, Math.max(at + more, 2 * this.bytes.length));
  }

  #value(value: unknown, at: number, depth: number): number {
    if (typeof value === 'number') return this.#number(value, at);
    if (typeof value === 'string') return this.#string(value, at);
    if (Array.isArray(value)) return this.#array(value, at, depth);
    if (isDescending(value)) return this.#descending(value.value, at, depth);
    return value instanceof Collated ? this.#collated(value, at) : this.#other(value, at);
  }

  #byte(byte: number, at: number): number {
    this.#reserve(at, 1);
    this.bytes[at] = byte;
    return at + 1;
  }

  #descending(value: unknown, at: number, depth: number): number {
    if (depth === MAX_DEPTH) throw new Refusal('depth');
    const start = this.#byte(DESCENDING, at);
    // Without the end, a number would be the start of one with a fraction, and stay before it.
    const end = this.#byte(END, this.#value(value, start, depth + 1));
    const { bytes } = this;
    for (let index = start; index < end; index++) bytes[index] ^= 0xff;
    return end;
  }

  #collated({ text, locale }: Collated, at: number): number {
    if (text.length > MAX_VALUE_BYTES) throw new Refusal('size');
    const start = this.#string(locale, this.#byte(COLLATED, at));
    const length = native.writeSortKey(locale, text, this.bytes, start);
    if (start + length > this.bytes.length) {
      this.#grow(start, length);
      native.writeSortKey(locale, text, this.bytes, start);
    }
    return this.#string(text, this.#byte(END, start + length));
  }

  #array(array: unknown[], at: number, depth: number): number {
    if (depth === MAX_DEPTH) throw new Refusal('depth');
    at = this.#byte(ARRAY, at);
    let index = 0;
    try {
      for (const length = array.length; index < length; index++) {
        at = this.#value(array[index], at, depth + 1);
      }
    } catch (thrown) {
      if (thrown instanceof Refusal) thrown.within(array, index);
      throw thrown;
    }
    return this.#byte(END, at);
  }

  #number(value: number, at: number): number {
    this.#reserve(at, FIXED_BYTES);
    if (value >= 0 && value < 2 ** 32) {
      const whole = value >>> 0;
      const next = this.#uint(whole, at);
      return whole === value ? next : this.#double(FRACTION, value, next);
    }
    if (Number.isNaN(value)) throw new Refusal('type', value);
    return this.#double(value < 0 ? NEGATIVE : LARGE, value, at);
  }

  #uint(whole: number, at: number): number {
    const unused = Math.clz32(whole | 1) >> 3;
    this.bytes[at] = UINT32 - unused;
    this.view.setInt32(at + 1, whole << (8 * unused));
    return at + 5 - unused;
  }

  #double(tag: number, value: number, at: number): number {
    const { bytes, view } = this;
    bytes[at] = tag;
    view.setFloat64(at + 1, value);
    if (value < 0) {
      view.setInt32(at + 1, ~view.getInt32(at + 1));
      view.setInt32(at + 5, ~view.getInt32(at + 5));
    } else {
      bytes[at + 1] |= 0x80;
    }
    return at + 9;
  }

  #string(text: string, at: number): number {
    const length = text.length;
    if (length > MAX_VALUE_BYTES) throw new Refusal('size');
    this.#reserve(at, 3 * length + 2);
    const { bytes, view } = this;
    bytes[at++] = STRING;
    if (length >= LONG_STRING && isPlain(text)) {
      at += bytes.write(text, at, 3 * length);
    } else {
      let index = 0;
      for (; index + 4 <= length; index += 4, at += 4) {
        const a = text.charCodeAt(index);
        const b = text.charCodeAt(index + 1);
        const c = text.charCodeAt(index + 2);
        const d = text.charCodeAt(index + 3);
        const word = a | (b << 8) | (c << 16) | (d << 24);
        // Taking 2 from each byte borrows from one that needs an escape.
        if ((a | b | c | d) >= 0x80 || ((word - 0x02020202) & 0x80808080) !== 0) break;
        view.setInt32(at, word, true);
      }
      for (; index < length; index++) {
        const unit = text.charCodeAt(index);
        if (unit <= ESCAPE || unit >= 0x80) return this.#restOfString(text, index, at);
        bytes[at++] = unit;
      }
    }
    bytes[at] = END;
    return at + 1;
  }

  /** Encodes a lone surrogate as the code point that it is, where UTF-8 would replace it. */
  #restOfString(text: string, index: number, at: number): number {
    const bytes = this.bytes;
    for (; index < text.length; index++) {
      const point = text.codePointAt(index) as number;
      if (point <= ESCAPE) {
        bytes[at++] = ESCAPE;
        bytes[at++] = point + 1;
      } else if (point < 0x80) {
        bytes[at++] = point;
      } else {
        if (point < 0x800) {
          bytes[at++] = 0xc0 | (point >> 6);
        } else {
          if (point < 0x10000) {
            bytes[at++] = 0xe0 | (point >> 12);
          } else {
            index++;
            bytes[at++] = 0xf0 | (point >> 18);
            bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
          }
          bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
        }
        bytes[at++] = 0x80 | (point & 0x3f);
      }
    }
    bytes[at] = END;
    return at + 1;
  }

  #other(value: unknown, at: number): number {
    if (typeof value === 'bigint') return this.#bigint(value, at);
    this.#reserve(at, FIXED_BYTES);
    if (typeof value === 'boolean' || value === null) {
      this.bytes[at] = value === null ? NULL : value ? TRUE : FALSE;
      return at + 1;
    }
    // Unlike `instanceof`, these recognise the objects of another realm, such as a test sandbox.
    if (types.isUint8Array(value)) return this.#byteArray(value, at);
    const time = types.isDate(value) ? Date.prototype.getTime.call(value) : Number.NaN;
    if (Number.isNaN(time)) throw new Refusal('type', value);
    return this.#double(DATE, time, at);
  }

  #bigint(value: bigint, at: number): number {
    at = this.#number(floorToDouble(value), at);
    if (BigInt.asIntN(64, value) === value) {
      this.bytes[at] = BIGINT_64;
      this.view.setBigInt64(at + 1, value);
      this.bytes[at + 1] ^= 0x80;
      return at + 9;
    }
    const digits = (value < 0n ? -value : value).toString(16);
    this.#reserve(at, 5 + digits.length);
    const { bytes, view } = this;
    bytes[at] = value < 0n ? BIGINT_BELOW : BIGINT_ABOVE;
    view.setUint32(at + 1, digits.length);
    const end = at + 5 + bytes.write(digits, at + 5, digits.length, 'latin1');
    if (value < 0n) for (let index = at + 1; index < end; index++) bytes[index] ^= 0xff;
    return end;
  }

  #byteArray(array: Uint8Array, at: number): number {
    const length = array.length;
    if (length > MAX_VALUE_BYTES) throw new Refusal('size');
    this.#reserve(at, 2 * length + 3);
    const bytes = this.bytes;
    bytes[at++] = BYTES;
    for (let index = 0; index < length; index++) {
      const byte = array[index];
      if (byte > ESCAPE) {
        bytes[at++] = byte;
      } else {
        bytes[at++] = ESCAPE;
        bytes[at++] = byte === 0 ? 1 : 2;
      }
    }
    bytes[at] = END;
    bytes[at + 1] = Buffer.isBuffer(array) ? 1 : 0;
    return at + 2;
  }
}
