// Gets values from the addon. Every range here lies inside the set, and no user's code runs.
import {
  COUNT,
  DOUBLES,
  HANDLE,
  INDEX,
  registers,
  SECOND,
  SPILLED,
  TAPE_LENGTH,
  tapeDoubles,
  tapeWords,
} from './frame.ts';
import { native } from './native.ts';
import type { Value } from './types.ts';
import { Unpacker } from './unpacker.ts';

/** Fills the tape with as many of `count` values as fit, and returns its text. */
function read(handle: number, index: number, count: number): string | undefined {
  registers[HANDLE] = handle;
  registers[INDEX] = index;
  registers[COUNT] = count;
  return native.read();
}

function lastTape(): Int32Array {
  if (registers[TAPE_LENGTH] !== SPILLED) return tapeWords;
  const words = new Int32Array(registers[SECOND]);
  native.takeSpilledTape(words);
  return words;
}

export function receiveOne(handle: number, index: number): Value {
  const text = read(handle, index, 1);
  if (registers[TAPE_LENGTH] === DOUBLES) return tapeDoubles[0];
  return new Unpacker(lastTape(), text).next();
}

export function receiveMany(handle: number, start: number, count: number): Value[] {
  if (count <= 0) return [];
  let text = read(handle, start, count);
  if (registers[TAPE_LENGTH] === DOUBLES) return receiveDoubles(handle, start, count);
  const values = new Array<Value>(count);
  for (let done = 0; ; text = read(handle, start + done, count - done)) {
    const end = done + registers[COUNT];
    const unpacker = new Unpacker(lastTape(), text);
    while (done < end) values[done++] = unpacker.next();
    if (done === count) return values;
  }
}

/** Apart from the general loop, so that V8 keeps these arrays as unboxed doubles. */
function receiveDoubles(handle: number, start: number, count: number): number[] {
  const values = new Array<number>(count);
  for (let done = 0; ; read(handle, start + done, count - done)) {
    const got = registers[COUNT];
    for (let index = 0; index < got; index++) values[done + index] = tapeDoubles[index];
    done += got;
    if (done === count) return values;
  }
}

/** Some consecutive values, which an iterator hands out while the frame serves other calls. */
export interface Chunk {
  readonly length: number;
  /** The next value. */
  next(): Value;
  /** A new copy of the value at `index`, untouched by what the user did to the first. */
  again(index: number): Value;
}

/** Reads at least one of `count` values. */
export function receiveChunk(handle: number, start: number, count: number): Chunk {
  const text = read(handle, start, count);
  const length = registers[COUNT];
  const tapeLength = registers[TAPE_LENGTH];
  if (tapeLength === DOUBLES) {
    const numbers = receiveDoubles(handle, start, length);
    let taken = 0;
    return { length, next: () => numbers[taken++], again: (index) => numbers[index] };
  }
  const words = tapeLength === SPILLED ? lastTape() : tapeWords.slice(0, tapeLength);
  const unpacker = new Unpacker(words, text);
  return {
    length,
    next: () => unpacker.next(),
    again(index) {
      const replay = new Unpacker(words, text);
      for (let skipped = 0; skipped < index; skipped++) replay.next();
      return replay.next();
    },
  };
}
