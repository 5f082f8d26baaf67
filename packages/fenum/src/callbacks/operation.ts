// What a kernel needs to know to stand in for a callback such as `gt(2)`.
import { markPure } from './pure.ts';

export interface Bound {
  readonly value: unknown;
  readonly included: boolean;
}

/** Passes what lies between the bounds, or with `outside` everything else. */
export interface Comparison {
  readonly low?: Bound;
  readonly high?: Bound;
  /** The bounds are one value, which only an item of the same type can equal. */
  readonly exact?: boolean;
  readonly outside?: boolean;
}

/** In the order that the addon numbers them. */
export const OPERATORS = ['add', 'sub', 'mul', 'div', 'rem'] as const;

export interface Operation {
  readonly name: string;
  readonly operands: readonly unknown[];
  readonly comparison?: Comparison;
}

const OPERATION: unique symbol = Symbol('operation');

interface Marked {
  [OPERATION]?: Operation;
}

export function markOperation<F extends object>(callback: F, operation: Operation): F {
  (callback as Marked)[OPERATION] = operation;
  return markPure(callback);
}

export function operationOf(callback: unknown): Operation | undefined {
  return typeof callback === 'function' ? (callback as Marked)[OPERATION] : undefined;
}
