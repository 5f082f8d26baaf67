// Calls on a range of a collection.
import { boolean, checkOptions, invalid, oneOf, type Schema } from '../../../core/src/validate.ts';
import {
  type CallOf,
  type Datum,
  type Decode,
  Filter,
  owned,
  type Place,
  type Query,
} from '../backend.ts';
import type { Codec } from '../codec.ts';
import { MAX_SCORE, scoreTooLarge } from '../scores.ts';
import type { ClaimOptions, Cursor, EntriesOptions, Range, Score } from '../types.ts';
import { checkCollection, checkCount, checkLimit, later } from './checks.ts';

export type AnyRange = Range<unknown>;

const rangeSchema: Schema<AnyRange> = {
  gt: later,
  gte: later,
  lt: later,
  lte: later,
  after: later,
  offset: checkCount,
  limit: checkLimit,
  reverse: boolean,
};
const entriesSchema: Schema<EntriesOptions<unknown>> = {
  ...rangeSchema,
  order: oneOf('score', 'key'),
  prefix: later,
};
export const claimSchema: Schema<ClaimOptions> = { lte: later, score: later };

/** A query from a range that is known to be valid, and whose bounds are stored scores. */
export function buildQuery(
  { gt, gte, lt, lte, offset = 0, limit = Infinity, reverse = false }: AnyRange,
  filter: Query['filter'] = Filter.byScore,
  prefix: Datum = '',
  after?: Place,
): Query {
  let min: Score = 0;
  let max: Score = MAX_SCORE;
  if (gte !== undefined && gte > min) min = gte;
  if (gt !== undefined && gt >= min) min = typeof gt === 'bigint' ? gt + 1n : gt + 1;
  if (lte !== undefined && lte < max) max = lte;
  if (lt !== undefined && lt <= max) max = typeof lt === 'bigint' ? lt - 1n : lt - 1;
  if (min > max) return { filter, reverse, min: 0, max: 0, offset, limit: 0, prefix, after };
  return { filter, reverse, min, max, offset, limit, prefix, after };
}

/** Other fields are welcome here, so that an entry can be given as it is. */
function toPlace(codec: Codec, after: Cursor<unknown>, byScore: boolean): Place {
  if (typeof after !== 'object' || after === null) throw invalid('after', '{ score, key }', after);
  return {
    score: byScore ? codec.score(after.score, 'after.score') : undefined,
    key: owned(codec.key(after.key, 'after.key')),
  };
}

function convert(codec: Codec, range: AnyRange, filter: Query['filter'], prefix?: Datum): Query {
  const { offset, limit, reverse, after } = range;
  const gt = codec.bound(range.gt, 'gt');
  const gte = codec.bound(range.gte, 'gte');
  const lt = codec.bound(range.lt, 'lt');
  const lte = codec.bound(range.lte, 'lte');
  const place = after === undefined ? after : toPlace(codec, after, filter === Filter.byScore);
  return buildQuery({ gt, gte, lt, lte, offset, limit, reverse }, filter, prefix, place);
}

function toQuery(codec: Codec, range: AnyRange | undefined): Query {
  return convert(codec, checkOptions(range, rangeSchema, 'range'), Filter.byScore);
}

export function toKeys(
  codec: Codec,
  collection: unknown,
  range: AnyRange | undefined,
  decode: Decode = codec.decodeKey,
): CallOf<'keys'> {
  const name = checkCollection(collection);
  return { op: 'keys', name, float: codec.float, query: toQuery(codec, range), decode };
}

export function toPrefixKeys(
  codec: Codec,
  collection: unknown,
  prefix: unknown,
  range: AnyRange | undefined,
): CallOf<'keys'> {
  const start = Buffer.from(codec.key(prefix, 'prefix'));
  const query = convert(codec, checkOptions(range, rangeSchema, 'range'), Filter.scored, start);
  const name = checkCollection(collection);
  return { op: 'keys', name, float: codec.float, query, decode: codec.decodeKey };
}

export function toEntries(
  codec: Codec,
  collection: unknown,
  range: AnyRange | undefined,
): CallOf<'entries'> {
  const { float, decodeKey, decodeValue: decode } = codec;
  const name = checkCollection(collection);
  return { op: 'entries', name, float, query: toQuery(codec, range), decodeKey, decode };
}

export function toCount(
  codec: Codec,
  collection: unknown,
  range: AnyRange | undefined,
  enough = Infinity,
): CallOf<'count'> {
  const query = toQuery(codec, range);
  query.limit = Math.min(query.limit, enough);
  return { op: 'count', name: checkCollection(collection), float: codec.float, query };
}

export function toRangeRemoval(
  codec: Codec,
  collection: unknown,
  range: AnyRange | undefined,
): CallOf<'removeRange'> {
  // Taken as empty, a forgotten argument would remove every key that has a score.
  if (range === undefined) throw invalid('range', 'an object', range);
  return { ...toCount(codec, collection, range), op: 'removeRange' };
}

export function toRangePop(
  codec: Codec,
  collection: unknown,
  count: unknown,
  reverse: boolean,
): CallOf<'popRange'> {
  const query = buildQuery({ reverse, limit: checkLimit(count, 'count') });
  const { float, ceiling } = codec;
  return { op: 'popRange', name: checkCollection(collection), float, query, ceiling };
}

export function toClaim(
  codec: Codec,
  collection: unknown,
  { lte, score }: Partial<ClaimOptions>,
): CallOf<'claim'> {
  // Without a bound, a key that another consumer holds would be due.
  if (lte === undefined) throw invalid('lte', 'a score', lte);
  const query = buildQuery({ lte: codec.bound(lte, 'lte'), limit: 1 });
  const { float, ceiling } = codec;
  const stored = codec.score(score);
  if (stored > ceiling) throw scoreTooLarge(stored);
  return { op: 'claim', name: checkCollection(collection), float, query, score: stored };
}

/** The queries that an iteration runs one after another. They share one offset and one limit. */
export function toIteration(codec: Codec, given: EntriesOptions<unknown> | undefined): Query[] {
  const options = checkOptions(given, entriesSchema);
  const { gt, gte, lt, lte, prefix, order = prefix === undefined ? 'score' : 'key' } = options;
  const bounded = (gt ?? gte ?? lt ?? lte) !== undefined;
  if (order === 'key') {
    const start = prefix === undefined ? '' : codec.key(prefix, 'prefix');
    return [convert(codec, options, bounded ? Filter.scored : Filter.any, Buffer.from(start))];
  }
  if (prefix !== undefined) throw invalid('order', "'key' when there is a prefix", order);
  const scored = convert(codec, options, Filter.byScore);
  // Keys without a score come after the highest, and so before any cursor that goes down.
  if (bounded || (scored.reverse && scored.after)) return [scored];
  const unscored = buildQuery(options, Filter.unscored);
  return scored.reverse ? [unscored, scored] : [scored, unscored];
}
