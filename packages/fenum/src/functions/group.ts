import { invalid } from '../../../core/src/validate.ts';
import {
  type Callback,
  checkCallback,
  checkCount,
  checkOptionalCallback,
  type Reducer,
} from '../arguments.ts';
import { Halt } from '../callbacks/halt.ts';
import { MAX_KEYS, tooManyKeys, whileFilling } from '../errors.ts';
import { defer, isChain } from '../input/deferred.ts';
import { copyRange, firstOf, indexed, isIterable, like, visit } from '../input/read.ts';
import { replayable } from '../input/replay.ts';
import { groupKey } from '../keys/content.ts';
import { type Indexed, isTyped, kindOf } from '../kinds.ts';
import { runCopy } from '../loops/copies.ts';
import { foldByKey } from '../loops/folding.ts';
import { ownCopy } from '../objects.ts';
import type { Mapped } from '../types/chain.ts';
import type { Chunking } from '../types/shapes.ts';
import type { Collected, Item } from '../types/values.ts';
import { startsRun } from './distinct.ts';
import { reduceWhile } from './reduce.ts';

/**
 * Chunks of `size` items, one starting every `step` items. A short last chunk is kept, unless
 * `leftover` is `'discard'`, or items to pad it with. Chunks of a typed array are typed copies.
 * O(n + output).
 *
 * @example
 * ```ts
 * chunkEvery([1, 2, 3, 4, 5], 2); // => [[1, 2], [3, 4], [5]]
 * chunkEvery([1, 2, 3, 4], 3, 1, 'discard'); // => [[1, 2, 3], [2, 3, 4]]
 * chunkEvery([1, 2, 3, 4], 3, 3, [0, 0]); // => [[1, 2, 3], [4, 0, 0]]
 * ```
 */
export function chunkEvery<S extends Iterable<unknown>>(
  items: S,
  size: number,
  step?: number,
  leftover?: 'discard' | Iterable<Item<S>>,
): Mapped<S, Collected<S>>;
export function chunkEvery(
  items: Iterable<unknown>,
  size: number,
  step = size,
  leftover?: Iterable<unknown>,
): unknown {
  checkCount(size, 'size', 1);
  checkCount(step, 'step', 1);
  const isPadding = typeof leftover === 'object' && isIterable(leftover);
  if (!isPadding && leftover !== undefined && leftover !== 'discard') {
    throw invalid('leftover', "'discard' or items to pad with", leftover);
  }
  if (isChain(items)) {
    return defer(items, 'chunkEvery', chunkEvery, size, step, leftover && replayable(leftover));
  }
  const all = indexed(items);
  const chunks: Indexed[] = [];
  let start = 0;
  for (; start + size <= all.length; start += step)
    chunks.push(copyRange(all, start, start + size));
  if (start < all.length && leftover !== 'discard') {
    const last = [...copyRange(all, start, all.length)];
    const padding = firstOf(leftover ?? [], size - last.length);
    if (isTyped(all)) for (const item of padding) kindOf(all).checkHolds(item, 'padding');
    chunks.push(like(all, last.concat(padding)));
  }
  return chunks;
}

/**
 * Chunks of neighbours with equal keys. O(n).
 *
 * @example
 * ```ts
 * chunkBy([1, 3, 2, 4, 5], (x) => x % 2); // => [[1, 3], [2, 4], [5]]
 * ```
 */
export function chunkBy<S extends Iterable<unknown>>(
  items: S,
  key: (item: Item<S>) => unknown,
): Mapped<S, Collected<S>>;
export function chunkBy(items: Iterable<unknown>, key: Callback): unknown {
  checkCallback(key, 'key');
  if (isChain(items)) return defer(items, 'chunkBy', chunkBy, key);
  const all = indexed(items);
  const isStart = startsRun(key);
  const starts: number[] = [];
  let index = 0;
  visit(all, (item) => {
    if (isStart(item)) starts.push(index);
    index++;
  });
  return starts.map((start, i) => copyRange(all, start, starts[i + 1] ?? all.length));
}

/**
 * Chunks of your own making. `reducer` returns the next accumulator and perhaps a chunk, or
 * {@link halt}. At the end, `after` may turn the accumulator into a last chunk. O(n).
 *
 * @example
 * ```ts
 * chunkWhile(
 *   [1, 2, 3, 4, 5],
 *   (acc, x) => (x % 2 ? { acc: [...acc, x] } : { acc: [], chunk: [...acc, x] }),
 *   [],
 *   (acc) => (acc.length > 0 ? acc : undefined),
 * ); // => [[1, 2], [3, 4], [5]]
 * ```
 */
export function chunkWhile<S extends Iterable<unknown>, A, C>(
  items: S,
  reducer: (accumulator: A, item: Item<S>) => Chunking<NoInfer<A>, C> | Halt<NoInfer<A>>,
  initial: A,
  after?: (accumulator: A) => C | undefined,
): Mapped<S, C>;
export function chunkWhile(
  items: Iterable<unknown>,
  reducer: Reducer,
  initial: unknown,
  after?: Callback,
): unknown {
  checkCallback(reducer, 'reducer');
  checkOptionalCallback(after, 'after');
  if (isChain(items)) return defer(items, 'chunkWhile', chunkWhile, reducer, initial, after);
  const chunks: unknown[] = [];
  const step: Reducer = (accumulator, item) => {
    const next = reducer(accumulator, item);
    if (next instanceof Halt) return next;
    if (typeof next !== 'object' || next === null || !('acc' in next)) {
      throw invalid('the result of reducer', '{ acc }, { acc, chunk } or halt(acc)', next);
    }
    if ('chunk' in next && next.chunk !== undefined) chunks.push(next.chunk);
    return next.acc;
  };
  const accumulator = reduceWhile(items, step, initial);
  const last = after?.(accumulator);
  if (last !== undefined) chunks.push(last);
  return chunks;
}

/**
 * The items under their keys, both in order of first appearance. For arrays or Dates as keys, see
 * {@link byContent}. O(n).
 *
 * @example
 * ```ts
 * groupBy(['a', 'bb', 'c'], (word) => word.length); // => new Map([[1, ['a', 'c']], [2, ['bb']]])
 * ```
 */
export function groupBy<S extends Iterable<unknown>, K>(
  items: S,
  key: (item: Item<S>) => K,
): Map<K, Collected<S>>;
/** What `value` gives for each item, under the item's key. */
export function groupBy<T, K, V>(
  items: Iterable<T>,
  key: (item: T) => K,
  value: (item: T) => V,
): Map<K, V[]>;
export function groupBy(
  items: Iterable<unknown>,
  key: Callback,
  value?: Callback,
): Map<unknown, unknown> {
  checkCallback(key, 'key');
  checkOptionalCallback(value, 'value');
  const all = indexed(items);
  const nameOf = groupKey(key);
  const groups = new Map<unknown, unknown[]>();
  visit(all, (item) => {
    const name = nameOf(item);
    const entry = value ? value(item) : item;
    const group = groups.get(name);
    if (group) group.push(entry);
    else if (groups.size === MAX_KEYS) throw tooManyKeys();
    else groups.set(name, [entry]);
  });
  if (value || Array.isArray(all)) return groups;
  return new Map(Array.from(groups, ([name, group]) => [name, like(all, group)]));
}

/**
 * One total for each key, in order of first appearance. It is {@link reduce} on each group of
 * {@link groupBy}, without building the groups. O(n).
 *
 * @param reducer - Takes a key's total so far and its next item, and returns the new total.
 * @param initial - The total that every key starts from. Each key gets its own copy of the arrays,
 * typed arrays, plain objects, Sets and Maps in it, so `reducer` may change those in place.
 *
 * @example
 * ```ts
 * const sales = [['fr', 5], ['de', 2], ['fr', 1]];
 * reduceBy(sales, ([country]) => country, (total, [, amount]) => total + amount, 0); // => new Map([['fr', 6], ['de', 2]])
 * ```
 */
export function reduceBy<T, K, A>(
  items: Iterable<T>,
  key: (item: T) => K,
  reducer: (accumulator: A, item: T) => A,
  initial: A,
): Map<K, A>;
export function reduceBy(
  items: Iterable<unknown>,
  key: Callback,
  reducer: Reducer,
  initial: unknown,
): Map<unknown, unknown> {
  checkCallback(key, 'key');
  checkCallback(reducer, 'reducer');
  const start = (): unknown => ownCopy(initial);
  try {
    return runCopy(foldByKey, indexed(items), reducer, groupKey(key), start);
  } catch (error) {
    throw whileFilling(error);
  }
}
