import { describe, expect, test } from 'vitest';
import { fenum } from './support/fenum.ts';
import { expectCode } from './support/outcome.ts';

const { bigSum, chain, max, member, min, packed, product, sort, sum, uniq } = fenum;
const MAX = Number.MAX_SAFE_INTEGER;

// Short inputs stay in JavaScript and long ones reach the kernels.
describe.each([1, 400])('with each item %i times', (copies) => {
  const many = (...items) => items.flatMap((item) => Array(copies).fill(item));

  test('integer sums are exact', () => {
    expect(sum(many(MAX, 2, -MAX))).toBe(2 * copies);
    expect(sum(Int32Array.from(many(2 ** 31 - 1, 2 ** 31 - 1)))).toBe((2 ** 32 - 2) * copies);
    expect(sum(BigUint64Array.from(many(2n ** 64n - 1n, 1n)))).toBe(2n ** 64n * BigInt(copies));
    expect(sum(many(1n, 2n, 3n, -300n))).toBe(-294n * BigInt(copies));
    expect(bigSum(many(MAX, 2))).toBe((2n ** 53n + 1n) * BigInt(copies));
  });

  test('an integer total that a number cannot hold is refused', () => {
    expectCode(() => sum(many(MAX, 2)), 'OVERFLOW', /bigSum/);
    expectCode(() => chain(many(MAX, 2)).sort().sum(), 'OVERFLOW');
    expectCode(() => fenum.sumBy(many(MAX, 2), (x) => x), 'OVERFLOW');
    expectCode(() => product(many(2 ** 30, 2 ** 30)), 'OVERFLOW', /BigInt/);
    expect(product(many(2 ** 30, 2 ** 30, 0))).toBe(0);
  });

  test('floats, and numbers past 2^53, add from left to right', () => {
    for (const xs of [many(0.1, 0.2, 1e16, -1e16), many(2 ** 60, 1), many(Infinity, -Infinity)]) {
      const expected = xs.reduce((a, b) => a + b, 0);
      expect([sum(xs), sum(Float64Array.from(xs)), sum(xs.values())]).toEqual(
        Array(3).fill(expected),
      );
    }
  });

  test('a mean does not overflow where the sum does', () => {
    expect(fenum.mean(many(MAX, MAX - 2))).toBe(MAX - 1);
    expect(fenum.mean(Float64Array.from(many(MAX, MAX - 2)))).toBe(MAX - 1);
    expect(fenum.mean(BigUint64Array.from(many(2n ** 63n, 2n ** 63n)))).toBe(2 ** 63);
    expect(fenum.mean(many(1e308, 1.5e308)) / 1.25e308).toBeCloseTo(1, 10);
    expect(fenum.median(many(-1e308, 1e308))).toBe(0);
  });

  test('a sum takes only numbers or only bigints', () => {
    for (const odd of ['1', null, undefined, true, 1n]) {
      expectCode(() => sum([...many(1, 1), odd]), 'UNSUPPORTED_TYPE', /all numbers or all bigints/);
    }
    expectCode(() => sum('12'), 'UNSUPPORTED_TYPE');
  });

  test.each([Array, Float64Array, Float32Array])('NaN, -0 and the infinities in a %o', (type) => {
    const xs = type.from(many(NaN, 0, Infinity, -0, -Infinity));
    expect(sort(xs)).toEqual(type.from(many(-Infinity, -0, 0, Infinity, NaN)));
    expect(sort(xs, 'desc')).toEqual(type.from(many(NaN, Infinity, 0, -0, -Infinity)));
    expect(uniq(xs)).toEqual(type.of(NaN, 0, Infinity, -Infinity));
    expect(fenum.minMax(xs)).toEqual([NaN, NaN]);
    expect(fenum.minMax(type.from(many(0, -0, 0)))).toEqual([-0, 0]);
    expect([member(xs, NaN), member(type.from(many(-0)), 0)]).toEqual([true, true]);
  });

  test('values past 2^31, 2^53 and 2^64 keep their exact order', () => {
    for (const [low, high] of [
      [1, 2 ** 31],
      [2 ** 53, 2 ** 53 + 2],
      [2n ** 53n, 2n ** 53n + 1n],
      [1n, 2n ** 64n],
      [2 ** 53, 2n ** 53n + 1n],
    ]) {
      expect(sort(many(high, low))).toEqual(many(low, high));
      expect(uniq(many(high, low))).toEqual([high, low]);
    }
  });

  test('member does not wrap or round what it looks for', () => {
    expect(member(Uint8Array.from(many(1)), 257)).toBe(false);
    for (const near of [257, 1.5, '\x01', undefined])
      expect(member(Buffer.from(many(1)), near)).toBe(false);
    expect(member(Float32Array.from(many(0.1)), 0.1)).toBe(false);
    expect(member(BigInt64Array.from(many(1n)), 2n ** 64n + 1n)).toBe(false);
  });

  test('a hole is read as undefined', () => {
    const holey = many(2, 1);
    holey.length++;
    expect(uniq(holey)).toStrictEqual([2, 1, undefined]);
    expect(fenum.map(holey, String).at(-1)).toBe('undefined');
    expectCode(() => sum(holey), 'UNSUPPORTED_TYPE');
  });

  test('a detached or shrunken buffer is refused, not taken for empty', () => {
    const detached = Int32Array.from(many(1));
    const plan = chain(detached).sort();
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    const shrunken = new Int32Array(
      new ArrayBuffer(4 * copies, { maxByteLength: 4096 }),
      0,
      copies,
    );
    shrunken.buffer.resize(0);
    for (const items of [detached, shrunken, plan]) {
      for (const name of ['sum', 'count', 'min', 'toList', 'frequencies', 'isEmpty', 'join']) {
        expectCode(() => fenum[name](items), 'INVALID_REQUEST', /detached/);
      }
    }
    expectCode(() => sort(detached), 'INVALID_REQUEST', /detached/);
    expectCode(() => packed(detached.buffer), 'INVALID_REQUEST', /detached/);
  });

  test('shared memory is read, and the result is private', () => {
    const shared = new Int32Array(new SharedArrayBuffer(8 * copies));
    shared.set(many(2, 1));
    expect(sort(shared)).toEqual(Int32Array.from(many(1, 2)));
    expect(sort(shared).buffer).toBeInstanceOf(ArrayBuffer);
  });

  test('a result never shares memory with a Buffer', () => {
    const bytes = Buffer.from(many(1, 2));
    fenum.take(bytes, 1).fill(9);
    fenum.reverse(bytes);
    expect([...bytes]).toEqual(many(1, 2));
  });
});

test('no items', () => {
  expect([sum([]), product([]), sum(new BigInt64Array()), bigSum([])]).toEqual([0, 1, 0n, 0n]);
  for (const extreme of [min, max, fenum.minMax]) {
    expectCode(() => extreme([]), 'EMPTY');
    expectCode(() => extreme(new Int32Array()), 'EMPTY');
    expect(extreme([], undefined, () => 'none')).toBe('none');
  }
});

describe('packed', () => {
  const integers = BigInt64Array.of(3n, -1n, 2n ** 62n);

  test('shares the memory of a Buffer', () => {
    const bytes = Buffer.from(integers.slice().buffer).subarray(8);
    const view = packed(bytes);
    expect(view).toEqual(integers.subarray(1));
    bytes.fill(0);
    expect(sum(view)).toBe(0n);
  });

  test('reads bytes that are not aligned', () => {
    const bytes = Buffer.concat([Buffer.of(0), Buffer.from(integers.buffer)]).subarray(1);
    expect(packed(bytes)).toEqual(integers);
  });

  test('refuses a partial integer, and anything but bytes', () => {
    expectCode(() => packed(Buffer.alloc(9)), 'INVALID_REQUEST', /multiple of 8/);
    expectCode(() => packed([1]), 'INVALID_REQUEST');
  });
});
