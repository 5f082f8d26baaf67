import { Descending } from '../../core/src/descending.ts';
import type { Value } from './types.ts';

/**
 * Makes one part of a key, or a whole key, sort from highest to lowest. It reads back as a
 * {@link Descending}, whose `value` is the original.
 *
 * @example
 * ```ts
 * const board = SortedSet.from([[desc(7), 'ann'], [desc(9), 'zoe'], [desc(7), 'bo']]);
 * board.toArray().map(([score, name]) => [score.value, name]); // => [[9, 'zoe'], [7, 'ann'], [7, 'bo']]
 * ```
 */
// Without a constraint on `V`, `desc(7)` is a descending number and not a descending 7.
export function desc<V>(value: V & Value): Descending<V> {
  return new Descending<V>(value);
}
