// Makes values from a tape. `tape.rs` describes the format.
import { Descending } from '../../core/src/descending.ts';
import { Collated } from './collated.ts';
import type { Value } from './types.ts';

const KIND_BITS = 4;
const KIND_MASK = 15;

const INTEGER = 0;
const STRING = 1;
const ARRAY = 2;
const DOUBLE = 3;
const CONSTANT = 4;
const BIGINT = 5;
const POSITIVE_BIGINT = 6;
const NEGATIVE_BIGINT = 7;
const DATE = 8;
const BYTES = 9;
const COLLATED = 11;
const DESCENDING = 12;

const CONSTANTS = [false, null, true];

const wideWords = new Int32Array(2);
const wideDouble = new Float64Array(wideWords.buffer);
const wideBigint = new BigInt64Array(wideWords.buffer);

/** Reads the values of one tape in turn. */
export class Unpacker {
  readonly #words: Int32Array;
  readonly #text: string;
  #word = 0;
  #character = 0;

  constructor(words: Int32Array, text = '') {
    this.#words = words;
    this.#text = text;
  }

  /** Where the next value starts. A tape of several values has under 2^16 words and characters. */
  get place(): number {
    return (this.#word << 16) | this.#character;
  }

  set place(place: number) {
    this.#word = place >> 16;
    this.#character = place & 0xffff;
  }

  next(): Value {
    const token = this.#words[this.#word++];
    const payload = token >> KIND_BITS;
    const kind = token & KIND_MASK;
    if (kind === INTEGER) return payload;
    if (kind === STRING) return this.#string(payload);
    return kind === ARRAY ? this.#array(payload) : this.#other(kind, payload);
  }

  /** As `next`, for the items of an array. V8 does not inline a recursive function into itself. */
  #item(): Value {
    const token = this.#words[this.#word];
    const kind = token & KIND_MASK;
    if (kind > STRING) return this.next();
    this.#word++;
    return kind === INTEGER ? token >> KIND_BITS : this.#string(token >> KIND_BITS);
  }

  #string(length: number): string {
    const start = this.#character;
    this.#character = start + length;
    return this.#text.substring(start, start + length);
  }

  #array(length: number): Value[] {
    // A literal is allocated in one step, at its exact size.
    if (length === 2) return [this.#item(), this.#item()];
    if (length === 3) return [this.#item(), this.#item(), this.#item()];
    const array = new Array<Value>(length);
    for (let index = 0; index < length; index++) array[index] = this.#item();
    return array;
  }

  #loadWide(): void {
    wideWords[0] = this.#words[this.#word++];
    wideWords[1] = this.#words[this.#word++];
  }

  #other(kind: number, payload: number): Value {
    switch (kind) {
      case DOUBLE:
        this.#loadWide();
        return wideDouble[0];
      case CONSTANT:
        return CONSTANTS[payload];
      case BIGINT:
        this.#loadWide();
        return wideBigint[0];
      case POSITIVE_BIGINT:
        return BigInt(`0x${this.#string(payload)}`);
      case NEGATIVE_BIGINT:
        return -BigInt(`0x${this.#string(payload)}`);
      case DATE:
        this.#loadWide();
        return new Date(wideDouble[0]);
      case COLLATED: {
        const locale = this.next() as string;
        return new Collated(this.next() as string, locale);
      }
      case DESCENDING:
        return new Descending(this.next());
      default: {
        const bytes = Buffer.from(this.#string(payload), 'latin1');
        return kind === BYTES ? new Uint8Array(bytes) : bytes;
      }
    }
  }
}
