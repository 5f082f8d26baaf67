// Reads the MessagePack that the script returns, straight into what the user gets. One packed
// string is much quicker for the client than a reply of Redis's own for each part.
import type { Decode } from '../backend.ts';
import { decodeText, SLICED_BYTES } from '../codec.ts';

const FALSE = 0xc2;
const TRUE = 0xc3;

function isAscii(bytes: Buffer, start: number, end: number): boolean {
  let all = 0;
  for (let at = start; at < end; at++) all |= bytes[at];
  return all < 0x80;
}

export class Reply {
  readonly bytes: Buffer;
  at = 0;
  #latin1: string | undefined;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  #unsigned(width: number): number {
    if (width === 1) return this.bytes[this.at++];
    this.at += width;
    if (width < 8) return this.bytes.readUIntBE(this.at - width, width);
    return Number(this.bytes.readBigUInt64BE(this.at - 8));
  }

  /** Takes a `false`, which stands for nothing, if that comes next. */
  isNothing(): boolean {
    if (this.bytes[this.at] !== FALSE) return false;
    this.at++;
    return true;
  }

  boolean(): boolean {
    return this.bytes[this.at++] === TRUE;
  }

  /** An integer from -1 up. */
  integer(): number {
    const tag = this.bytes[this.at++];
    return tag < 0x80 ? tag : tag === 0xff ? -1 : this.#unsigned(1 << (tag - 0xcc));
  }

  arrayLength(): number {
    const tag = this.bytes[this.at++];
    return tag < 0xa0 ? tag & 0x0f : this.#unsigned(2 << (tag - 0xdc));
  }

  stringLength(): number {
    const tag = this.bytes[this.at++];
    return tag < 0xc0 ? tag & 0x1f : this.#unsigned(1 << (tag - 0xd9));
  }

  /** Leaves out the first `skip` bytes. */
  string<D extends Decode>(decode: D, skip = 0): ReturnType<D> {
    const length = this.stringLength();
    this.at += length;
    return decode(this.bytes, this.at - length + skip, this.at) as ReturnType<D>;
  }

  list<T>(take: () => T): T[] {
    const items = new Array<T>(this.arrayLength());
    for (let index = 0; index < items.length; index++) items[index] = take();
    return items;
  }

  /** A list of strings. Text in a short reply is cut from one string, which is quicker. */
  keys(decode: Decode, skip: number): unknown[] {
    if (decode !== decodeText || this.bytes.length > SLICED_BYTES) {
      return this.list(() => this.string(decode, skip));
    }
    this.#latin1 ??= this.bytes.toString('latin1');
    const [{ bytes }, all, keys] = [this, this.#latin1, new Array<unknown>(this.arrayLength())];
    for (let index = 0; index < keys.length; index++) {
      const length = this.stringLength();
      const start = this.at + skip;
      const end = this.at + length;
      keys[index] = isAscii(bytes, start, end) ? all.slice(start, end) : decode(bytes, start, end);
      this.at = end;
    }
    return keys;
  }
}
