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
const score = fc.oneof(
  fc.bigInt(0n, MAX),
  fc
    .tuple(fc.constantFrom(2n, 2n ** 32n, 2n ** 53n, 2n ** 63n, MAX - 2n), fc.bigInt(-2n, 2n))
    .map(([edge, distance]) => edge + distance),
);
const flag = fc.boolean();
const range = fc.record({
  ...Object.fromEntries(['gt', 'gte', 'lt', 'lte'].map((bound) => [bound, rare(score)])),
  offset: rare(fc.nat(4)),
  limit: rare(fc.nat(6)),
  reverse: flag,
});
const addition = fc.record({
  value: optional(value),
  score: optional(score, 6),
  onlyIfGreater: flag,
  ttlMs: rare(fc.constant(HOUR)),
});
const call = (weight, method, ...args) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(method), fc.constantFrom('a', 'b'), ...args),
});
const calls = fc.oneof(
  call(24, 'zAdd', key, addition),
  call(4, 'zScoreUpdate', key, optional(score), fc.record({ onlyIfGreater: flag })),
  call(
    4,
    'zIncrBy',
    key,
    fc.oneof(
      score,
      score.map((by) => -by),
    ),
  ),
  call(2, 'zRem', key),
  call(
    1,
    'zRemRangeByScore',
    range.map((some) => ({ ...some, limit: some.limit ?? 3 })),
  ),
  call(1, 'zPopMin', fc.nat(3)),
  call(1, 'zPopMax', fc.nat(3)),
  call(4, 'zGetByKey', key),
  call(3, 'zRangeByPrefixScore', bytes(1), range),
  call(
    1,
    'entries',
    range.map((some) => ({ ...some, gte: some.gte ?? 0n })),
  ),
  ...['zRangeByScore', 'zCount', 'zExists'].map((method) => call(3, method, range)),
  ...['lPush', 'rPush'].map((method) => call(2, method, value)),
  ...['zCard', 'lPop', 'rPop', 'lLen'].map((method) => call(1, method)),
);

/** The same data with its bytes in hexadecimal, as the model has them. */
function plain(data) {
  if (data instanceof Uint8Array) return Buffer.from(data).toString('hex');
  if (Array.isArray(data)) return data.map(plain);
  if (typeof data !== 'object') return data;
  return Object.fromEntries(Object.entries(data).map(([name, part]) => [name, plain(part)]));
}

async function outcome(attempt) {
  try {
    return plain(await attempt());
  } catch (error) {
    if (error.code === undefined) throw error;
    return error.code;
  }
}

const SEQUENCE = fc.sample(calls, { seed: 5, numRuns: 2500 });

export function random({ fresh }) {
  test('seeded calls give the answers of the model', async () => {
    const db = await fresh({ keys: 'bytes', values: 'bytes', scores: 'bigint' });
    const models = { a: new Model(), b: new Model() };
    for (const [index, [method, name, ...args]] of SEQUENCE.entries()) {
      const answer = db[method](name, ...args);
      expect(
        await outcome(() => (method === 'entries' ? collect(answer) : answer)),
        `call ${index}, ${method}`,
      ).toEqual(await outcome(() => models[name][method](...plain(args))));
    }
    expect(await db.zCard('a')).toBeGreaterThan(30);
  });
}
