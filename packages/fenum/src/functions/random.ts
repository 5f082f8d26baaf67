import { invalid } from '../../../core/src/validate.ts';
import { checkCallback, checkCount } from '../arguments.ts';
import { empty } from '../errors.ts';
import { defer, isChain } from '../input/deferred.ts';
import { copyAll, copyRange, indexed } from '../input/read.ts';
import type { Indexed } from '../kinds.ts';
import type { RandomSource } from '../types/shapes.ts';
import type { Same } from '../types/values.ts';

function below(limit: number, source: RandomSource): number {
  const unit = source();
  if (unit >= 0 && unit < 1) return Math.floor(unit * limit);
  throw invalid('the result of source', 'at least 0 and below 1', unit);
}

/** A copy whose first `count` items are a uniform sample in random order. */
function shuffleFront(items: Indexed, count: number, source: RandomSource): Indexed {
  const out: { [index: number]: unknown } & Indexed = copyAll(items);
  for (let i = 0, { length } = out; i < count && i < length - 1; i++) {
    const j = i + below(length - i, source);
    const item = out[i];
    out[i] = out[j];
    out[j] = item;
  }
  return out;
}

/**
 * One item, each as likely as any other. With no items it throws `EMPTY`. O(1) for an array or a
 * typed array.
 *
 * @example
 * ```ts
 * random(['a', 'b', 'c'], () => 0.5); // => 'b'
 * ```
 */
export function random<T>(items: Iterable<T>, source?: RandomSource): T;
export function random(items: Iterable<unknown>, source: RandomSource = Math.random): unknown {
  checkCallback(source, 'source');
  const all = indexed(items);
  if (all.length === 0) throw empty('random', 'takeRandom(items, 1) allows none');
  return all.at(below(all.length, source));
}

/**
 * The items in random order. Pass a seeded `source` for an order that repeats. O(n).
 *
 * @example
 * ```ts
 * sort(shuffle([1, 2, 3])); // => [1, 2, 3]
 * ```
 */
export function shuffle<S extends Iterable<unknown>>(items: S, source?: RandomSource): Same<S>;
export function shuffle(items: Iterable<unknown>, source: RandomSource = Math.random): unknown {
  checkCallback(source, 'source');
  if (isChain(items)) return defer(items, 'shuffle', shuffle, source);
  return shuffleFront(indexed(items), Infinity, source);
}

/**
 * Up to `count` items in random order, with no position picked twice. O(n).
 *
 * @example
 * ```ts
 * takeRandom([1, 2, 3], 2).length; // => 2
 * ```
 */
export function takeRandom<S extends Iterable<unknown>>(
  items: S,
  count: number,
  source?: RandomSource,
): Same<S>;
export function takeRandom(
  items: Iterable<unknown>,
  count: number,
  source: RandomSource = Math.random,
): unknown {
  checkCount(count, 'count', 0);
  checkCallback(source, 'source');
  if (isChain(items)) return defer(items, 'takeRandom', takeRandom, count, source);
  return copyRange(shuffleFront(indexed(items), count, source), 0, count);
}
