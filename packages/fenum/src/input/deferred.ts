// What the functions know of chains. Chains are built on the functions, so this side names no class.

import type { Sink } from '../arguments.ts';
import type { Indexed, Kind } from '../kinds.ts';

/** A call that a chain has put off: `apply(items, ...args)`. */
export interface Step {
  readonly name: string;
  readonly apply: (items: never, ...args: never[]) => unknown;
  readonly args: readonly unknown[];
}

/** Items that are not yet in the form that a user gets. Use one once, in one way. */
export abstract class Staged {
  /** The type of typed array that the items make up, or `undefined` for an array. */
  abstract readonly result: Kind | undefined;
  /** Set if the items come from an iterator, which may never end. */
  abstract readonly stream: Iterable<unknown> | undefined;
  abstract feed(sink: Sink): void;
  abstract finish(): Indexed;
  /**
   * The numbers among the items as a column, with any other item handed to `others`. It is absent,
   * or declines, where {@link feed} would be as quick.
   */
  numbers?(others: Sink): Staged | undefined;
}

export const EXTEND: unique symbol = Symbol('extend');
export const SETTLE: unique symbol = Symbol('settle');

export interface Deferred extends Iterable<unknown> {
  [EXTEND](step: Step): Deferred;
  /** Runs as much of the chain as cannot be fused with its consumer. */
  [SETTLE](): Staged | Iterable<unknown>;
}

export function isChain(items: unknown): items is Deferred {
  if (Array.isArray(items) || ArrayBuffer.isView(items)) return false;
  return typeof items === 'object' && items !== null && EXTEND in items;
}

export function defer(
  chain: Deferred,
  name: string,
  apply: Step['apply'],
  ...args: unknown[]
): Deferred {
  return chain[EXTEND]({ name, apply, args });
}

export function settle(items: Iterable<unknown>): Staged | Iterable<unknown> {
  return isChain(items) ? items[SETTLE]() : items;
}
