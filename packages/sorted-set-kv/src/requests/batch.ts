// The operations of a batch. Their results come back as bytes and are decoded afterwards, so that
// one which cannot be decoded does not cost the results of the others.
import { NifError } from '../../../core/src/errors.ts';
import { boolean, type Check, checkOptions, invalid, oneOf } from '../../../core/src/validate.ts';
import type { Operation } from '../api/operations.ts';
import type { Call, CallOf, Datum, Found, Guard, Result, StoredEntry } from '../backend.ts';
import { type Codec, decodeTaken } from '../codec.ts';
import { exceeded, limits } from '../limits.ts';
import { slice } from '../packing.ts';
import type { Score } from '../types.ts';
import { checkCollection, checkCount, checkLimit, later } from './checks.ts';
import * as keys from './keys.ts';
import * as queues from './queues.ts';
import * as ranges from './ranges.ts';

interface Fields extends Record<string, unknown> {
  range?: ranges.AnyRange;
  minScore?: Score;
  exists?: boolean;
  atLeast?: number;
  atMost?: number;
}

interface Definition<C extends Call = Call> {
  schema: Record<string, Check<unknown>>;
  build(codec: Codec, fields: Fields): C;
  finish?(codec: Codec, result: Result<C>, fields: Fields): unknown;
}

function define<C extends Call>(
  schema: Definition['schema'],
  build: Definition<C>['build'],
  finish?: Definition<C>['finish'],
): Definition {
  return { schema: { op: later, ...schema }, build, finish };
}

function toGuard(codec: Codec, { collection, key, exists, value, score }: Fields): Guard {
  if (exists === undefined && value === undefined && score === undefined) {
    throw new NifError('INVALID_REQUEST', 'a guard needs exists, value or score');
  }
  return {
    op: 'guard',
    name: checkCollection(collection),
    float: codec.float,
    key: codec.key(key),
    exists: exists === false ? null : exists,
    score: score === undefined || score === null ? score : codec.score(score),
    value: value === undefined ? value : codec.value(value),
  };
}

function toCountGuard(codec: Codec, fields: Fields): CallOf<'guardCount'> {
  if ((fields.atLeast ?? fields.atMost) === undefined) {
    throw new NifError('INVALID_REQUEST', 'a guardCount needs atLeast or atMost');
  }
  const { collection, range, atLeast: least = 0, atMost: most = Infinity } = fields;
  return { ...ranges.toCount(codec, collection, range), op: 'guardCount', least, most };
}

const onKey = { collection: later, key: later };
const onRange = { collection: later, range: later };
const onItem = { queue: later, value: later };
const onEnds = { queue: later, start: later, stop: later };

const toValue = (codec: Codec, item: unknown): unknown => codec.toValue(item as Buffer | undefined);
const toEntries = (codec: Codec, entries: Found[]): unknown[] =>
  entries.map((entry) => codec.toEntry(entry as StoredEntry));
const push = (left: boolean): Definition =>
  define(onItem, (codec, { queue, value }) => queues.toPush(codec, queue, left, value));
const pop = (left: boolean): Definition =>
  define({ queue: later }, (_, { queue }) => queues.toPop(queue, left, slice), toValue);

const DEFINITIONS: Record<Operation['op'], Definition> = {
  zAdd: define({ ...onKey, ...keys.addSchema }, (codec, fields) =>
    keys.toAddition(codec, fields.collection, fields.key, fields as object),
  ),
  zScoreUpdate: define({ ...onKey, ...keys.scoreUpdateSchema, score: later }, (codec, fields) =>
    keys.toSetScore(codec, fields.collection, fields.key, fields.score, fields as object),
  ),
  zIncrBy: define(
    { ...onKey, ...keys.incrementSchema, by: later },
    (codec, fields) =>
      keys.toIncrement(codec, fields.collection, fields.key, fields.by, fields as object),
    (codec, sum) => codec.toScore(sum),
  ),
  zExpire: define({ ...onKey, ttlMs: later }, (codec, { collection, key, ttlMs }) =>
    keys.toExpiry(codec, collection, key, ttlMs),
  ),
  zRem: define(onKey, (codec, { collection, key }) => keys.toRemoval(codec, collection, key)),
  zRemRangeByScore: define(onRange, (codec, { collection, range }) =>
    ranges.toRangeRemoval(codec, collection, range),
  ),
  zClaim: define(
    { collection: later, ...ranges.claimSchema },
    (codec, fields) => ranges.toClaim(codec, fields.collection, fields as object),
    (codec, claimed) => toEntries(codec, claimed)[0],
  ),
  zGetByKey: define(
    { ...onKey, ...keys.getSchema },
    (codec, { collection, key, minScore }) => {
      keys.minScoreOf(codec, { minScore });
      return keys.toGet(codec, collection, key, slice);
    },
    (codec, [found], { minScore }) => {
      const item = codec.toItem(found && { ...found }, keys.minScoreOf(codec, { minScore }));
      return item && { value: toValue(codec, item.value), score: item.score };
    },
  ),
  zScore: define(
    onKey,
    (codec, { collection, key }) => keys.toGet(codec, collection, key, undefined),
    (codec, [found]) => codec.toScoreResult(found),
  ),
  zTtl: define(onKey, (codec, { collection, key }) => keys.toTtl(codec, collection, key)),
  zRank: define({ ...onKey, ...keys.rankSchema }, (codec, fields) =>
    keys.toRank(codec, fields.collection, fields.key, fields as object),
  ),
  zRangeByScore: define(
    onRange,
    (codec, { collection, range }) => ranges.toKeys(codec, collection, range, slice),
    (codec, found) => (found as Buffer[]).map((key) => codec.decodeKey(key, 0, key.length)),
  ),
  zEntries: define(
    onRange,
    (codec, { collection, range }) => ({
      ...ranges.toEntries(codec, collection, range),
      decodeKey: slice,
      decode: slice,
    }),
    toEntries,
  ),
  zCount: define(onRange, (codec, { collection, range }) =>
    ranges.toCount(codec, collection, range),
  ),
  zExists: define(
    onRange,
    (codec, { collection, range }) => ranges.toCount(codec, collection, range, 1),
    (_, count) => count > 0,
  ),
  zCard: define({ collection: later }, (_, { collection }) => keys.toCard(collection)),
  lPush: push(true),
  rPush: push(false),
  lPop: pop(true),
  rPop: pop(false),
  lMove: define(
    { queue: later, destination: later, ...queues.moveSchema },
    (_, fields) => queues.toMove(fields.queue, fields.destination, fields as object, slice),
    toValue,
  ),
  lRange: define(
    onEnds,
    (_, { queue, start, stop }) => queues.toSlice(slice, queue, start, stop),
    (codec, items) => items.map((item) => toValue(codec, item)),
  ),
  lTrim: define(onEnds, (_, { queue, start, stop }) => queues.toTrim(queue, start, stop)),
  lRem: define({ ...onItem, count: later }, (codec, { queue, value, count }) =>
    queues.toItemRemoval(codec, queue, value, count),
  ),
  lLen: define({ queue: later }, (_, { queue }) => queues.toLength(queue)),
  guard: define({ ...onKey, exists: boolean, value: later, score: later }, toGuard),
  guardCount: define({ ...onRange, atLeast: checkCount, atMost: checkLimit }, toCountGuard),
};
const checkOp = oneOf(...(Object.keys(DEFINITIONS) as Operation['op'][]));

function sizeOf(calls: readonly Call[], measure: (datum: Datum) => number): number {
  let size = 0;
  for (const call of calls) {
    if ('key' in call) size += measure(call.key);
    if ('value' in call && call.value) size += measure(call.value);
  }
  return size;
}

export interface Batch {
  calls: Call[];
  /** Turns the results of the calls into those of the operations. */
  finish(results: Result[]): unknown[];
}

export function toBatch(codec: Codec, operations: readonly unknown[]): Batch {
  if (!Array.isArray(operations)) throw invalid('operations', 'an array', operations);
  if (operations.length > limits.batchOperations) {
    throw exceeded('the batch', operations.length, limits.batchOperations, 'operations');
  }
  const calls: Call[] = [];
  const finishers: ((result: Result) => unknown)[] = [];
  for (const operation of operations) {
    const { schema, build, finish } = DEFINITIONS[checkOp(operation?.op, 'op')];
    const fields = checkOptions<Record<string, unknown>>(operation, schema, 'a batch operation');
    if (finish) finishers[calls.length] = (result) => finish(codec, result, fields);
    calls.push(build(codec, fields));
  }
  // A character takes at most three bytes, so most batches need no exact count.
  if (sizeOf(calls, (datum) => datum.length) * 3 > limits.batchBytes) {
    const size = sizeOf(calls, Buffer.byteLength);
    if (size > limits.batchBytes) throw exceeded('the batch', size, limits.batchBytes);
  }
  const decode = (results: Result[]): unknown[] =>
    results.map((result, at) => (finishers[at] ? finishers[at](result) : result));
  return { calls, finish: (results) => decodeTaken(results, decode) };
}
