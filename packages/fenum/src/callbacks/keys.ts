// Ways to say more about a key than its value does.
import { Descending } from '../../../core/src/descending.ts';
import { type Callback, checkCallback } from '../arguments.ts';
import { isPure, markPure, unwrap } from './pure.ts';

const TRAITS: unique symbol = Symbol('traits');

interface Traits {
  /** The user's own function. */
  readonly read: Callback;
  readonly byContent?: boolean;
  readonly optional?: boolean;
}

/** @internal What {@link byContent} and {@link optional} have said of a key function. */
export function traitsOf(key: Callback): Traits | undefined {
  return (unwrap(key) as { [TRAITS]?: Traits })[TRAITS];
}

function withTrait<F>(key: F, trait: 'byContent' | 'optional'): F {
  checkCallback(key, 'key');
  const given = key as Callback;
  const traits: Traits = { read: unwrap(given), ...traitsOf(given), [trait]: true };
  const { read } = traits;
  // A wrapper, because the trait covers this use of the function and not every other.
  const wrapper = Object.assign((item: unknown) => read(item), { [TRAITS]: traits });
  Object.defineProperty(wrapper, 'name', { value: `${trait}(${unwrap(given).name || 'fn'})` });
  return (isPure(given) ? markPure(wrapper) : wrapper) as F;
}

/**
 * Makes one part of a sort key go from highest to lowest. It works in {@link sortBy},
 * {@link minBy} and their relatives.
 *
 * @example
 * ```ts
 * const rows = [['fr', 'Ada'], ['de', 'Bo'], ['fr', 'Cy']];
 * sortBy(rows, ([country, name]) => [country, desc(name)]); // => [['de', 'Bo'], ['fr', 'Cy'], ['fr', 'Ada']]
 * ```
 */
export function desc<T>(value: T): Descending<T> {
  return new Descending(value);
}

/**
 * Says that arrays and Dates with the same content are one key. It works in {@link groupBy},
 * {@link reduceBy}, {@link frequenciesBy}, {@link uniqBy}, {@link dedupBy} and {@link chunkBy}. In a
 * `Map` that they return, each key is the first array or Date that had its content.
 *
 * @param key - Gives the key of an item. Arrays may nest, and any other object equals only itself.
 *
 * @example
 * ```ts
 * const visits = [['fr', 2024], ['de', 2024], ['fr', 2024]];
 * [...frequenciesBy(visits, byContent((visit) => visit))]; // => [[['fr', 2024], 2], [['de', 2024], 1]]
 * ```
 */
export function byContent<T, K>(key: (item: T) => K): (item: T) => K {
  return withTrait(key, 'byContent');
}

/**
 * Says that a key may be missing: `null`, `undefined`, NaN or an invalid Date. {@link sortBy} then
 * puts such items last in either direction, and does the same for each part of an array key.
 * {@link minBy}, {@link maxBy}, {@link minMaxBy}, {@link mean}, {@link median} and {@link quantile}
 * skip them.
 *
 * @param key - Gives the key or the value of an item.
 *
 * @example
 * ```ts
 * const rows = [{ score: 3 }, {}, { score: 8 }];
 * const score = optional((row) => row.score);
 * sortBy(rows, score, 'desc'); // => [{ score: 8 }, { score: 3 }, {}]
 * maxBy(rows, score); // => { score: 8 }
 * mean(rows, score); // => 5.5
 * ```
 */
export function optional<T, K>(key: (item: T) => K): (item: T) => K {
  return withTrait(key, 'optional');
}
