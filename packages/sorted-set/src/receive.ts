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

/** Some consecutive values, ascending, which an iterator hands out while the frame serves other calls. */
export interface Chunk {
  readonly values: Value[];
  /** The index of the first. */
  readonly start: number;
  /** Whether it has all the values that were asked for. */
  readonly isWhole: boolean;
  /** A new copy of one of `values`, untouched by what the user did to the first. */
  again(offset: number): Value;
}

/** Reads as many values as one tape holds, from `start` upward or with `reverse` from `end` downward. */
export function receiveChunk(
  handle: number,
  start: number,
  end: number,
  reverse: boolean,
): Chunk | undefined {
  if (start >= end) return undefined;
  const text = fillTape(handle, start, end - start);
  const length = tapeCount();
  const isWhole = start + length === end;
  if (reverse && !isWhole) {
    // A tape that had to travel apart is collected, or the addon would keep it.
    borrowTape();
    return { ...(receiveChunk(handle, end - length, end, true) as Chunk), isWhole };
  }
  if (tapeHasDoubles()) {
    const values = receiveDoubles(handle, start, length);
    return { values, start, isWhole, again: (offset) => values[offset] };
  }
  const unpacker = new Unpacker(copyTape(), text);
  const values = new Array<Value>(length);
  const places = new Array<number>(length);
  for (let offset = 0; offset < length; offset++) {
    places[offset] = unpacker.place;
    values[offset] = unpacker.next();
  }
  const again = (offset: number): Value => {
    unpacker.place = places[offset];
    return unpacker.next();
  };
  return { values, start, isWhole, again };
}
