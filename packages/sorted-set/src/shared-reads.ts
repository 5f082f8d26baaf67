// Reads a shared set. Getting values takes several native calls, and another thread may write
// between them. So one call copies the wanted keys to an excerpt, which only this thread can see.
import { native } from './native.ts';
import { type Chunk, receiveChunk, receiveMany, receiveOne } from './receive.ts';
import type { Value } from './types.ts';

const LAST_INDEX = 2 ** 31 - 1;

let excerpt: { handle: number } | undefined;

function read<R>(
  copy: (excerpt: number) => number,
  receive: (excerpt: number, count: number) => R,
): R {
  if (excerpt === undefined) {
    const owner = { handle: 0 };
    owner.handle = native.open(owner, 1, 0);
    excerpt = owner;
  }
  const answer = receive(excerpt.handle, copy(excerpt.handle));
  native.clear(excerpt.handle);
  return answer;
}

const toInt32 = (index: number): number => Math.min(Math.max(index, -LAST_INDEX - 1), LAST_INDEX);
const receiveAll = (handle: number, count: number): Value[] => receiveMany(handle, 0, count);

export function sharedAt(
  handle: number,
  index: number,
  copy: typeof native.copySlice,
): Value | undefined {
  const end = index === -1 ? Infinity : index + 1;
  return read(
    (to) => copy(to, handle, toInt32(index), toInt32(end)),
    (from, count) => (count > 0 ? receiveOne(from, 0) : undefined),
  );
}

export function sharedSlice(handle: number, start: number, end: number): Value[] {
  return read((to) => native.copySlice(to, handle, toInt32(start), toInt32(end)), receiveAll);
}

/** The keys of the range that was sent, ascending. */
export function sharedRange(handle: number, limit: number, reverse: boolean): Value[] {
  return read((to) => native.copyRange(to, handle, toInt32(limit), reverse), receiveAll);
}

/** A chunk of the range that was sent. */
export function sharedChunk(handle: number, most: number, reverse: boolean): Chunk | undefined {
  return read(
    (to) => native.copyRange(to, handle, most, reverse),
    (from, count) => receiveChunk(from, 0, count, reverse),
  );
}
