// Little-endian fields in a buffer, for the addon's requests and for dumps.
import type { Datum, Decode } from './backend.ts';
import type { Score } from './types.ts';

/** Up to this length, a loop copies a string faster than a call into Node does. */
const LOOP_CHARS = 24;
const WORD = 2 ** 32;

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export class Packer {
  bytes: Buffer;
  length = 0;
  #view: DataView;
  readonly #initial: Buffer;

  constructor(initial: Buffer) {
    this.#initial = initial;
    this.bytes = initial;
    this.#view = viewOf(initial);
  }

  /** Starts again, in the initial buffer. */
  reset(): void {
    this.length = 0;
    if (this.bytes !== this.#initial) this.#adopt(this.#initial);
  }

  packed(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  u8(value: number | boolean): void {
    this.#reserve(1);
    this.bytes[this.length++] = +value;
  }

  /** `Infinity` becomes the highest value. */
  u64(value: Score): void {
    this.#reserve(8);
    if (typeof value === 'bigint') {
      this.#view.setBigUint64(this.length, value, true);
    } else if (value === Infinity) {
      this.#view.setBigInt64(this.length, -1n, true);
    } else {
      this.#view.setUint32(this.length, value >>> 0, true);
      this.#view.setUint32(this.length + 4, value / WORD, true);
    }
    this.length += 8;
  }

  /** A safe integer, which may be negative. */
  i64(value: number): void {
    this.u64(BigInt.asUintN(64, BigInt(value)));
  }

  /** Bytes with no length before them. */
  raw(bytes: Uint8Array): void {
    this.#datum(bytes, 0);
  }

  /** Bytes after their length as a u16. */
  short(datum: Datum): void {
    const start = this.length;
    const size = this.#datum(datum, 2);
    this.#view.setUint16(start, size, true);
  }

  /** Bytes after their length as a u32. */
  long(datum: Datum): void {
    const start = this.length;
    const size = this.#datum(datum, 4);
    this.#view.setUint32(start, size, true);
  }

  /** Starts a run of fields that follow their length as a u32. Give the result to `endFrame`. */
  startFrame(): number {
    this.#reserve(4);
    this.length += 4;
    return this.length;
  }

  endFrame(start: number): void {
    this.#view.setUint32(start - 4, this.length - start, true);
  }

  #datum(datum: Datum, gap: number): number {
    let size = datum.length;
    const at = this.length + gap;
    if (typeof datum === 'string') {
      this.#reserve(gap + (size > 4096 ? Buffer.byteLength(datum) : size * 3));
      if (size > LOOP_CHARS || !copyAscii(datum, this.bytes, at))
        size = this.bytes.write(datum, at);
    } else {
      this.#reserve(gap + size);
      this.bytes.set(datum, at);
    }
    this.length = at + size;
    return size;
  }

  #reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(Math.max(this.length + size + 1024, this.length * 2));
    this.bytes.copy(larger, 0, 0, this.length);
    this.#adopt(larger);
  }

  #adopt(bytes: Buffer): void {
    this.bytes = bytes;
    this.#view = viewOf(bytes);
  }
}

function copyAscii(text: string, bytes: Buffer, at: number): boolean {
  let all = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    all |= code;
    bytes[at + index] = code;
  }
  return all < 0x80;
}

/** Gives a view of the bytes, for those who own the buffer. */
export const slice = (bytes: Buffer, start: number, end: number): Buffer =>
  bytes.subarray(start, end);

export class Unpacker {
  readonly bytes: Buffer;
  at = 0;
  end: number;
  readonly #view: DataView;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.end = bytes.length;
    this.#view = viewOf(bytes);
  }

  u8(): number {
    return this.#view.getUint8(this.at++);
  }

  u16(): number {
    this.at += 2;
    return this.#view.getUint16(this.at - 2, true);
  }

  u32(): number {
    this.at += 4;
    return this.#view.getUint32(this.at - 4, true);
  }

  /** A number if that is exact, and otherwise a bigint. */
  u64(): Score {
    const low = this.u32();
    const high = this.u32();
    return high < 2 ** 21 ? high * WORD + low : this.#view.getBigUint64(this.at - 8, true);
  }

  short<D extends Decode>(decode: D): ReturnType<D> {
    return this.#take(this.u16(), decode);
  }

  long<D extends Decode>(decode: D): ReturnType<D> {
    return this.#take(this.u32(), decode);
  }

  #take<D extends Decode>(size: number, decode: D): ReturnType<D> {
    this.at += size;
    return decode(this.bytes, this.at - size, this.at) as ReturnType<D>;
  }
}
