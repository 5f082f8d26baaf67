// Reading any kind of input, and building results of the same kind.

import type { Sink } from '../arguments.ts';
import { isPure } from '../callbacks/pure.ts';
import { unsupported } from '../errors.ts';
import { type Indexed, isTyped, type Kind, kindOf, LARGE_BYTES, type Typed } from '../kinds.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import { feed } from '../loops/searching.ts';
import { Staged, settle } from './deferred.ts';

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function';
}

export function checkIterable(value: unknown, name = 'items'): asserts value is Iterable<unknown> {
  if (isTyped(value) || isIterable(value)) return;
  const hint = typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
  const expected = `must be iterable${hint ? ' (for an object, pass Object.entries of it)' : ''}`;
  throw unsupported(name, expected, value);
}

export function isIndexed(items: unknown): items is Indexed {
  return Array.isArray(items) || isTyped(items);
}

/** All the items, by index. This may be the caller's own array, so it must not be changed. */
export function indexed(items: Staged | Iterable<unknown>): Indexed {
  return isIndexed(items) ? items : drain(items);
}

function drain(items: Staged | Iterable<unknown>): Indexed {
  const data = items instanceof Staged ? items : settle(items);
  if (data instanceof Staged) return data.finish();
  if (isIndexed(data)) return data;
  checkIterable(data);
  return Array.from(data);
}

/**
 * Hands each item to `sink` until it returns `true`. If the sink runs a user's `callback` that is
 * not pure, the rest of a chain finishes first, unless it might never.
 */
export function visit(items: Staged | Iterable<unknown>, sink: Sink, callback?: object): void {
  if (isShortArray(items)) {
    feed(items, sink);
  } else if (isIndexed(items)) {
    runCopy(feed, items, sink);
  } else if (!(items instanceof Staged)) {
    visitIterable(items, sink, callback);
  } else if (callback === undefined || isPure(callback) || items.stream) {
    items.feed(sink);
  } else {
    visit(items.finish(), sink);
  }
}

function visitIterable(items: Iterable<unknown>, sink: Sink, callback?: object): void {
  const data = settle(items);
  if (data !== items) {
    visit(data, sink, callback);
    return;
  }
  checkIterable(items);
  for (const item of items) if (sink(item) === true) return;
}

/** The first `count` items as an array. No further item is pulled. */
export function firstOf(items: Staged | Iterable<unknown>, count: number): unknown[] {
  const first: unknown[] = [];
  if (count > 0) visit(items, (item) => first.push(item) >= count);
  else checkIterable(items);
  return first;
}

/** The type of typed array that `items` are or make up, if any. */
export function resultKind(items: Staged | Iterable<unknown>): Kind | undefined {
  if (isTyped(items)) return kindOf(items);
  return items instanceof Staged ? items.result : undefined;
}

/** `values`, which came from `source`, in the same kind of container. */
export function like(source: Iterable<unknown>, values: unknown[]): Indexed {
  return isTyped(source) ? kindOf(source).copyOf(values) : values;
}

/** A copy of part of `items`. Neither position may be negative. */
export function copyRange(items: Indexed, start: number, end: number): Indexed {
  return Array.isArray(items)
    ? items.slice(start, end)
    : copyTypedRange(items as Typed, start, end);
}

function copyTypedRange(items: Typed, start: number, end: number): Typed {
  const kind = kindOf(items);
  // `Buffer#slice` would share memory, and a long copy gains from `allocate`.
  const plain = items.constructor === kind.type && (end - start) * kind.bytes < LARGE_BYTES;
  return plain ? items.slice(start, end) : kind.copyOf(items.subarray(start, end));
}

/** A copy that may be rearranged in place. */
export function copyAll(items: Indexed): unknown[] | Typed {
  return copyRange(items, 0, items.length) as unknown[] | Typed;
}
