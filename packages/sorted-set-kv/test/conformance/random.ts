// Every back end gets the same seeded calls and must give the model's answers, and so each other's.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collect, HOUR, MAX } from '../helpers.ts';
import { Model } from './model.ts';

const optional = (arbitrary, freq = 3) => fc.option(arbitrary, { nil: undefined, freq });
const rare = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, arbitrary);
const bytes = (maxLength) =>
  fc.array(fc.constantFrom(0, 1, 0x61, 0xfe, 0xff), { maxLength }).map((b) => Buffer.from(b));
const key = bytes(3);
const value = fc
  .tuple(fc.constantFrom(0, 1, 90, 300, 2000, 2001, 4500), fc.nat(255))
  .map(([length, byte]) => Buffer.alloc(length, byte));
const flag = fc.boolean();
const index = fc.integer({ min: -5, max: 5 });
const item = fc.constantFrom(0, 1, 2, 4500).map((length) => Buffer.alloc(length, 7));
const side = fc.constantFrom('left', 'right');
const comparison = fc.constantFrom({}, {}, { onlyIfGreater: true }, { onlyIfLess: true });
const presence = fc.constantFrom({}, {}, {}, { onlyIfAbsent: true }, { onlyIfExists: true });
const merged = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));

const unsigned = fc.oneof(
  fc.bigInt(0n, MAX),
  fc
    .tuple(fc.constantFrom(2n, 2n ** 32n, 2n ** 53n, 2n ** 63n, MAX - 2n), fc.bigInt(-2n, 2n))
    .map(([edge, distance]) => edge + distance),
);
const float = fc.oneof(
  fc.double({ noNaN: true }),
  fc.constantFrom(-Infinity, -Number.MAX_VALUE, -9.58, -5e-324, -0, 0, 0.1, 0.2, 9.58, Infinity),
);

function callsWith(score) {
  const range = fc.record({
    ...Object.fromEntries(['gt', 'gte', 'lt', 'lte'].map((bound) => [bound, rare(score)])),
    after: rare(fc.record({ score, key })),
    offset: rare(fc.nat(4)),
    limit: rare(fc.nat(6)),
    reverse: flag,
  });
  const lifetime = fc.record({ ttlMs: rare(fc.constant(HOUR)), keepTtl: flag });
  const record = fc.record({ value: optional(value), score: optional(score, 6) });
  const step = fc.tuple(score, flag).map(([by, negative]) => (negative ? -by : by));
  // Each has its weight, its method, and its arguments by their names in a batch. Options are spread.
  const table = [
    [30, 'zAdd', { key, options: merged(record, lifetime, comparison, presence) }],
    [4, 'zScoreUpdate', { key, score: fc.option(score), options: comparison }],
    [4, 'zIncrBy', { key, by: step, options: lifetime }],
    [2, 'zExpire', { key, ttlMs: fc.constantFrom(HOUR, null) }],
    [2, 'zClaim', { options: fc.record({ lte: score, score }) }],
    [1, 'zRemRangeByScore', { range: range.map((some) => ({ ...some, limit: some.limit ?? 3 })) }],
    [3, 'zRank', { key, options: fc.record({ reverse: flag }) }],
    [2, 'lRange', { start: index, stop: index }],
    [1, 'lTrim', { start: fc.integer({ min: -9, max: 2 }), stop: fc.constantFrom(-2, -1, 7, 1) }],
    [2, 'lRem', { value: item, count: fc.integer({ min: -2, max: 2 }) }],
    [1, 'lMove', { destination: fc.constant(SAME), options: fc.record({ from: side, to: side }) }],
    ...['zRem', 'zGetByKey', 'zTtl'].map((method) => [2, method, { key }]),
    ...['zRangeByScore', 'zEntries', 'zCount', 'zExists'].map((method) => [2, method, { range }]),
    ...['lPush', 'rPush'].map((method) => [5, method, { value: item }]),
    ...['zCard', 'lPop', 'rPop', 'lLen'].map((method) => [1, method, {}]),
  ];
  const anyOf = (rows) =>
    fc.oneof(
      ...rows.map(([weight, op, fields]) => ({
        weight,
        arbitrary: fc.record({ op: fc.constant(op), ...fields }),
      })),
    );
  const guards = [
    [
      6,
      'guard',
      {
        key,
        options: fc.oneof(
          fc.record({ exists: flag }),
          fc.record({ score: fc.option(score) }),
          fc.record({ value }),
        ),
      },
    ],
    [6, 'guardCount', { range, options: fc.record({ atLeast: fc.nat(1), atMost: fc.nat(40) }) }],
  ];
  return anyOf([
    ...table,
    ...['zPopMin', 'zPopMax'].map((method) => [1, method, { count: fc.nat(3) }]),
    [3, 'zRangeByPrefixScore', { prefix: bytes(1), range }],
    [2, 'entries', { range }],
    [12, 'batch', { steps: fc.array(anyOf([...table, ...guards]), { maxLength: 8 }) }],
  ]);
}

/** Stands for the name that a call is made on. */
const SAME = 'the same name';

function make(db, name, { op, ...fields }) {
  if (op === 'batch') {
    return db.batch(
      fields.steps.map(({ options, ...step }) => ({
        ...step,
        ...options,
        ...(step.destination && { destination: name }),
        [/^[lr]/.test(step.op) ? 'queue' : 'collection']: name,
      })),
    );
  }
  const answer = db[op](
    name,
    ...Object.values(fields).map((field) => (field === SAME ? name : field)),
  );
  // An iteration takes several steps, between which later calls would get in.
  return op === 'entries' ? collect(answer) : answer;
}

/** The same data with its bytes in hexadecimal, as the model has them. */
function plain(data) {
  if (data instanceof Uint8Array) return Buffer.from(data).toString('hex');
  if (Array.isArray(data)) return data.map(plain);
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([name, part]) => [name, plain(part)]));
}

async function outcome(attempt, call) {
  try {
    return timeless(call, plain(await attempt()));
  } catch (error) {
    if (error.code === undefined) throw error;
    return error.code;
  }
}

/** Rounds the times to live in an answer up to the hour that they were given. */
function timeless({ op, steps }, answer) {
  if (op === 'batch') return answer.map((each, at) => timeless(steps[at], each));
  return op === 'zTtl' && answer > HOUR / 2 && answer <= HOUR ? HOUR : answer;
}

const READS = /^(z(Get|Ttl|Rank|Range|Entries|Count|Exists|Card)|entries|lRange|lLen)/;
const SEQUENCES = Object.entries({ bigint: unsigned, float }).map(([scores, score]) => [
  scores,
  fc.sample(callsWith(score), { seed: 5, numRuns: 1500 }),
]);

export function random({ fresh }) {
  test.each(SEQUENCES)(
    'seeded calls in flight together give the answers of the model (%s)',
    async (scores, calls) => {
      const db = await fresh({ keys: 'bytes', values: 'bytes', scores });
      const models = { a: new Model(scores), b: new Model(scores) };
      const answers = [];
      for (const [index, call] of calls.entries()) {
        const name = index % 3 ? 'a' : 'b';
        answers.push(outcome(() => make(db, name, call), call));
        // A read must see the writes called before it, but may see later ones too.
        if (READS.test(call.op) || index % 7 === 0) await Promise.all(answers.slice(-7));
      }
      for (const [index, call] of calls.entries()) {
        const expected = await outcome(
          () => models[index % 3 ? 'a' : 'b'].apply(plain(call)),
          call,
        );
        expect(await answers[index], `call ${index}, ${call.op}`).toEqual(expected);
      }
      expect(await db.zCard('a')).toBeGreaterThan(30);
    },
  );
}
