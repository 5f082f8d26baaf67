// Keys, values and scores between the user's types and the stored ones.
import { isUtf8 } from 'node:buffer';
import { messageOf, NifError } from '../../core/src/errors.ts';
import { invalid } from '../../core/src/validate.ts';
import type { Datum, Decode, StoredEntry } from './backend.ts';
import { checkBytes, checkText, limits } from './limits.ts';
import type { StoreOptions } from './options.ts';
import type { Entry, Score } from './types.ts';

export const MAX_SCORE: bigint = 2n ** 64n - 1n;

/** Keys cut from one string keep all of it alive, so only short replies are read that way. */
export const SLICED_BYTES: number = 64 << 10;

/** The same score, as a number if that is exact. */
export function narrow(score: bigint): Score {
  return score <= Number.MAX_SAFE_INTEGER ? Number(score) : score;
}

export function checkScore(value: unknown, name: string): Score {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  if (typeof value === 'bigint' && value >= 0n && value <= MAX_SCORE) return value;
  throw invalid(name, 'a safe integer or a bigint from 0 to 2^64 - 1', value);
}

export function scoreTooLarge(score: Score): NifError {
  return new NifError(
    'OVERFLOW',
    `the score ${score} is too large for a number; use the option scores: 'bigint'`,
  );
}

export const decodeText: Decode = (bytes, start, end) => {
  const text = bytes.toString('utf8', start, end);
  if (text.includes('\uFFFD') && !isUtf8(bytes.subarray(start, end))) {
    throw new NifError(
      'UNSUPPORTED_TYPE',
      "a stored key or value is not UTF-8; read it with the option keys: 'bytes' or values: 'bytes'",
    );
  }
  return text;
};

const decodeBytes: Decode = (bytes, start, end) => {
  const copy = Buffer.allocUnsafe(end - start);
  bytes.copy(copy, 0, start, end);
  return copy;
};

const decodeJson: Decode = (bytes, start, end) => {
  const text = decodeText(bytes, start, end) as string;
  try {
    return JSON.parse(text);
  } catch (cause) {
    const message = "a stored value is not JSON; read it with the option values: 'string'";
    throw new NifError('UNSUPPORTED_TYPE', message, { cause });
  }
};

function checkJson(value: unknown, name: string, limit: number): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(value);
  } catch (cause) {
    const message = `${name} cannot be written as JSON: ${messageOf(cause)}`;
    throw new NifError('INVALID_REQUEST', message, { cause });
  }
  if (text === undefined) throw invalid(name, 'something that JSON can hold', value);
  return checkText(text, name, limit);
}

const ENCODINGS = {
  string: { check: checkText, decode: decodeText },
  bytes: { check: checkBytes, decode: decodeBytes },
  json: { check: checkJson, decode: decodeJson },
};

type CheckDatum = (value: unknown, name: string, limit: number) => Datum;

export class Codec {
  readonly decodeKey: Decode;
  readonly decodeValue: Decode;
  /** The highest score that can be given back. */
  readonly ceiling: Score;
  readonly #checkKey: CheckDatum;
  readonly #checkValue: CheckDatum;
  readonly #bigints: boolean;

  constructor({ keys = 'string', values = 'string', scores }: StoreOptions) {
    this.decodeKey = ENCODINGS[keys].decode;
    this.decodeValue = ENCODINGS[values].decode;
    this.#checkKey = ENCODINGS[keys].check;
    this.#checkValue = ENCODINGS[values].check;
    this.#bigints = scores === 'bigint';
    this.ceiling = this.#bigints ? MAX_SCORE : Number.MAX_SAFE_INTEGER;
  }

  /** `decodeValue` for an item that has left its queue. If that fails, the error carries the bytes. */
  readonly decodePopped: Decode = (bytes, start, end) => {
    try {
      return this.decodeValue(bytes, start, end);
    } catch (error) {
      throw undecodable(error, decodeBytes(bytes, start, end));
    }
  };

  key(key: unknown, name = 'key'): Datum {
    return this.#checkKey(key, name, limits.keyBytes);
  }

  value(value: unknown): Datum {
    return this.#checkValue(value, 'value', limits.valueBytes);
  }

  toScore(score: Score | undefined): Score | undefined {
    if (score === undefined) return undefined;
    if (this.#bigints) return BigInt(score);
    if (typeof score === 'bigint') throw scoreTooLarge(score);
    return score;
  }

  toValue(value: Buffer | undefined): unknown {
    return value && this.decodeValue(value, 0, value.length);
  }

  toEntry({ key, value, score }: StoredEntry): Entry<unknown, unknown, Score> {
    return {
      key: this.decodeKey(key, 0, key.length),
      value: this.toValue(value),
      score: this.toScore(score),
    };
  }
}

function undecodable(error: unknown, taken: unknown): NifError {
  const message = `${messageOf(error)}. The write was applied, and its raw result is this error's cause`;
  return new NifError('UNSUPPORTED_TYPE', message, { cause: taken });
}

/** Decodes what a write has taken out of the store. If that fails, the error carries the bytes. */
export function decodeTaken<Raw, T>(taken: Raw, decode: (taken: Raw) => T): T {
  try {
    return decode(taken);
  } catch (error) {
    throw undecodable(error, taken);
  }
}
