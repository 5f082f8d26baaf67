import { type Callback, checkCallback } from '../arguments.ts';
import { defer, isChain } from '../input/deferred.ts';
import { checkIterable, indexed, like, visit } from '../input/read.ts';
import { replayable } from '../input/replay.ts';
import { isTyped, kindOf, type Typed } from '../kinds.ts';
import type { Joined, Mapped, Retyped } from '../types/chain.ts';
import type { Item } from '../types/values.ts';
import { toList } from './collect.ts';
import { map } from './map.ts';

/**
 * The items of each input in turn, as an array. O(n).
 *
 * @example
 * ```ts
 * concat([[1], new Set([2, 3]), [4]]); // => [1, 2, 3, 4]
 * ```
 */
export function concat<S extends Iterable<Iterable<unknown>>>(inputs: S): Mapped<S, Item<Item<S>>>;
/**
 * The items of `left`, then those of `right`. Two typed arrays of one type give that type. O(n).
 *
 * @example
 * ```ts
 * concat(Int32Array.of(1), Int32Array.of(2)); // => Int32Array.of(1, 2)
 * ```
 */
export function concat<S extends Iterable<unknown>, Other extends Iterable<unknown>>(
  left: S,
  right: Other,
): Joined<S, Other>;
export function concat(left: Iterable<unknown>, right?: Iterable<unknown>): unknown {
  if (Array.isArray(left) && Array.isArray(right)) return left.concat(right);
  if (right === undefined) return isChain(left) ? defer(left, 'concat', concat) : flatten(left);
  checkIterable(right, 'right');
  if (isChain(left)) return defer(left, 'concat', concat, replayable(right));
  const [first, second] = [indexed(left), indexed(right)];
  if (isTyped(first) && isTyped(second) && kindOf(first).type === kindOf(second).type) {
    return joinTyped(first, second);
  }
  return toList(first).concat(toList(second));
}

function joinTyped(first: Typed, second: Typed): Typed {
  const out = kindOf(first).allocate(first.length + second.length);
  out.set(first);
  out.set(second, first.length);
  return out;
}

function flatten(inputs: Iterable<unknown>): unknown[] {
  const out: unknown[] = [];
  visit(inputs, (input) => {
    checkIterable(input, 'each input of concat');
    for (const item of input) out.push(item);
  });
  return out;
}

/**
 * The items with `separator` between each two. A typed array must be able to hold it. O(n).
 *
 * @example
 * ```ts
 * intersperse([1, 2, 3], 0); // => [1, 0, 2, 0, 3]
 * ```
 */
export function intersperse<S extends Iterable<unknown>, U>(
  items: S,
  separator: U,
): Retyped<S, Item<S> | U>;
export function intersperse(items: Iterable<unknown>, separator: unknown): unknown {
  if (isChain(items)) return defer(items, 'intersperse', intersperse, separator);
  if (isTyped(items)) kindOf(items).checkHolds(separator, 'separator');
  const out: unknown[] = [];
  visit(items, (item) => (out.length > 0 ? out.push(separator, item) : out.push(item)));
  return like(items, out);
}

/**
 * {@link map}, then {@link intersperse}. O(n).
 *
 * @example
 * ```ts
 * mapIntersperse([1, 2], 'and', String); // => ['1', 'and', '2']
 * ```
 */
export function mapIntersperse<S extends Iterable<unknown>, Separator, U>(
  items: S,
  separator: Separator,
  transform: (item: Item<S>) => U,
): Mapped<S, U | Separator>;
export function mapIntersperse(
  items: Iterable<unknown>,
  separator: unknown,
  transform: Callback,
): unknown {
  checkCallback(transform, 'transform');
  return intersperse(map(items, transform), separator);
}
