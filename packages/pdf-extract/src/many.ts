import { messageOf, NifError } from '../../core/src/errors.ts';
import { invalid } from '../../core/src/validate.ts';
import { extractWith } from './extraction.ts';
import { checkManyOptions } from './options.ts';
import type { Backend } from './protocol.ts';
import { Slots } from './slots.ts';
import type { ExtractManyOptions, ExtractResult, Input } from './types.ts';

/** A document that {@link extractMany} read. */
export interface Success<T extends Input = Input> {
  /** The input, as it was given. */
  input: T;
  /** What was extracted. */
  result: ExtractResult;
  /** Absent. */
  error?: undefined;
}

/** A document that {@link extractMany} could not read. */
export interface Failure<T extends Input = Input> {
  /** The input, as it was given. */
  input: T;
  /** Absent. */
  result?: undefined;
  /** Why it failed. */
  error: NifError;
}

/** What became of one document. Test `error` to tell which it is. */
export type Outcome<T extends Input = Input> = Success<T> | Failure<T>;

/** How many outcomes for each slot may wait behind a slow document, so that the slots stay busy. */
const LOOKAHEAD = 16;

export async function* extractManyWith<T extends Input>(
  backend: Backend,
  inputs: Iterable<T> | AsyncIterable<T>,
  given?: ExtractManyOptions,
): AsyncGenerator<Outcome<T>, void, undefined> {
  const { concurrency = backend.concurrency, signal, ...options } = checkManyOptions(given);
  const iterable =
    typeof inputs === 'object' &&
    inputs !== null &&
    (Symbol.iterator in inputs || Symbol.asyncIterator in inputs);
  if (!iterable || ArrayBuffer.isView(inputs))
    throw invalid('inputs', 'a list or an iterable of documents', inputs);
  signal?.throwIfAborted();

  const stop = new AbortController();
  const running = new Slots(concurrency);
  const unread = new Slots(concurrency * LOOKAHEAD);
  const outcomes: Promise<Outcome<T>>[] = [];
  let wake = (): void => {};
  let fed = false;

  const attempt = async (input: T): Promise<Outcome<T>> => {
    try {
      return {
        input,
        result: await extractWith(backend, input, { ...options, signal: stop.signal }),
      };
    } catch (cause) {
      const error =
        cause instanceof NifError
          ? cause
          : new NifError('RUNTIME_ERROR', messageOf(cause), { cause });
      return { input, error };
    } finally {
      running.release();
    }
  };
  const makeRoom = async (): Promise<void> => {
    await unread.take(stop.signal);
    await running.take(stop.signal);
  };
  // An input is only asked for when it can start, since making it may open a file.
  const feed = async (): Promise<void> => {
    await makeRoom();
    for await (const input of inputs) {
      outcomes.push(attempt(input));
      wake();
      await makeRoom();
    }
  };
  const feeding = feed();
  const finish = (): void => {
    fed = true;
    wake();
  };
  feeding.then(finish, finish);
  const abort = (): void => {
    stop.abort(signal?.reason);
    wake();
  };
  signal?.addEventListener('abort', abort, { once: true });

  try {
    while (!fed || outcomes.length > 0) {
      signal?.throwIfAborted();
      const outcome = await (outcomes.shift() ??
        new Promise<void>((resolve) => {
          wake = resolve;
        }));
      signal?.throwIfAborted();
      if (!outcome) continue;
      yield outcome;
      unread.release();
    }
    await feeding;
  } finally {
    signal?.removeEventListener('abort', abort);
    stop.abort();
  }
}
