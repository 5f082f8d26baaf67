import { rangeAfter } from './bounds.ts';
import type { Keys } from './keys.ts';
import type { RangeOptions, Value } from './types.ts';

/** A walk reads more keys at a time, up to the most, for as long as they are unchanged. */
const FIRST_CHUNK = 16;
const LARGEST_CHUNK = 512;

/**
 * Visits a range. Each step gives the key that is, at that moment, next after the one before.
 *
 * @param itemOf - Makes what is given from a key and its index. Shared keys have no index.
 */
export function* walk<T = Value>(
  keys: Keys,
  options: RangeOptions,
  itemOf?: (key: Value, index: number) => T,
): Generator<T, undefined> {
  const step = options.reverse ? -1 : 1;
  let left = options.limit ?? Infinity;
  for (let range = options, most = FIRST_CHUNK; ; ) {
    const { version } = keys;
    const chunk = keys.chunk(range, Math.min(most, left));
    if (chunk === undefined) return;
    const { values, start } = chunk;
    let at = step > 0 ? -1 : values.length;
    const last = step > 0 ? values.length - 1 : 0;
    do {
      at += step;
      left--;
      yield itemOf ? itemOf(values[at], start + at) : (values[at] as T);
    } while (at !== last && version === keys.version);
    const isUnchanged = version === keys.version;
    if (isUnchanged && chunk.isWhole && values.length < most) return;
    range = rangeAfter(range, chunk.again(at));
    most = isUnchanged ? Math.min(2 * most, LARGEST_CHUNK) : 1;
  }
}
