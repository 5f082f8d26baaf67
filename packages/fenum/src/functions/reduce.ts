import { invalid } from '../../../core/src/validate.ts';
import { type Callback, checkCallback, type Reducer } from '../arguments.ts';
import { Halt } from '../callbacks/halt.ts';
import { empty } from '../errors.ts';
import { defer, isChain } from '../input/deferred.ts';
import { indexed, isIndexed, visit } from '../input/read.ts';
import { isShortRun, runCopy } from '../loops/copies.ts';
import { callEach, fold } from '../loops/folding.ts';
import type { Mapped } from '../types/chain.ts';
import type { Flattened, Item } from '../types/values.ts';
import { flattened, map } from './map.ts';

/**
 * Calls `action` with each item, in order. O(n).
 *
 * @example
 * ```ts
 * const seen = [];
 * each(new Set([1, 2]), (x) => seen.push(x));
 * seen; // => [1, 2]
 * ```
 */
export function each<T>(items: Iterable<T>, action: (item: T) => unknown): void;
export function each(items: Iterable<unknown>, action: Callback): void {
  if (isShortRun(items, action)) callEach(items, action);
  else eachOfAny(items, action);
}

function eachOfAny(items: Iterable<unknown>, action: Callback): void {
  checkCallback(action, 'action');
  if (isIndexed(items)) runCopy(callEach, items, action);
  else visit(items, (item) => void action(item), action);
}

/** Folds the items into one, starting from the first. With no items it throws `EMPTY`. */
export function reduce<T>(items: Iterable<T>, reducer: (accumulator: T, item: T) => T): T;
/**
 * Folds the items into `initial`. O(n).
 *
 * @example
 * ```ts
 * reduce([1, 2, 3], (text, x) => text + x, ''); // => '123'
 * ```
 */
export function reduce<T, A>(
  items: Iterable<T>,
  reducer: (accumulator: A, item: T) => A,
  initial: A,
): A;
export function reduce(items: Iterable<unknown>, reducer: Reducer, initial?: unknown): unknown {
  // biome-ignore lint/complexity/noArguments: V8 does not always optimise a rest parameter away.
  const seeded = arguments.length > 2;
  if (isShortRun(items, reducer) && items.length > 1) {
    return fold(items, reducer, seeded ? initial : items[0], seeded ? 0 : 1);
  }
  return reduceAny(items, reducer, seeded, initial);
}

function reduceAny(
  items: Iterable<unknown>,
  reducer: Reducer,
  seeded: boolean,
  initial: unknown,
): unknown {
  checkCallback(reducer, 'reducer');
  if (isIndexed(items) && items.length > 1) {
    return runCopy(fold, items, reducer, seeded ? initial : items.at(0), seeded ? 0 : 1);
  }
  let started = seeded;
  let accumulator = initial;
  const sink = (item: unknown): void => {
    accumulator = started ? reducer(accumulator, item) : item;
    started = true;
  };
  visit(items, sink, reducer);
  if (!started) throw empty('reduce', 'pass an initial value');
  return accumulator;
}

/**
 * Folds the items into `initial` until `reducer` returns {@link halt}. O(n).
 *
 * @example
 * ```ts
 * reduceWhile([1, 2, 3, 4], (total, x) => (x > 2 ? halt(total) : total + x), 0); // => 3
 * ```
 */
export function reduceWhile<T, A>(
  items: Iterable<T>,
  reducer: (accumulator: A, item: T) => NoInfer<A | Halt<A>>,
  initial: A,
): A;
export function reduceWhile(items: Iterable<unknown>, reducer: Reducer, initial: unknown): unknown {
  checkCallback(reducer, 'reducer');
  let accumulator = initial;
  const sink = (item: unknown): boolean => {
    const next = reducer(accumulator, item);
    accumulator = next instanceof Halt ? next.value : next;
    return next instanceof Halt;
  };
  visit(items, sink, reducer);
  return accumulator;
}

/**
 * Every accumulator of a {@link reduce} that starts from the first item. O(n).
 *
 * @example
 * ```ts
 * scan([1, 2, 3], (total, x) => total + x); // => [1, 3, 6]
 * ```
 */
export function scan<S extends Iterable<unknown>>(
  items: S,
  reducer: (accumulator: Item<S>, item: Item<S>) => Item<S>,
): Mapped<S, Item<S>>;
/** Every accumulator of a {@link reduce} after `initial`. */
export function scan<S extends Iterable<unknown>, A>(
  items: S,
  reducer: (accumulator: A, item: Item<S>) => A,
  initial: A,
): Mapped<S, A>;
export function scan(items: Iterable<unknown>, reducer: Reducer, ...initial: unknown[]): unknown {
  checkCallback(reducer, 'reducer');
  if (isChain(items)) return defer(items, 'scan', scan, reducer, ...initial);
  return map(items, accumulating(reducer, initial));
}

/** @internal */
export function accumulating(reducer: Reducer, initial: readonly unknown[]): Callback {
  let started = initial.length > 0;
  let accumulator = initial[0];
  return (item) => {
    accumulator = started ? reducer(accumulator, item) : item;
    started = true;
    return accumulator;
  };
}

function checkPair(result: unknown, expected: string): unknown[] {
  if (Array.isArray(result) && result.length === 2) return result;
  throw invalid('the result of reducer', expected, result);
}

/**
 * Maps and reduces at once. `reducer` returns the new item and the new accumulator. O(n).
 *
 * @example
 * ```ts
 * mapReduce([1, 2, 3], (total, x) => [x * 2, total + x], 0); // => [[2, 4, 6], 6]
 * ```
 */
export function mapReduce<T, U, A>(
  items: Iterable<T>,
  reducer: (accumulator: A, item: T) => readonly [item: U, accumulator: A],
  initial: A,
): [items: U[], accumulator: A];
export function mapReduce(items: Iterable<unknown>, reducer: Reducer, initial: unknown): unknown {
  checkCallback(reducer, 'reducer');
  let accumulator = initial;
  const mapped = map(indexed(items), (item) => {
    const pair = checkPair(reducer(accumulator, item), '[item, accumulator]');
    accumulator = pair[1];
    return pair[0];
  });
  return [mapped, accumulator];
}

/**
 * {@link flatMap} with an accumulator. `reducer` returns the new items and the new accumulator, or
 * {@link halt}. O(n + output).
 *
 * @example
 * ```ts
 * flatMapReduce([5, 6, 7], (n, x) => (n < 2 ? [[x, x], n + 1] : halt(n)), 0); // => [[5, 5, 6, 6], 2]
 * ```
 */
export function flatMapReduce<T, R, A>(
  items: Iterable<T>,
  reducer: (accumulator: A, item: T) => readonly [items: R, accumulator: A] | Halt<A>,
  initial: A,
): [items: Flattened<R>[], accumulator: A];
export function flatMapReduce(
  items: Iterable<unknown>,
  reducer: Reducer,
  initial: unknown,
): unknown {
  checkCallback(reducer, 'reducer');
  const out: unknown[] = [];
  const step: Reducer = (accumulator, item) => {
    const next = reducer(accumulator, item);
    if (next instanceof Halt) return next;
    const pair = checkPair(next, '[items, accumulator] or halt(accumulator)');
    for (const inner of flattened(pair[0])) out.push(inner);
    return pair[1];
  };
  return [out, reduceWhile(items, step, initial)];
}
