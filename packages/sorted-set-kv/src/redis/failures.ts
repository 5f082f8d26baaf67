// Gives codes to what the script, the server and ioredis report. Each message says truly whether
// the call may have been applied.
import { messageOf, NifError } from '../../../core/src/errors.ts';
import { scoreTooLarge } from '../scores.ts';
import { nameOf } from './layout.ts';

export function isFromReplica(text: string): boolean {
  return /\bREADONLY You|^UNBLOCKED/.test(text);
}

/** Whether a cluster has turned a call away because its slot is on the move. */
export function isMigrating(text: string): boolean {
  return /^(Too many Cluster redirections.*ReplyError: )?(TRYAGAIN|ASK|MOVED) /.test(text);
}

export function notSent(cause?: unknown): NifError {
  const message = 'Redis cannot be reached; the call was not sent, and nothing was applied';
  return new NifError('CONNECTION_LOST', message, cause === undefined ? cause : { cause });
}

export function restoreEnded(): NifError {
  return new NifError(
    'ABORTED',
    'clear() or another restore has ended this restore, and nothing of it was kept',
  );
}

export function restoreOvertaken(): NifError {
  return new NifError(
    'INVALID_REQUEST',
    'restore needs an empty store, and this one was written to meanwhile',
  );
}

function wrongKind(kind: string, key: string): NifError {
  const [words, option] =
    kind === 'float' ? ['float', "'float'"] : ['unsigned integer', "'number' or 'bigint'"];
  const message = `the collection ${JSON.stringify(nameOf(key))} has ${words} scores; use the option scores: ${option}`;
  return new NifError('UNSUPPORTED_TYPE', message);
}

/** A refusal, after which nothing of the call has been applied. */
export function toFailure(text: string): NifError {
  const [word, detail, ...rest] = text.split(' ');
  switch (word) {
    case 'NIF_SCORE':
      return scoreTooLarge(BigInt(`0x${detail}`));
    case 'NIF_SUM':
      return new NifError(
        'OVERFLOW',
        `the increment would take the score outside 0 to ${BigInt(`0x${detail}`)}`,
      );
    case 'NIF_NAN':
      return new NifError('OVERFLOW', 'the sum of Infinity and -Infinity is not a score');
    case 'NIF_KIND':
      return wrongKind(detail, rest.join(' '));
    case 'NIF_GUARD':
      return new NifError(
        'ABORTED',
        `the guard at index ${detail} did not hold, so the batch changed nothing`,
      );
    case 'NIF_ENDED':
      return restoreEnded();
    case 'NIF_IN_USE':
      return restoreOvertaken();
  }
  const options = { cause: new Error(text) };
  if (/\bOOM command not allowed|\bMISCONF/.test(text)) {
    return new NifError('DISK_FULL', `Redis has no room for the write: ${text}`, options);
  }
  return new NifError('RUNTIME_ERROR', `Redis refused the call: ${text}`, options);
}

export function toNifError(cause: unknown): NifError {
  if (cause instanceof NifError) return cause;
  const text = messageOf(cause);
  // ioredis's own error holds the whole command, with the user's keys and values.
  const options = { cause: new Error(text) };
  if (isMigrating(text)) {
    const message =
      'a slot of the cluster has been on the move for longer than timeoutMs; the call was not applied';
    return new NifError('TIMEOUT', message, options);
  }
  if ((cause as Error).name === 'ReplyError') return toFailure(text);
  if (/ReplyError: CLUSTERDOWN/.test(text)) {
    return new NifError(
      'CONNECTION_LOST',
      'the Redis cluster is down; the call was not applied',
      options,
    );
  }
  const message =
    'the connection to Redis was lost; a write may or may not have been applied, and was not sent again';
  return new NifError('CONNECTION_LOST', message, options);
}
