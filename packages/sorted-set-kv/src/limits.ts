/// <reference lib="es2024.string" />
import { NifError } from '../../core/src/errors.ts';
import { invalid } from '../../core/src/validate.ts';

/** The sizes that both back ends enforce. Passing one is a `LIMIT_EXCEEDED` error. */
export const limits: {
  /** The name of a collection or a queue, in bytes of UTF-8: 255. */
  readonly nameBytes: number;
  /** A key: 1,024 bytes. */
  readonly keyBytes: number;
  /** A value, or an item of a queue: 16 MiB. */
  readonly valueBytes: number;
  /** The operations of one batch, or the items of one push: 100,000. */
  readonly batchOperations: number;
  /** The keys and values of one batch together: 64 MiB. */
  readonly batchBytes: number;
} = Object.freeze({
  nameBytes: 255,
  keyBytes: 1024,
  valueBytes: 16 << 20,
  batchOperations: 100_000,
  batchBytes: 64 << 20,
});

/** @internal */
export function exceeded(what: string, size: number, limit: number, unit = 'bytes'): NifError {
  return new NifError('LIMIT_EXCEEDED', `${what} has ${size} ${unit}, and the limit is ${limit}`);
}

/** @internal A string that UTF-8 can hold exactly, in at most `limit` bytes. */
export function checkText(value: unknown, name: string, limit: number): string {
  if (typeof value !== 'string') throw invalid(name, 'a string', value);
  if (value.length * 3 > limit && Buffer.byteLength(value) > limit) {
    throw exceeded(name, Buffer.byteLength(value), limit);
  }
  // Every lone surrogate would be stored as U+FFFD, and two keys could become one.
  if (!value.isWellFormed()) throw invalid(name, 'a string without lone surrogates', value);
  return value;
}

/** @internal */
export function checkBytes(value: unknown, name: string, limit: number): Uint8Array {
  if (!(value instanceof Uint8Array)) throw invalid(name, 'a Uint8Array', value);
  if (value.length > limit) throw exceeded(name, value.length, limit);
  return value;
}

/** @internal */
export function checkName(value: unknown, name: string): string {
  return checkText(value, name, limits.nameBytes);
}
