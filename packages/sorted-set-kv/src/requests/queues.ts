// Calls on queues.
import { type Check, check, oneOf, type Schema } from '../../../core/src/validate.ts';
import type { CallOf, Decode } from '../backend.ts';
import type { Codec } from '../codec.ts';
import { checkName } from '../limits.ts';
import type { MoveOptions } from '../types.ts';
import { checkQueue } from './checks.ts';

const checkInteger: Check<number> = check('an integer', Number.isSafeInteger);

export const moveSchema: Schema<MoveOptions> = {
  from: oneOf('left', 'right'),
  to: oneOf('left', 'right'),
};

export function toPush(
  codec: Codec,
  queue: unknown,
  left: boolean,
  value: unknown,
): CallOf<'push'> {
  return { op: 'push', name: checkQueue(queue), left, value: codec.value(value) };
}

export function toPop(queue: unknown, left: boolean, decode: Decode): CallOf<'pop'> {
  return { op: 'pop', name: checkQueue(queue), left, decode };
}

export function toMove(
  source: unknown,
  destination: unknown,
  { from, to }: MoveOptions,
  decode: Decode,
): CallOf<'move'> {
  const [name, target] = [checkQueue(source), checkName(destination, 'destination')];
  return { op: 'move', name, left: from !== 'right', target, toLeft: to === 'left', decode };
}

export function toTrim(queue: unknown, start: unknown, stop: unknown): CallOf<'trim'> {
  const name = checkQueue(queue);
  return {
    op: 'trim',
    name,
    start: checkInteger(start, 'start'),
    stop: checkInteger(stop, 'stop'),
  };
}

export function toSlice(
  decode: Decode,
  queue: unknown,
  start: unknown = 0,
  stop: unknown = -1,
): CallOf<'slice'> {
  return { ...toTrim(queue, start, stop), op: 'slice', decode };
}

export function toItemRemoval(
  codec: Codec,
  queue: unknown,
  value: unknown,
  given: unknown = 0,
): CallOf<'removeItems'> {
  const count = checkInteger(given, 'count');
  const [name, most] = [checkQueue(queue), Math.abs(count) || Infinity];
  return { op: 'removeItems', name, left: count >= 0, most, value: codec.value(value) };
}

export function toLength(queue: unknown): CallOf<'size'> {
  return { op: 'size', name: checkQueue(queue), kind: 'queue' };
}
