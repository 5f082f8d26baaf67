// The arguments and the replies of the scripts that write.
import { NifError } from '../../../core/src/errors.ts';
import type { Addition, Result, Write } from '../backend.ts';
import type { Argument } from './connection.ts';
import { buildRecord, fromHex, toArgument, toHex } from './layout.ts';

export type Reply = Buffer | number | null;

/** The six arguments of one operation of the `write` script. `at` is where its keys start. */
export function writeArguments(write: Write, at: number): Argument[] {
  switch (write.op) {
    case 'add': {
      const { value, score, ttlMs, expiresAt = '' } = write;
      return [
        `A${write.onlyIfGreater ? 'g' : ''}${value === undefined ? '' : 'v'}`,
        at,
        toArgument(write.key),
        score === undefined ? '' : toHex(score),
        ttlMs === undefined ? expiresAt : `+${ttlMs}`,
        toArgument(value ?? ''),
      ];
    }
    case 'setScore': {
      const score = write.score === undefined ? '' : toHex(write.score);
      return [write.onlyIfGreater ? 'Sg' : 'S', at, toArgument(write.key), score, '', ''];
    }
    case 'increment': {
      const [sign, by] = write.by < 0 ? ['-', -write.by] : ['+', write.by];
      return [sign, at, toArgument(write.key), toHex(by), toHex(write.ceiling), ''];
    }
    case 'remove':
      return ['D', at, toArgument(write.key), '', '', ''];
    case 'push':
      return ['>', at, write.left ? 'L' : 'R', '', '', toArgument(write.value)];
    case 'pop':
      return ['<', at, write.left ? 'L' : 'R', '', '', ''];
    default:
      throw new NifError('INVALID_REQUEST', `${write.op} cannot be part of a batch`);
  }
}

export function toResult(write: Write, reply: Reply): Result {
  if (write.op === 'increment') return fromHex(reply as Buffer, 0);
  if (write.op === 'pop' && reply instanceof Buffer) return write.decode(reply, 0, reply.length);
  if (write.op === 'pop' || write.op === 'push') return reply ?? undefined;
  return reply === 1;
}

/** Whether the `put` script can do a write: it stores something, with no condition or expiry. */
export function isPlainAddition(write: Write): write is Addition {
  return (
    write.op === 'add' &&
    !write.onlyIfGreater &&
    (write.ttlMs ?? write.expiresAt) === undefined &&
    (write.value ?? write.score) !== undefined
  );
}

export function putArguments(additions: readonly Addition[]): Argument[] {
  const args: Argument[] = [];
  for (const { key, score, value } of additions)
    args.push(toArgument(key), buildRecord(score, value));
  return args;
}
