// Runs the loops of this folder. They are copied by their text, so none may use an import or call
// another.
//
// The cheapest take several items a turn. V8 checks for interrupts on each turn of a loop of ours,
// which it does not in a built-in method that it has inlined.
import { unwrap } from '../callbacks/pure.ts';
import type { Indexed } from '../kinds.ts';
import { Generated, textOf } from './generated.ts';
import { storageOf } from './storage.ts';

type Loop<F, A, B, R> = (items: Indexed, callback: F, first: A, second: B) => R;

/** From here, finding a callback's own copy of a loop costs little beside running it. */
const LONG = 8192;

/**
 * Whether to call a loop directly instead of through {@link runCopy}. V8 can then inline it into the
 * user's code, callback and all, but only if it is called by name.
 */
export function isShortArray(items: unknown): items is unknown[] {
  return Array.isArray(items) && items.length < LONG;
}

/** {@link isShortArray}, with a valid callback. Each call that is saved shows on ten items. */
export function isShortRun(items: unknown, callback: unknown): items is unknown[] {
  return typeof callback === 'function' && Array.isArray(items) && items.length < LONG;
}

const copies = new Map<unknown, Map<string, Generated<unknown>>>();

/** Runs the copy of a loop that is kept for this kind of input and, if it is long, this callback. */
export function runCopy<F, A, B, R>(
  loop: Loop<F, A, B, R>,
  items: Indexed,
  wrapped?: F,
  first?: A,
  second?: B,
): R {
  const callback = typeof wrapped === 'function' ? unwrap(wrapped) : wrapped;
  const key = items.length < LONG ? '' : textOf(callback);
  // A loop over pairs reads a second input.
  const storage = Array.isArray(first) ? storageOf(items) + storageOf(first) : storageOf(items);
  return copyOf(loop, storage, key)(items, callback as F, first as A, second as B);
}

/** The copy of `loop` for one storage and one callback's text, or the loop itself if none can be made. */
export function copyOf<L>(loop: L, storage: string, callback = ''): L {
  const known = copiesOf(loop, storage);
  return (known.get(callback) ?? known.add(callback, textOf(loop)) ?? loop) as L;
}

function copiesOf(loop: unknown, storage: string): Generated<unknown> {
  const known = copies.get(loop)?.get(storage);
  if (known) return known;
  const fresh = new Generated();
  copies.set(loop, (copies.get(loop) ?? new Map()).set(storage, fresh));
  return fresh;
}
