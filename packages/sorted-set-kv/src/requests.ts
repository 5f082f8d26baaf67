// Checks the user's arguments, and turns them into what a back end takes.
import {
  boolean,
  type Check,
  check,
  checkOptions,
  invalid,
  oneOf,
  type Schema,
} from '../../core/src/validate.ts';
import { type Addition, type Datum, Filter, type Query, type Write } from './backend.ts';
import { type Codec, checkScore, MAX_SCORE } from './codec.ts';
import { checkName, exceeded, limits } from './limits.ts';
import { slice } from './packing.ts';
import type {
  AddOptions,
  EntriesOptions,
  GetOptions,
  Operation,
  Range,
  Score,
  UpdateOptions,
} from './types.ts';

/** Keeps every expiry a safe integer. It is over 30,000 years. */
const MAX_TTL_MS = 1e15;

/** For a field that the codec checks as it converts it. */
const later: Check<unknown> = (value) => value;
const optionalScore: Check<Score | undefined> = (value, name) =>
  value === undefined || value === null ? undefined : checkScore(value, name);
const bound: Check<Score> = (value, name) =>
  value === Infinity || value === -Infinity ? value : checkScore(value, name);
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
export const checkLimit: Check<number> = check(
  'an integer of at least 0',
  (value) => isCount(value) || value === Infinity,
);

const updateSchema: Schema<UpdateOptions> = { onlyIfGreater: boolean };
const addSchema: Schema<AddOptions<unknown>> = {
  value: later,
  score: optionalScore,
  onlyIfGreater: boolean,
  ttlMs: check(
    `a number of milliseconds above 0 and up to ${MAX_TTL_MS}`,
    (value) => typeof value === 'number' && value > 0 && value <= MAX_TTL_MS,
  ),
};
const getSchema: Schema<GetOptions> = { minScore: checkScore };
const rangeSchema: Schema<Range> = {
  gt: bound,
  gte: bound,
  lt: bound,
  lte: bound,
  offset: check('an integer of at least 0', isCount),
  limit: checkLimit,
  reverse: boolean,
};
const entriesSchema: Schema<EntriesOptions<unknown>> = {
  ...rangeSchema,
  order: oneOf('score', 'key'),
  prefix: later,
};

export function checkCollection(name: unknown): string {
  return checkName(name, 'collection');
}

export function checkQueue(name: unknown): string {
  return checkName(name, 'queue');
}

export function minScoreOf(options: GetOptions | undefined): Score {
  return options === undefined ? 0 : (checkOptions(options, getSchema).minScore ?? 0);
}

/** A query from a range that is known to be valid. */
export function buildQuery(
  { gt, gte, lt, lte, offset = 0, limit = Infinity, reverse = false }: Range,
  filter: Query['filter'] = Filter.byScore,
  prefix: Datum = '',
): Query {
  let min: Score = 0;
  let max: Score = MAX_SCORE;
  if (gte !== undefined && gte > min) min = gte;
  if (gt !== undefined && gt >= min) min = typeof gt === 'bigint' ? gt + 1n : gt + 1;
  if (lte !== undefined && lte < max) max = lte;
  if (lt !== undefined && lt <= max) max = typeof lt === 'bigint' ? lt - 1n : lt - 1;
  if (min > max) return { filter, reverse, min: 0, max: 0, offset, limit: 0, prefix };
  return { filter, reverse, min, max, offset, limit, prefix };
}

/** By score, or by key when there is a prefix. */
export function toQuery(range: Range | undefined, prefix?: Datum): Query {
  const filter = prefix === undefined ? Filter.byScore : Filter.scored;
  return buildQuery(checkOptions(range, rangeSchema, 'range'), filter, prefix);
}

export function toExistsQuery(range: Range | undefined): Query {
  const query = toQuery(range);
  query.limit = Math.min(query.limit, 1);
  return query;
}

/** The queries that an iteration runs one after another. They share one offset and one limit. */
export function toIteration(codec: Codec, given: EntriesOptions<unknown> | undefined): Query[] {
  const options = checkOptions(given, entriesSchema);
  const { gt, gte, lt, lte, prefix, order = prefix === undefined ? 'score' : 'key' } = options;
  const bounded = (gt ?? gte ?? lt ?? lte) !== undefined;
  if (order === 'key') {
    const start = prefix === undefined ? '' : codec.key(prefix, 'prefix');
    return [buildQuery(options, bounded ? Filter.scored : Filter.any, Buffer.from(start))];
  }
  if (prefix !== undefined) throw invalid('order', "'key' when there is a prefix", order);
  const queries = [buildQuery(options)];
  if (!bounded) queries.push(buildQuery(options, Filter.unscored));
  return options.reverse ? queries.reverse() : queries;
}

function addition(
  codec: Codec,
  collection: unknown,
  key: unknown,
  { value, score, ttlMs, onlyIfGreater = false }: AddOptions<unknown>,
): Addition {
  return {
    op: 'add',
    name: checkCollection(collection),
    key: codec.key(key),
    value: value === undefined ? undefined : codec.value(value),
    score: score ?? undefined,
    ttlMs: ttlMs && Math.ceil(ttlMs),
    expiresAt: undefined,
    onlyIfGreater,
  };
}

export function toAddition(
  codec: Codec,
  collection: string,
  key: unknown,
  options: AddOptions<unknown>,
): Addition {
  // Taken as empty, a forgotten argument would remove the key.
  if (options === undefined) throw invalid('options', 'an object', options);
  return addition(codec, collection, key, checkOptions(options, addSchema));
}

type WriteOf<Op> = Extract<Write, { op: Op }>;

export function toSetScore(
  codec: Codec,
  collection: unknown,
  key: unknown,
  score: unknown,
  options: UpdateOptions | undefined,
): WriteOf<'setScore'> {
  return {
    op: 'setScore',
    name: checkCollection(collection),
    key: codec.key(key),
    score: optionalScore(score, 'score'),
    onlyIfGreater: checkOptions(options, updateSchema).onlyIfGreater ?? false,
  };
}

export function toIncrement(
  codec: Codec,
  collection: unknown,
  key: unknown,
  by: unknown,
): WriteOf<'increment'> {
  if (typeof by === 'bigint' ? by > MAX_SCORE || by < -MAX_SCORE : !Number.isSafeInteger(by)) {
    throw invalid('by', 'a safe integer, or a bigint within 2^64 - 1 of 0', by);
  }
  const name = checkCollection(collection);
  return { op: 'increment', name, key: codec.key(key), by: by as Score, ceiling: codec.ceiling };
}

export function toRemoval(codec: Codec, collection: unknown, key: unknown): WriteOf<'remove'> {
  return { op: 'remove', name: checkCollection(collection), key: codec.key(key) };
}

export function toPush(
  codec: Codec,
  queue: unknown,
  op: 'lPush' | 'rPush',
  value: unknown,
): WriteOf<'push'> {
  return { op: 'push', name: checkQueue(queue), left: op === 'lPush', value: codec.value(value) };
}

const onKey = { op: later, collection: later, key: later };
const onQueue = { op: later, queue: later };
const operationSchemas: Record<Operation['op'], Record<string, Check<unknown>>> = {
  zAdd: { ...onKey, ...addSchema },
  zScoreUpdate: { ...onKey, ...updateSchema, score: later },
  zIncrBy: { ...onKey, by: later },
  zRem: onKey,
  lPush: { ...onQueue, value: later },
  rPush: { ...onQueue, value: later },
  lPop: onQueue,
  rPop: onQueue,
};
const checkOp = oneOf(...(Object.keys(operationSchemas) as Operation['op'][]));

function toWrite(codec: Codec, given: Record<string, unknown>): Write {
  const op = checkOp(given?.op, 'op');
  const fields = checkOptions(given, operationSchemas[op], 'a batch operation');
  const { collection, key } = fields;
  switch (op) {
    case 'zAdd':
      return addition(codec, collection, key, fields);
    case 'zScoreUpdate': {
      const options = { onlyIfGreater: fields.onlyIfGreater === true };
      return toSetScore(codec, collection, key, fields.score, options);
    }
    case 'zIncrBy':
      return toIncrement(codec, collection, key, fields.by);
    case 'zRem':
      return toRemoval(codec, collection, key);
    case 'lPush':
    case 'rPush':
      return toPush(codec, fields.queue, op, fields.value);
    default:
      // Decoded later, so that one bad item does not cost the results of the others.
      return { op: 'pop', name: checkQueue(fields.queue), left: op === 'lPop', decode: slice };
  }
}

function sizeOf(writes: readonly Write[], measure: (datum: Datum) => number): number {
  let size = 0;
  for (const write of writes) {
    if ('key' in write) size += measure(write.key);
    if ('value' in write && write.value !== undefined) size += measure(write.value);
  }
  return size;
}

export function toBatch(codec: Codec, operations: readonly unknown[]): Write[] {
  if (!Array.isArray(operations)) throw invalid('operations', 'an array', operations);
  if (operations.length > limits.batchOperations) {
    throw exceeded('the batch', operations.length, limits.batchOperations, 'operations');
  }
  const writes: Write[] = [];
  for (const operation of operations) writes.push(toWrite(codec, operation));
  // A character takes at most three bytes, so most batches need no exact count.
  if (sizeOf(writes, (datum) => datum.length) * 3 > limits.batchBytes) {
    const size = sizeOf(writes, Buffer.byteLength);
    if (size > limits.batchBytes) throw exceeded('the batch', size, limits.batchBytes);
  }
  return writes;
}
