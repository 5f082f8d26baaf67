// Writes sort keys as bytes that compare as the keys do. `reader.ts` turns them back.
//
// A key is its rank, and then:
// - a number, a boolean or a date: the 8 bytes of a double, changed to order as unsigned bytes;
// - a string: each UTF-16 unit as 1 to 3 bytes, and END;
// - an array: its items, and END;
// - a descending value: the value, with every bit inverted.
// No key is the start of another, so inverting them reverses their order.
import { isDescending } from '../../../core/src/descending.ts';
import { Column } from '../column/column.ts';
import { borrow, giveBack } from '../column/scratch.ts';
import { UINT32 } from '../kinds.ts';
import { isDate, LOWEST, RANK } from '../order.ts';

export const END = 0;
/** Comes before a unit of 0 or 1, which follows it plus one. */
export const ESCAPE = 1;
/** Comes before both bytes of a unit that is too large for the two-byte form. */
export const WIDE = 0xc0;

/** A comparison reads only as much of two keys as they share, so long keys do not repay packing. */
const MOST_BYTES_PER_KEY = 256;
const SPARE_BYTES = 1 << 16;
const MOST_BYTES = 2 ** 31 - 1;
const MOST_DEPTH = 32;
const DECLINED = -1;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

export class KeyWriter {
  /** Where each key ends in {@link bytes}. */
  readonly ends: Column;
  bytes: Uint8Array<ArrayBuffer>;
  /** How many keys have been written. */
  count = 0;
  #view: DataView;
  #end = 0;
  /** Has every bit set inside an odd number of descending values. */
  #mask = 0;

  constructor(keys: number) {
    this.bytes = new Uint8Array(borrow(Math.min(32 * keys, MOST_BYTES)));
    this.#view = new DataView(this.bytes.buffer);
    this.ends = Column.blank(UINT32, keys, UINT32);
  }

  /** Writes the next key, unless it has no such form or the keys are too long. */
  add(key: unknown): boolean {
    const end = this.#value(key, this.#end, 0);
    if (end === DECLINED) return false;
    this.#end = end;
    this.ends.items[this.count++] = end;
    return true;
  }

  release(): void {
    giveBack(this.bytes.buffer);
    this.ends.release();
  }

  #hasRoom(at: number, more: number): boolean {
    const needed = at + more;
    if (needed > MOST_BYTES_PER_KEY * this.count + SPARE_BYTES) return false;
    return needed <= this.bytes.length || this.#grow(at, needed);
  }

  #grow(used: number, needed: number): boolean {
    if (needed > MOST_BYTES) return false;
    const likely = (1.1 * used * this.ends.items.length) / (this.count + 1);
    const bytes = new Uint8Array(borrow(Math.min(Math.max(likely, 1.5 * needed), MOST_BYTES)));
    bytes.set(this.bytes.subarray(0, used));
    this.bytes = bytes;
    this.#view = new DataView(bytes.buffer);
    return true;
  }

  #value(value: unknown, at: number, depth: number): number {
    if (typeof value === 'string') return this.#string(value, at);
    if (typeof value === 'number') return this.#double(RANK.number, value, at);
    if (depth === MOST_DEPTH) return DECLINED;
    if (Array.isArray(value)) return this.#array(value, at, depth);
    if (isDescending(value)) return this.#descending(value.value, at, depth);
    if (value === undefined) return this.#byte(RANK.undefined, at);
    if (value === null) return this.#byte(RANK.null, at);
    if (value === LOWEST) return this.#byte(RANK.lowest, at);
    if (typeof value === 'boolean') return this.#double(RANK.boolean, +value, at);
    if (isDate(value)) return this.#double(RANK.date, value.getTime(), at);
    const isExact = typeof value === 'bigint' && Number.isSafeInteger(Number(value));
    return isExact ? this.#double(RANK.number, Number(value), at) : DECLINED;
  }

  #byte(byte: number, at: number): number {
    if (at === DECLINED || !this.#hasRoom(at, 1)) return DECLINED;
    this.bytes[at] = byte ^ this.#mask;
    return at + 1;
  }

  #array(array: unknown[], at: number, depth: number): number {
    let end = this.#byte(RANK.array, at);
    for (let i = 0; i < array.length && end !== DECLINED; i++)
      end = this.#value(array[i], end, depth + 1);
    return this.#byte(END, end);
  }

  #descending(value: unknown, at: number, depth: number): number {
    if (this.#byte(RANK.descending, at) === DECLINED) return DECLINED;
    this.#mask = ~this.#mask;
    const end = this.#value(value, at + 1, depth + 1);
    this.#mask = ~this.#mask;
    return end;
  }

  #double(rank: number, value: number, at: number): number {
    if (!this.#hasRoom(at, 9)) return DECLINED;
    double[0] = value;
    // Every NaN becomes one pattern, above that of Infinity.
    const isNumber = !Number.isNaN(value);
    const high = isNumber ? halves[1] : 0x7fff_ffff;
    const flip = high >> 31;
    const mask = this.#mask;
    this.bytes[at] = rank ^ mask;
    this.#view.setInt32(at + 1, high ^ (flip | 0x8000_0000) ^ mask);
    this.#view.setInt32(at + 5, (isNumber ? halves[0] ^ flip : 0) ^ mask);
    return at + 9;
  }

  #string(text: string, at: number): number {
    const { length } = text;
    if (!this.#hasRoom(at, 3 * length + 2)) return DECLINED;
    const { bytes } = this;
    const mask = this.#mask;
    bytes[at++] = RANK.string ^ mask;
    for (let i = 0; i < length; i++) {
      const unit = text.charCodeAt(i);
      if (unit > 1 && unit < 0x80) bytes[at++] = unit ^ mask;
      else at = writeUnit(bytes, at, unit, mask);
    }
    bytes[at] = END ^ mask;
    return at + 1;
  }
}

function writeUnit(bytes: Uint8Array, at: number, unit: number, mask: number): number {
  if (unit >= 0x4000) bytes[at++] = WIDE ^ mask;
  bytes[at] = (unit <= ESCAPE ? ESCAPE : unit < 0x4000 ? 0x80 | (unit >> 8) : unit >> 8) ^ mask;
  bytes[at + 1] = (unit <= ESCAPE ? unit + 1 : unit) ^ mask;
  return at + 2;
}
