// What `byContent` does to the keys of the grouping and distinct functions.

import { isDescending } from '../../../core/src/descending.ts';
import { NifError } from '../../../core/src/errors.ts';
import type { Callback } from '../arguments.ts';
import { traitsOf } from '../callbacks/keys.ts';
import { whileFilling } from '../errors.ts';
import { isDate, sameValueZero } from '../order.ts';

const MAX_DEPTH = 100;

function checkDepth(depth: number): void {
  if (depth < MAX_DEPTH) return;
  const message = `a key nests arrays more than ${MAX_DEPTH} deep, or contains itself; flatten it`;
  throw new NifError('LIMIT_EXCEEDED', message);
}

/** The equality of the keys that `key` gives. */
export function equalityOf(key: Callback): (a: unknown, b: unknown) => boolean {
  return traitsOf(key)?.byContent ? (a, b) => sameContent(a, b, 0) : sameValueZero;
}

function sameContent(a: unknown, b: unknown, depth: number): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return sameValueZero(a, b);
  checkDepth(depth);
  if (Array.isArray(a) && Array.isArray(b)) {
    return (
      a.length === b.length && a.findIndex((part, i) => !sameContent(part, b[i], depth + 1)) < 0
    );
  }
  if (isDescending(a) && isDescending(b)) return sameContent(a.value, b.value, depth + 1);
  return isDate(a) && isDate(b) ? sameValueZero(a.getTime(), b.getTime()) : a === b;
}

/** A function whose keys a `Map` compares as `key` asks. It may remember keys, so it serves one call. */
export function groupKey(key: Callback): Callback {
  const traits = traitsOf(key);
  if (!traits?.byContent) return key;
  const { read } = traits;
  const firsts = new Firsts();
  return (item) => firsts.of(read(item), 0);
}

type Table = Map<unknown, unknown>;

/** Finds the first key that had the same content as another. */
class Firsts {
  readonly #dates: Table = new Map();
  readonly #descending: Table = new Map();
  /** By length, and then a table for each item. The last table holds the arrays. */
  readonly #arrays: Table = new Map();

  of(key: unknown, depth: number): unknown {
    if (typeof key !== 'object') return key;
    checkDepth(depth);
    if (Array.isArray(key)) return this.#ofArray(key, depth);
    if (isDescending(key)) return first(this.#descending, this.of(key.value, depth + 1), key);
    return isDate(key) ? first(this.#dates, key.getTime(), key) : key;
  }

  #ofArray(key: unknown[], depth: number): unknown {
    let table = this.#arrays;
    let name: unknown = key.length;
    for (let i = 0; i < key.length; i++) {
      table = (table.get(name) ?? first(table, name, new Map())) as Table;
      name = this.of(key[i], depth + 1);
    }
    return first(table, name, key);
  }
}

/** What `table` has under `name`, which becomes `value` if it has nothing. */
function first(table: Table, name: unknown, value: object): unknown {
  const known = table.get(name);
  if (known !== undefined) return known;
  try {
    table.set(name, value);
  } catch (error) {
    throw whileFilling(error);
  }
  return value;
}
