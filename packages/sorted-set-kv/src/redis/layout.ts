// The names and records on the server, which `docs/kv-format.md` describes.
import { check } from '../../../core/src/validate.ts';
import { type Datum, type Decode, Filter, type Found, type Kind, type Query } from '../backend.ts';
import { MAX_SCORE } from '../scores.ts';
import type { Score } from '../types.ts';

export const PREFIX = 'nif:';
/** The width of a score in hexadecimal, and of an expiry in decimal. */
export const DIGITS = 16;

const HAS_VALUE = 1;
const HAS_SCORE = 2;
const HAS_EXPIRY = 4;
const ZERO = '0'.charCodeAt(0);

/** Records, scores, keys, expiries, the mark of float scores, keys that have gone, and a queue's items. */
export const PARTS = 'rskxfgq';

export const checkPrefix = check<string>(
  'a string with no braces, or with one hash tag such as {app}',
  (value) => typeof value === 'string' && /^[^{}]*(\{[^{}@][^{}]*\}[^{}]*)?$/.test(value),
);

export class Layout {
  readonly versionKey: string;
  /** Holds the suffix of the restore under way. */
  readonly restoreKey: string;
  /** Whether the prefix has a hash tag, which puts every key in one slot. */
  readonly isTagged: boolean;
  /** Ends the keys of a backup's copy, or of a restore. */
  readonly suffix: string;
  readonly #prefix: string;

  constructor(prefix: string, suffix = '') {
    this.#prefix = prefix;
    this.suffix = suffix;
    this.versionKey = `${prefix}format`;
    this.restoreKey = `${prefix}restore`;
    this.isTagged = prefix.includes('{');
  }

  withSuffix(suffix: string): Layout {
    return new Layout(this.#prefix, suffix);
  }

  /** Escaping keeps braces out of the hash tag, and the `@` keeps it from being empty. */
  parts(name: string, parts: string): string[] {
    const stem = `${this.#prefix}{@${encodeURIComponent(name)}}:`;
    return parts.split('').map((part) => stem + part + this.suffix);
  }

  /** The keys of a name, in the order that the script expects. The last of a collection is its stream. */
  keys(name: string, kind: Kind): string[] {
    return this.parts(name, kind === 'queue' ? 'q' : 'rskxfgw');
  }

  /** Matches the keys of every name that are one of `parts`. */
  pattern(parts: string): string {
    return `${this.#prefix.replace(/[\\*?[\]]/g, '\\$&')}{@*}:[${parts}]${this.suffix}`;
  }

  /** The names that some keys belong to, each once, in byte order. */
  names(keys: string[]): string[] {
    const escaped = new Set(
      keys.map((key) => key.slice(this.#prefix.length + 2, key.lastIndexOf('}'))),
    );
    return Array.from(escaped, (name) => Buffer.from(decodeURIComponent(name)))
      .sort(Buffer.compare)
      .map(String);
  }
}

/** The name of the collection that a key belongs to. */
export function nameOf(key: string): string {
  return decodeURIComponent(key.slice(key.lastIndexOf('{@') + 2, key.lastIndexOf('}')));
}

export function toHex(score: Score): string {
  // V8 is slow to print a number above 32 bits in any base but ten.
  return BigInt(score).toString(16).padStart(DIGITS, '0');
}

export function fromHex(bytes: Buffer, start: number): Score {
  let score = 0;
  for (let at = start; at < start + DIGITS; at++)
    score = score * 16 + (bytes[at] & 15) + (bytes[at] >> 6) * 9;
  return Number.isSafeInteger(score)
    ? score
    : BigInt(`0x${bytes.toString('latin1', start, start + DIGITS)}`);
}

/** A record with no expiry. */
export function buildRecord(score: Score | undefined, value: Datum | undefined): string | Buffer {
  const flags = value === undefined ? 0 : HAS_VALUE;
  const head = score === undefined ? `${flags}` : `${flags | HAS_SCORE}${toHex(score)}`;
  return join(head, value ?? '');
}

export function isRecord(bytes: Buffer): boolean {
  const head = bytes.toString('latin1', 0, 1 + 2 * DIGITS);
  return /^(1|[23][0-9a-f]{16}|5\d{16}|[67][0-9a-f]{16}\d{16})/.test(head);
}

export function parseRecord(
  bytes: Buffer,
  start: number,
  end: number,
  decode: Decode | undefined,
): Found {
  const flags = bytes[start] - ZERO;
  const from = start + 1 + (flags & HAS_SCORE ? DIGITS : 0) + (flags & HAS_EXPIRY ? DIGITS : 0);
  return {
    value: flags & HAS_VALUE ? decode?.(bytes, from, end) : undefined,
    score: flags & HAS_SCORE ? fromHex(bytes, start + 1) : undefined,
  };
}

export function expiryOf(bytes: Buffer, start: number): number | undefined {
  const flags = bytes[start] - ZERO;
  const from = start + 1 + (flags & HAS_SCORE ? DIGITS : 0);
  return flags & HAS_EXPIRY ? Number(bytes.toString('latin1', from, from + DIGITS)) : undefined;
}

type Bound = string | Buffer;

export function join(start: string, bytes: Datum): Bound {
  return typeof bytes === 'string' ? start + bytes : Buffer.concat([Buffer.from(start), bytes]);
}

function pastPrefix(prefix: Datum): Bound {
  const bytes = Buffer.from(prefix);
  const last = bytes.findLastIndex((byte) => byte !== 0xff);
  if (last < 0) return '+';
  bytes[last]++;
  return join('(', bytes.subarray(0, last + 1));
}

/** The bound that takes in the members with scores up to `max`. */
export function upTo(max: Score): string {
  return max === MAX_SCORE ? '+' : `(${toHex(BigInt(max) + 1n)}`;
}

function compare(a: Bound, b: Bound): number {
  return Buffer.compare(Buffer.from(a).subarray(1), Buffer.from(b).subarray(1));
}

/** The arguments of the script's `takeQuery`. */
export function queryArguments(query: Query): (Bound | number)[] {
  const { filter, reverse, min, max, offset, limit, prefix, after } = query;
  const byScore = filter === Filter.byScore;
  let low = byScore ? (min === 0 ? '-' : `[${toHex(min)}`) : join('[', prefix);
  let high = byScore ? upTo(max) : pastPrefix(prefix);
  if (after) {
    const place = join(after.score === undefined ? '(' : `(${toHex(after.score)}`, after.key);
    if (reverse && (high === '+' || compare(place, high) < 0)) high = place;
    if (!reverse && compare(place, low) >= 0) low = place;
  }
  const bounded = filter === Filter.scored && (min > 0 || max < MAX_SCORE);
  const scores = bounded ? toHex(min) + toHex(max) : '';
  return [filter, low, high, +reverse, offset, limit === Infinity ? -1 : limit, scores];
}
