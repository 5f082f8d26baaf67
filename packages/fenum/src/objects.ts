import { isTyped, kindOf } from './kinds.ts';

export function isPlainObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  // A plain object of any realm has at most one prototype above it.
  return !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

/**
 * `value` with new containers throughout. Instances of other classes, and what a Set holds, stay.
 *
 * @param copies - Those made so far, for a value that contains itself.
 */
export function ownCopy(value: unknown, copies?: Map<unknown, unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (copies?.has(value)) return copies.get(value);
  if (isTyped(value)) return kindOf(value).copyOf(value);
  if (value.constructor === Set) return new Set(value as Set<unknown>);
  const made = copies ?? new Map();
  if (value.constructor === Map) {
    const map = new Map();
    made.set(value, map);
    for (const [name, inner] of value as Map<unknown, unknown>) map.set(name, ownCopy(inner, made));
    return map;
  }
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const copy = Array.isArray(value)
    ? value.slice()
    : Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value));
  made.set(value, copy);
  for (const name of Object.keys(copy)) copy[name] = ownCopy(copy[name], made);
  return copy;
}
