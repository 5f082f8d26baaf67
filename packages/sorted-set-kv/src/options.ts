import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  arrayOf,
  callback,
  invalid,
  milliseconds,
  oneOf,
  type Schema,
} from '../../core/src/validate.ts';
import { checkName } from './limits.ts';

/** The encoding `'json'`, carrying the type of the values. {@link json} makes one. */
export type Json<T> = 'json' & {
  /** Exists only for the type checker. */
  readonly valueType: T;
};

/**
 * The `values` option for JSON of a known type. The type is not checked at run time.
 *
 * @example
 * ```ts
 * const db = await open('./users', { values: json<{ name: string }>() });
 * await db.zAdd('users', 'u1', { value: { name: 'Ada' } });
 * (await db.zGetByKey('users', 'u1'))?.value?.name; // => 'Ada'
 * await db.close();
 * ```
 */
export function json<T>(): Json<T> {
  return 'json' as Json<T>;
}

/** How keys are given and returned. */
export type KeyEncoding = 'string' | 'bytes';
/** How values are given and returned. */
export type ValueEncoding = 'string' | 'bytes' | 'json';
/** The kind of scores, and how they are returned. */
export type ScoreEncoding = 'number' | 'bigint' | 'float';

/** The type that an encoding stands for. Bytes come back as `Buffer`s. */
export type Decoded<E> =
  E extends Json<infer T>
    ? T
    : E extends 'string'
      ? string
      : E extends 'bytes'
        ? Uint8Array
        : E extends 'number' | 'float'
          ? number
          : E extends 'bigint'
            ? bigint
            : unknown;

/**
 * The options of both back ends. Each may differ from one open to the next, except that a collection
 * remembers whether its scores are floats.
 */
export interface StoreOptions<
  K extends KeyEncoding = KeyEncoding,
  V extends ValueEncoding = ValueEncoding,
  S extends ScoreEncoding = ScoreEncoding,
> {
  /** `'string'` (the default) or `'bytes'`. Strings are stored, and sorted, as UTF-8. */
  keys?: K;
  /** `'string'` (the default), `'bytes'`, `'json'`, or {@link json} for typed JSON. */
  values?: V;
  /**
   * With `'number'` (the default) and `'bigint'`, scores are unsigned 64-bit integers that come back
   * as that type, and one that is too large for a number is an `OVERFLOW`. With `'float'` they are
   * any number but `NaN`. Using a collection with the other kind of score is `UNSUPPORTED_TYPE`.
   */
  scores?: S;
  /**
   * Collections whose scores are expiry times, as `Date.now()` gives them. The sweeper deletes
   * their keys once that time has passed.
   */
  expireByScore?: readonly string[];
  /** The pause between two sweeps. Default 1,000. With 0, only {@link Store.sweep} sweeps. */
  sweepIntervalMs?: number;
  /** Hears of a background sweep that failed. The next one is tried either way. */
  onSweepError?: (error: Error) => void;
}

/** @internal */
export const storeSchema: Schema<StoreOptions> = {
  keys: oneOf('string', 'bytes'),
  values: oneOf('string', 'bytes', 'json'),
  scores: oneOf('number', 'bigint', 'float'),
  expireByScore: arrayOf(checkName),
  sweepIntervalMs: milliseconds,
  onSweepError: callback,
};

/** @internal The absolute path, so that a later change of the working folder cannot move it. */
export function toPath(given: unknown): string {
  const isLocal = given instanceof URL && given.protocol === 'file:' && given.host === '';
  const path = isLocal ? fileURLToPath(given) : given;
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return resolve(path);
  throw invalid('path', 'a string or a file URL', given);
}
