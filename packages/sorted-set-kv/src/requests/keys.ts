// Calls on single keys of a collection.
import { NifError } from '../../../core/src/errors.ts';
import { boolean, checkOptions, invalid, type Schema } from '../../../core/src/validate.ts';
import { type Addition, type CallOf, Condition, type Decode } from '../backend.ts';
import type { Codec } from '../codec.ts';
import { MAX_SCORE } from '../scores.ts';
import type {
  AddOptions,
  GetOptions,
  IncrementOptions,
  RankOptions,
  Score,
  UpdateOptions,
} from '../types.ts';
import { checkCollection, checkDuration, later } from './checks.ts';

export const scoreUpdateSchema: Schema<UpdateOptions> = {
  onlyIfGreater: boolean,
  onlyIfLess: boolean,
};
export const incrementSchema: Schema<IncrementOptions> = { ttlMs: checkDuration, keepTtl: boolean };
export const addSchema: Schema<AddOptions<unknown>> = {
  value: later,
  score: later,
  ...scoreUpdateSchema,
  onlyIfAbsent: boolean,
  onlyIfExists: boolean,
  ...incrementSchema,
};
export const getSchema: Schema<GetOptions> = { minScore: later };
export const rankSchema: Schema<RankOptions> = { reverse: boolean };

function optionalScore(codec: Codec, score: unknown): Score | undefined {
  return score === undefined || score === null ? undefined : codec.score(score);
}

function toConditions(options: AddOptions<unknown>): number {
  const { onlyIfAbsent, onlyIfExists, onlyIfGreater, onlyIfLess } = options;
  if ((onlyIfAbsent && onlyIfExists) || (onlyIfGreater && onlyIfLess)) {
    const both =
      onlyIfGreater && onlyIfLess
        ? 'onlyIfGreater and onlyIfLess'
        : 'onlyIfAbsent and onlyIfExists';
    throw new NifError('INVALID_REQUEST', `${both} contradict each other; give one of them`);
  }
  return (
    (onlyIfAbsent ? Condition.absent : 0) |
    (onlyIfExists ? Condition.exists : 0) |
    (onlyIfGreater ? Condition.greater : 0) |
    (onlyIfLess ? Condition.less : 0)
  );
}

// The options that these functions take have passed their schemas.

export function toAddition(
  codec: Codec,
  collection: unknown,
  key: unknown,
  options: AddOptions<unknown>,
): Addition {
  const { value, score, ttlMs, keepTtl = false } = options;
  return {
    op: 'add',
    name: checkCollection(collection),
    float: codec.float,
    key: codec.key(key),
    value: value === undefined ? undefined : codec.value(value),
    score: optionalScore(codec, score),
    ttlMs: ttlMs && Math.ceil(ttlMs),
    expiresAt: undefined,
    keepTtl,
    conditions: toConditions(options),
  };
}

export function toSetScore(
  codec: Codec,
  collection: unknown,
  key: unknown,
  score: unknown,
  options: UpdateOptions,
): CallOf<'setScore'> {
  return {
    op: 'setScore',
    name: checkCollection(collection),
    float: codec.float,
    key: codec.key(key),
    score: optionalScore(codec, score),
    conditions: toConditions(options),
  };
}

function checkStep(by: unknown): Score {
  if (typeof by === 'bigint' ? by > MAX_SCORE || by < -MAX_SCORE : !Number.isSafeInteger(by)) {
    throw invalid('by', 'a safe integer, or a bigint within 2^64 - 1 of 0', by);
  }
  return by as Score;
}

export function toIncrement(
  codec: Codec,
  collection: unknown,
  key: unknown,
  by: unknown,
  { ttlMs, keepTtl = false }: IncrementOptions,
): CallOf<'increment'> {
  return {
    op: 'increment',
    name: checkCollection(collection),
    float: codec.float,
    key: codec.key(key),
    by: codec.float ? codec.score(by, 'by') : checkStep(by),
    ceiling: codec.ceiling,
    ttlMs: ttlMs && Math.ceil(ttlMs),
    keepTtl: keepTtl || ttlMs === undefined,
  };
}

export function toExpiry(
  codec: Codec,
  collection: unknown,
  key: unknown,
  ttlMs: unknown,
): CallOf<'expire'> {
  const lasts = ttlMs === null || ttlMs === Infinity;
  return {
    op: 'expire',
    name: checkCollection(collection),
    key: codec.key(key),
    ttlMs: lasts ? undefined : Math.ceil(checkDuration(ttlMs, 'ttlMs')),
  };
}

export function toRemoval(codec: Codec, collection: unknown, key: unknown): CallOf<'remove'> {
  return { op: 'remove', name: checkCollection(collection), key: codec.key(key) };
}

export function toGet(
  codec: Codec,
  collection: unknown,
  key: unknown,
  decode: Decode | undefined,
): CallOf<'get'> {
  const name = checkCollection(collection);
  return { op: 'get', name, float: codec.float, keys: [codec.key(key)], decode };
}

export function toGetMany(codec: Codec, collection: unknown, given: unknown): CallOf<'get'> {
  if (!Array.isArray(given)) throw invalid('keys', 'an array', given);
  const keys = Array.from(given, (key) => codec.key(key));
  const name = checkCollection(collection);
  return { op: 'get', name, float: codec.float, keys, decode: codec.decodeValue };
}

export function toRank(
  codec: Codec,
  collection: unknown,
  key: unknown,
  { reverse = false }: RankOptions,
): CallOf<'rank'> {
  const name = checkCollection(collection);
  return { op: 'rank', name, float: codec.float, key: codec.key(key), reverse };
}

export function toTtl(codec: Codec, collection: unknown, key: unknown): CallOf<'ttl'> {
  return { op: 'ttl', name: checkCollection(collection), key: codec.key(key) };
}

export function toCard(collection: unknown): CallOf<'size'> {
  return { op: 'size', name: checkCollection(collection), kind: 'collection' };
}

/** The stored score below which a key counts as missing. It checks the options itself. */
export function minScoreOf(codec: Codec, options: GetOptions | undefined): Score {
  if (options === undefined) return 0;
  const { minScore } = checkOptions(options, getSchema);
  return minScore === undefined ? 0 : codec.score(minScore, 'minScore');
}
