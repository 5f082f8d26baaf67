// Gets values from the addon. Every range here lies inside the set, and no user's code runs.
import { borrowTape, copyTape, fillTape, tapeCount, tapeDouble, tapeHasDoubles } from './frame.ts';
import type { Value } from './types.ts';
import { Unpacker } from './unpacker.ts';

export function receiveOne(handle: number, index: number): Value {
  const text = fillTape(handle, index, 1);
  if (tapeHasDoubles()) return tapeDouble(0);
  return new Unpacker(borrowTape(), text).next();
}

export function receiveMany(handle: number, start: number, count: number): Value[] {
  if (count <= 0) return [];
  let text = fillTape(handle, start, count);
  if (tapeHasDoubles()) return receiveDoubles(handle, start, count);
  const values = new Array<Value>(count);
  for (let done = 0; ; text = fillTape(handle, start + done, count - done)) {
    const end = done + tapeCount();
    const unpacker = new Unpacker(borrowTape(), text);
    while (done < end) values[done++] = unpacker.next();
    if (done === count) return values;
  }
}

/** Apart from the general loop, so that V8 keeps these arrays as unboxed doubles. */
function receiveDoubles(handle: number, start: number, count: number): number[] {
  const values = new Array<number>(count);
  for (let done = 0; ; fillTape(handle, start + done, count - done)) {
    const got = tapeCount();
    for (let index = 0; index < got; index++) values[done + index] = tapeDouble(index);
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
  const text = fillTape(handle, start, count);
  const length = tapeCount();
  if (tapeHasDoubles()) {
    const numbers = receiveDoubles(handle, start, length);
    let taken = 0;
    return { length, next: () => numbers[taken++], again: (index) => numbers[index] };
  }
  const words = copyTape();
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
