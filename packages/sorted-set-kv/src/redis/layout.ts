// The names and records on the server, which `docs/kv-format.md` describes.
import { check } from '../../../core/src/validate.ts';
import { type Datum, type Decode, Filter, type Query } from '../backend.ts';
import { MAX_SCORE, narrow } from '../codec.ts';
import type { Score } from '../types.ts';

export const VERSION = 1;
/** The width of a score in hexadecimal, and of an expiry in decimal. */
export const DIGITS = 16;

const HAS_VALUE = 1;
const HAS_SCORE = 2;
const HAS_EXPIRY = 4;
const ZERO = '0'.charCodeAt(0);

/** Records, scores, keys, expiries and a queue's items. */
export type Part = 'r' | 's' | 'k' | 'x' | 'q';

export const checkPrefix = check<string>(
  'a string with no braces, or with one hash tag such as {app}',
  (value) => typeof value === 'string' && /^[^{}]*(\{[^{}@][^{}]*\}[^{}]*)?$/.test(value),
);

export class Layout {
  readonly versionKey: string;
  /** Whether the prefix has a hash tag, which puts every key in one slot. */
  readonly isTagged: boolean;
  readonly #prefix: string;

  constructor(prefix: string) {
    this.#prefix = prefix;
    this.versionKey = `${prefix}format`;
    this.isTagged = prefix.includes('{');
  }

  /** Escaping keeps braces out of the hash tag, and the `@` keeps it from being empty. */
  key(name: string, part: Part): string {
    return `${this.#prefix}{@${encodeURIComponent(name)}}:${part}`;
  }

  /** The keys of a collection, in the order that the scripts expect. */
  collection(name: string): string[] {
    const stem = this.key(name, 'r').slice(0, -1);
    return [`${stem}r`, `${stem}s`, `${stem}k`, `${stem}x`];
  }

  /** Matches the keys of every name that are one of `parts`. */
  pattern(parts: string): string {
    return `${this.#prefix.replace(/[\\*?[\]]/g, '\\$&')}{@*}:[${parts}]`;
  }

  /** The names that some keys belong to, each once, in byte order. */
  names(keys: string[]): string[] {
    const escaped = new Set(keys.map((key) => key.slice(this.#prefix.length + 2, -3)));
    return Array.from(escaped, (name) => Buffer.from(decodeURIComponent(name)))
      .sort(Buffer.compare)
      .map(String);
  }
}

export function toHex(score: Score): string {
  // V8 is slow to print a number above 32 bits in any base but ten.
  return BigInt(score).toString(16).padStart(DIGITS, '0');
}

export function fromHex(bytes: Buffer, start: number): Score {
  const digits = bytes.toString('latin1', start, start + DIGITS);
  const score = Number.parseInt(digits, 16);
  return Number.isSafeInteger(score) ? score : narrow(BigInt(`0x${digits}`));
}

/** A record with no expiry. */
export function buildRecord(score: Score | undefined, value: Datum | undefined): string | Buffer {
  const flags = value === undefined ? 0 : HAS_VALUE;
  const head = score === undefined ? `${flags}` : `${flags | HAS_SCORE}${toHex(score)}`;
  return typeof value === 'object'
    ? Buffer.concat([Buffer.from(head), value])
    : head + (value ?? '');
}

export function hasExpiry(record: Buffer | null): boolean {
  return record !== null && ((record[0] - ZERO) & HAS_EXPIRY) !== 0;
}

export function parseRecord<V>(
  record: Buffer,
  decode: ((...part: Parameters<Decode>) => V) | undefined,
): { value: V | undefined; score: Score | undefined } {
  const flags = record[0] - ZERO;
  const start = 1 + (flags & HAS_SCORE ? DIGITS : 0) + (flags & HAS_EXPIRY ? DIGITS : 0);
  return {
    value: flags & HAS_VALUE ? decode?.(record, start, record.length) : undefined,
    score: flags & HAS_SCORE ? fromHex(record, 1) : undefined,
  };
}

export function expiryOf(record: Buffer): number | undefined {
  if (!hasExpiry(record)) return undefined;
  const start = (record[0] - ZERO) & HAS_SCORE ? 1 + DIGITS : 1;
  return Number(record.toString('latin1', start, start + DIGITS));
}

/** ioredis takes only Buffers for bytes, and may send them after the caller has changed them. */
export function toArgument(datum: Datum): string | Buffer {
  return typeof datum === 'string' ? datum : Buffer.from(datum);
}

function lexBound(kind: '[' | '(', bytes: Datum): Buffer {
  return Buffer.concat([Buffer.from(kind), Buffer.from(bytes)]);
}

function pastPrefix(prefix: Datum): string | Buffer {
  const bytes = Buffer.from(prefix);
  const last = bytes.findLastIndex((byte) => byte !== 0xff);
  if (last < 0) return '+';
  bytes[last]++;
  return lexBound('(', bytes.subarray(0, last + 1));
}

/** The arguments of the scripts' `query` function. */
export function queryArguments(query: Query, after?: Buffer): (string | number | Buffer)[] {
  const { filter, reverse, min, max, offset, limit, prefix } = query;
  const byScore = filter === Filter.byScore;
  const pastMax = (): string => (max === MAX_SCORE ? '+' : `(${toHex(BigInt(max) + 1n)}`);
  const low = byScore ? `[${toHex(min)}` : lexBound('[', prefix);
  const high = byScore ? pastMax() : pastPrefix(prefix);
  const from = after ? lexBound('(', after) : reverse ? high : low;
  const scores = filter === Filter.scored ? toHex(min) + toHex(max) : '';
  const to = reverse ? low : high;
  return [filter, from, to, +reverse, offset, limit === Infinity ? -1 : limit, scores];
}
