import { checkCallback } from '../arguments.ts';

const PURE: unique symbol = Symbol('pure');

interface Marked {
  /** The function that does the work, which a fused loop calls directly. */
  [PURE]?: unknown;
}

/**
 * Promises that a callback has no side effects, which lets a {@link Chain} fuse it with its
 * neighbours into one loop. It may then be called in another order, or not at all for items that
 * the result does not need. Outside a chain it changes nothing.
 *
 * @typeParam F - The type of the callback.
 *
 * @example
 * ```ts
 * chain([1, 2, 3, 4]).map(pure((x) => x * x)).filter(pure((x) => x > 1)).take(2).run(); // => [4, 9]
 * ```
 */
export function pure<F extends (...args: never[]) => unknown>(callback: F): F {
  checkCallback(callback, 'callback');
  if (isPure(callback)) return callback;
  // A wrapper, because the promise covers this use of the function and not every other.
  return markPure(((...args) => callback(...args)) as F, callback);
}

/** @internal */
export function markPure<F extends object>(callback: F, inner: F = callback): F {
  (callback as Marked)[PURE] = inner;
  return callback;
}

/** @internal */
export function isPure(callback: unknown): boolean {
  return typeof callback === 'function' && (callback as Marked)[PURE] !== undefined;
}

/** @internal */
export function unwrap<F extends object>(callback: F): F {
  return ((callback as Marked)[PURE] ?? callback) as F;
}
