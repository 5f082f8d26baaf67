// What `optional` does to the keys of a sort.
import { Descending, isDescending } from '../../../core/src/descending.ts';
import type { Callback } from '../arguments.ts';
import { traitsOf } from '../callbacks/keys.ts';
import { comparatorFor, isDate, LOWEST } from '../order.ts';
import type { Order } from '../types/values.ts';

export function isMissing(value: unknown): boolean {
  if (typeof value === 'object')
    return value === null || (isDate(value) && Number.isNaN(value.getTime()));
  return value === undefined || Number.isNaN(value);
}

/** `key` with each missing part replaced by whatever comes last in the direction that the part sorts. */
export function missingLast(key: unknown, descending: boolean): unknown {
  if (Array.isArray(key)) return Array.from(key, (part) => missingLast(part, descending));
  if (isDescending(key)) return new Descending(missingLast(key.value, !descending));
  if (!isMissing(key)) return key;
  return descending ? LOWEST : undefined;
}

/** A key function and an order with no traits, which sort as `key` and `order` ask. */
export function sortKey(
  key: Callback,
  order: Order<unknown>,
): [key: Callback, order: Order<unknown>] {
  const traits = traitsOf(key);
  if (!traits?.optional) return [key, order];
  const { read } = traits;
  if (typeof order !== 'function')
    return [(item) => missingLast(read(item), order === 'desc'), order];
  const compare = comparatorFor(order);
  return [
    read,
    (a, b) => (isMissing(a) || isMissing(b) ? +isMissing(a) - +isMissing(b) : compare(a, b)),
  ];
}
