// Keys, values and scores between the user's types and the stored ones.
import { isUtf8 } from 'node:buffer';
import { messageOf, NifError } from '../../core/src/errors.ts';
import { invalid } from '../../core/src/validate.ts';
import type { Datum, Decode, Found, StoredEntry } from './backend.ts';
import { checkBytes, checkText, limits } from './limits.ts';
import type { StoreOptions } from './options.ts';
import {
  checkFloat,
  checkUnsigned,
  fromImage,
  MAX_SCORE,
  scoreTooLarge,
  toImage,
} from './scores.ts';
import type { Entry, Score, ScoreResult } from './types.ts';

/** Keys cut from one string keep all of it alive, so only short replies are read that way. */
export const SLICED_BYTES: number = 64 << 10;

export const decodeText = (bytes: Buffer, start: number, end: number): string => {
  const text = bytes.toString('utf8', start, end);
  if (text.includes('\uFFFD') && !isUtf8(bytes.subarray(start, end))) {
    throw new NifError(
      'UNSUPPORTED_TYPE',
      "a stored key or value is not UTF-8; read it with the option keys: 'bytes' or values: 'bytes'",
    );
  }
  return text;
};

export const decodeBytes = (bytes: Buffer, start: number, end: number): Buffer => {
  const copy = Buffer.allocUnsafe(end - start);
  bytes.copy(copy, 0, start, end);
  return copy;
};

const decodeJson: Decode = (bytes, start, end) => {
  const text = decodeText(bytes, start, end);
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
  readonly float: boolean;
  /** The highest stored score that can be given back. */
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
    this.float = scores === 'float';
    this.ceiling = this.#bigints || this.float ? MAX_SCORE : Number.MAX_SAFE_INTEGER;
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

  score(score: unknown, name = 'score'): Score {
    return this.float ? toImage(checkFloat(score, name)) : checkUnsigned(score, name);
  }

  /** Like `score`, but an unsigned bound may also be `±Infinity`, and stays so. */
  bound(bound: unknown, name: string): Score | undefined {
    if (bound === undefined) return undefined;
    const endless = !this.float && (bound === Infinity || bound === -Infinity);
    return endless ? bound : this.score(bound, name);
  }

  toScore(score: Score | undefined): Score | undefined {
    if (score === undefined) return undefined;
    if (this.float) return fromImage(score);
    if (this.#bigints) return BigInt(score);
    if (typeof score === 'bigint') throw scoreTooLarge(score);
    return score;
  }

  toValue(value: Buffer | undefined): unknown {
    return value && this.decodeValue(value, 0, value.length);
  }

  /** Converts the score of what a read has found, unless it is below `minScore`. */
  toItem<F extends Found>(found: F | undefined, minScore: Score = 0): F | undefined {
    if (found === undefined || (found.score !== undefined && found.score < minScore)) return;
    found.score = this.toScore(found.score);
    return found;
  }

  toScoreResult(found: Found | undefined): ScoreResult<Score> {
    return { exists: found !== undefined, score: this.toScore(found?.score) };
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
