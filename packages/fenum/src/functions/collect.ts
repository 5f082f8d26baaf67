import { invalid, string } from '../../../core/src/validate.ts';
import { type Callback, checkCallback, checkOptionalCallback } from '../arguments.ts';
import { unpack } from '../column/unpack.ts';
import { unsupported, whileFilling } from '../errors.ts';
import { isChain } from '../input/deferred.ts';
import { indexed } from '../input/read.ts';
import { isTyped, kindOf, type Typed } from '../kinds.ts';
import { isPlainObject } from '../objects.ts';
import type { Collectable, Entry, Into } from '../types/shapes.ts';
import { map } from './map.ts';

/**
 * The items in a new array. O(n).
 *
 * @example
 * ```ts
 * toList(Int32Array.of(1, 2)); // => [1, 2]
 * ```
 */
export function toList<T>(items: Iterable<T>): T[];
export function toList(items: Iterable<unknown>): unknown[] {
  const all = indexed(items);
  if (!Array.isArray(all)) return unpack(all as Typed, kindOf(all as Typed));
  // A chain without steps hands over its source.
  return all === items || isChain(items) ? all.slice() : all;
}

/**
 * The items as text, as `Array#join` gives it. The separator is a comma unless given. O(n).
 *
 * @example
 * ```ts
 * join([1, 2, 3], ' + '); // => '1 + 2 + 3'
 * ```
 */
export function join(items: Iterable<unknown>, separator = ','): string {
  string(separator, 'separator');
  return (indexed(items) as unknown[] | Typed).join(separator);
}

/**
 * {@link map}, then {@link join}. O(n).
 *
 * @example
 * ```ts
 * mapJoin([1, 2], (x) => x * 10, '-'); // => '10-20'
 * ```
 */
export function mapJoin<T>(
  items: Iterable<T>,
  transform: (item: T) => unknown,
  separator?: string,
): string;
export function mapJoin(items: Iterable<unknown>, transform: Callback, separator = ','): string {
  checkCallback(transform, 'transform');
  string(separator, 'separator');
  return join(map(items, transform), separator);
}

/**
 * A new collection that holds what `target` holds and then the items; `target` is not changed. A
 * `Map` or a plain object takes `[key, value]` pairs, and a typed array only values that it can
 * hold. O(n).
 *
 * @example
 * ```ts
 * into([2, 3], new Set([1])); // => new Set([1, 2, 3])
 * into([0.5], new Int32Array()); // throws UNSUPPORTED_TYPE
 * ```
 */
export function into<T, C extends Collectable>(items: Iterable<T>, target: C): Into<C, T>;
/**
 * {@link map}, then `into`. O(n).
 *
 * @example
 * ```ts
 * into(['a', 'bb'], {}, (word) => [word, word.length]); // => { a: 1, bb: 2 }
 * ```
 */
export function into<T, C extends Collectable, U extends Entry>(
  items: Iterable<T>,
  target: C,
  transform: (item: T) => U,
): Into<C, U>;
export function into(items: Iterable<unknown>, target: unknown, transform?: Callback): unknown {
  checkOptionalCallback(transform, 'transform');
  const collect = collectorFor(target);
  const values = toList(transform ? map(items, transform) : items);
  try {
    return collect(values);
  } catch (error) {
    throw whileFilling(error);
  }
}

function collectorFor(target: unknown): (values: unknown[]) => unknown {
  if (typeof target === 'string') return (values) => target + values.join('');
  if (Array.isArray(target)) return (values) => target.concat(values);
  if (target instanceof Set)
    return (values) => new Set(target.size > 0 ? [...target].concat(values) : values);
  if (target instanceof Map) return (values) => new Map([...target, ...values.map(toEntry)]);
  if (isTyped(target)) {
    const kind = kindOf(target);
    return (values) => {
      for (const value of values) kind.checkHolds(value, 'each item');
      return kind.copyOf(toList<unknown>(target).concat(values));
    };
  }
  if (isPlainObject(target)) {
    return (values) => ({ ...target, ...Object.fromEntries(Array.from(values, toEntry)) });
  }
  throw invalid('target', 'an array, typed array, Set, Map, string or plain object', target);
}

function toEntry(value: unknown): [unknown, unknown] {
  if (Array.isArray(value) && value.length === 2) return value as [unknown, unknown];
  throw unsupported('a Map or an object', 'needs [key, value] pairs', value);
}
