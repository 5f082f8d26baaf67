import { type Callback, checkCallback, type Reducer } from '../arguments.ts';
import { unsupported } from '../errors.ts';
import { defer, isChain } from '../input/deferred.ts';
import { checkIterable, isIndexed, visit } from '../input/read.ts';
import { replayable } from '../input/replay.ts';
import { combinePairs } from '../loops/building.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import { foldPairs, type PairReducer } from '../loops/folding.ts';
import type { Mapped } from '../types/chain.ts';
import type { Inputs } from '../types/shapes.ts';
import type { Item, Row } from '../types/values.ts';
import { toList } from './collect.ts';
import { map } from './map.ts';

function rowsOf(inputs: Iterable<unknown>): unknown[][] {
  const columns = toList(inputs).map((input) => {
    checkIterable(input, 'each input of zip');
    return input;
  });
  const rows: unknown[][] = [];
  if (columns.length === 0) return rows;
  if (columns.every(isIndexed)) {
    const length = columns.reduce((least, column) => Math.min(least, column.length), Infinity);
    for (let i = 0; i < length; i++) rows.push(columns.map((column) => column.at(i)));
    return rows;
  }
  const iterators = columns.map((column) => column[Symbol.iterator]());
  try {
    for (;;) {
      const row: unknown[] = [];
      for (const iterator of iterators) {
        const next = iterator.next();
        if (next.done) return rows;
        row.push(next.value);
      }
      rows.push(row);
    }
  } finally {
    for (const iterator of iterators) iterator.return?.();
  }
}

function pairUp(left: Iterable<unknown>, right: Iterable<unknown>, combine: Reducer): unknown[] {
  if (isShortArray(left) && isShortArray(right)) return combinePairs(left, combine, right);
  if (isIndexed(left) && isIndexed(right)) return runCopy(combinePairs, left, combine, right);
  return rowsOf([left, right]).map((row) => combine(row[0], row[1]));
}

const pair: Reducer = (left, right) => [left, right];

/** Rows of one item from each input, until the shortest ends. */
export function zip<S extends Inputs>(inputs: S): Mapped<S, Row<S>>;
/**
 * Pairs of items, until the shorter input ends. The other may be endless. O(n).
 *
 * @example
 * ```ts
 * zip([1, 2, 3], 'ab'); // => [[1, 'a'], [2, 'b']]
 * ```
 */
export function zip<S extends Iterable<unknown>, U>(
  left: S,
  right: Iterable<U>,
): Mapped<S, [Item<S>, U]>;
export function zip(left: Iterable<unknown>, right?: Iterable<unknown>): unknown {
  if (right === undefined) return isChain(left) ? defer(left, 'zip', zip) : rowsOf(left);
  checkIterable(right, 'right');
  return isChain(left) ? defer(left, 'zip', zip, replayable(right)) : pairUp(left, right, pair);
}

/** What `combine` gives for each row of {@link zip}. */
export function zipWith<S extends Inputs, R>(inputs: S, combine: (row: Row<S>) => R): Mapped<S, R>;
/**
 * What `combine` gives for each pair of {@link zip}. O(n).
 *
 * @example
 * ```ts
 * zipWith([1, 2], [10, 20], (a, b) => a + b); // => [11, 22]
 * ```
 */
export function zipWith<S extends Iterable<unknown>, U, R>(
  left: S,
  right: Iterable<U>,
  combine: (left: Item<S>, right: U) => R,
): Mapped<S, R>;
export function zipWith(left: Iterable<unknown>, right: unknown, combine?: unknown): unknown {
  if (combine === undefined) {
    checkCallback(right, 'combine');
    return map(zip(left as Inputs), right as Callback);
  }
  checkCallback(combine, 'combine');
  checkIterable(right, 'right');
  if (isChain(left)) return defer(left, 'zipWith', zipWith, replayable(right), combine);
  return pairUp(left, right, combine as Reducer);
}

/** Folds the rows of {@link zip} into `initial`. */
export function zipReduce<S extends Inputs, A>(
  inputs: S,
  reducer: (accumulator: A, row: Row<S>) => A,
  initial: A,
): A;
/**
 * Folds the pairs of {@link zip} into `initial`. O(n).
 *
 * @example
 * ```ts
 * zipReduce([1, 2], [10, 20], (total, a, b) => total + a * b, 0); // => 50
 * ```
 */
export function zipReduce<T, U, A>(
  left: Iterable<T>,
  right: Iterable<U>,
  reducer: (accumulator: A, left: T, right: U) => A,
  initial: A,
): A;
export function zipReduce(left: Iterable<unknown>, ...args: unknown[]): unknown {
  if (typeof args[0] === 'function') {
    const reducer = args[0] as Reducer;
    return rowsOf(left).reduce((accumulator, row) => reducer(accumulator, row), args[1]);
  }
  const right = args[0];
  const reducer = args[1] as PairReducer;
  checkCallback(reducer, 'reducer');
  if (isShortArray(left) && isShortArray(right)) return foldPairs(left, reducer, right, args[2]);
  if (isIndexed(left) && isIndexed(right)) return runCopy(foldPairs, left, reducer, right, args[2]);
  return rowsOf([left, right]).reduce((accumulator, [a, b]) => reducer(accumulator, a, b), args[2]);
}

/**
 * The first and the second items of pairs, apart. O(n).
 *
 * @example
 * ```ts
 * unzip(new Map([['a', 1], ['b', 2]])); // => [['a', 'b'], [1, 2]]
 * ```
 */
export function unzip<A, B>(pairs: Iterable<readonly [A, B]>): [A[], B[]];
export function unzip(pairs: Iterable<unknown>): unknown {
  const firsts: unknown[] = [];
  const seconds: unknown[] = [];
  visit(pairs, (pair) => {
    if (!Array.isArray(pair) || pair.length !== 2) throw unsupported('unzip', 'needs pairs', pair);
    firsts.push(pair[0]);
    seconds.push(pair[1]);
  });
  return [firsts, seconds];
}
