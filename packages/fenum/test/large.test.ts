import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { callOf, ENDS, STEPS } from './support/calls.ts';
import { fenum } from './support/fenum.ts';
import { KINDS, makeNumbers, NUMBERS, seeded } from './support/inputs.ts';
import { expectSame } from './support/outcome.ts';

const { chain, pure } = fenum;
const bytes = (typed) => Buffer.from(typed.buffer, typed.byteOffset, typed.byteLength);

test.each([
  [Int32Array, 'int32'],
  [Float64Array, 'int53'],
  [Float64Array, 'doubles'],
])('kernels on threads agree with the built-ins: %o of %s', (type, shape) => {
  const random = seeded(3);
  const items = new type(270_000).map(() => NUMBERS[shape](random));
  items.copyWithin(200_000, 0, 50_000);
  expect(bytes(fenum.sort(items)).equals(bytes(items.toSorted()))).toBe(true);
  expect(bytes(fenum.uniq(items)).equals(bytes(type.from(new Set(items))))).toBe(true);
  const sorted = items.toSorted();
  expect(fenum.quantile(items, [0, 1])).toEqual([sorted[0], sorted.at(-1)]);
  expect(fenum.median(items)).toBe(sorted[134_999] + (sorted[135_000] - sorted[134_999]) / 2);
  expect(fenum.sum(items)).toBe(items.reduce((a, b) => a + b));
});

test.each(['unfrozen array', 'Float32Array'])(
  'each function equals its twin on a long %s',
  (kind) => {
    // From this length every callback gets a loop of its own.
    const items = KINDS[kind](
      makeNumbers({ length: 8203, shape: 'dense', order: 'random', seed: 1 }),
    )();
    for (const entry of [...STEPS, ...ENDS]) {
      const [{ name, args, expected }] = fc.sample(callOf(entry), {
        seed: kind.length,
        numRuns: 1,
      });
      expectSame(
        () => fenum[name](items, ...args),
        () => expected(items),
      );
    }
  },
);

test('a long array of doubles stays unboxed, whatever the package has met before', () => {
  const script = `const F = require('@nif/fenum');
    const doubles = () => JSON.parse('[' + Array.from({ length: 20000 }, (_, i) => i + 0.5) + ']');
    const use = (xs) => [F.sort(xs), F.sum(xs), F.max(xs), F.map(xs, Math.abs), F.zip(xs, xs), F.at(xs, 1)];
    const kept = [];
    for (let i = 0; i < 8; i++) {
      use(i % 2 ? Object.freeze(doubles()) : [...new Set(doubles())]);
      const xs = doubles();
      use(xs);
      kept.push(%HasDoubleElements(xs));
    }
    console.log(kept.every(Boolean));`;
  const flags = ['--allow-natives-syntax', '--no-concurrent-recompilation', '-e', script];
  expect(spawnSync(process.execPath, flags, { encoding: 'utf8', env: {} }).stdout).toBe('true\n');
});

test('no function passes its items as arguments', () => {
  // A spread overflows the stack from about 125,000 items.
  const items = Array.from({ length: 150_000 }, (_, i) => i % 7);
  for (const entry of [...STEPS, ...ENDS]) {
    const [{ name, args }] = fc.sample(callOf(entry), { seed: 5, numRuns: 1 });
    try {
      fenum[name](items, ...args);
    } catch (error) {
      expect(error, name).toBeInstanceOf(fenum.NifError);
    }
  }
  expect(fenum.concat([items, items])).toHaveLength(300_000);
  expect(fenum.flatMap([1], () => items)).toHaveLength(150_000);
  expect(fenum.zip(items.map((x) => [x]))[0]).toHaveLength(150_000);
});

test('10M items', () => {
  const length = 10_000_000;
  const typed = new Int32Array(length);
  for (let i = 0; i < length; i++) typed[i] = (i * 7919) % length;
  const array = fenum.toList(typed);
  const sorted = fenum.sort(array);
  expect(
    fenum.findIndex(
      fenum.withIndex(sorted, (x, i) => x === i),
      (same) => !same,
    ),
  ).toBeUndefined();
  expect([fenum.minMax(array), fenum.minMax(typed)]).toEqual(Array(2).fill([0, length - 1]));
  expect(fenum.sum(array)).toBe((length * (length - 1)) / 2);
  expect(fenum.uniq(typed).length).toBe(length);
  expect(
    chain([array])
      .flatMap(pure((xs) => xs))
      .count(),
  ).toBe(length);
});

test('a synchronous loop of 1,000 chains over 1M items keeps memory flat', () => {
  // One megabyte kept by each chain would be a gigabyte.
  const script = `const { chain } = require('@nif/fenum');
    const typed = new Int32Array(1e6).map((_, i) => (i * 7919) % 1e6);
    const array = Array.from(typed);
    const plans = [chain(array).sort().dedup().take(5), chain(typed).reverse(), chain(typed).sort().take(-9), chain(typed).drop(1)];
    const peaks = [0, 0];
    for (let i = 1; i <= 1000; i++) {
      plans[i % 4].run();
      const part = i <= 200 ? 0 : 1;
      peaks[part] = Math.max(peaks[part], process.memoryUsage.rss() / 2 ** 20);
    }
    console.log(JSON.stringify(peaks));`;
  const { stdout } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
  const [early, late] = JSON.parse(stdout);
  expect(late - early).toBeLessThan(150);
});

test('worker threads have their own work buffers', async () => {
  const script = `const { sort } = require('@nif/fenum');
    const xs = Array.from({ length: 200000 }, (_, i) => (i * 7919) % 200000);
    require('node:worker_threads').parentPort.postMessage(sort(xs).every((x, i) => x === i));`;
  const workers = [1, 2].map(() => once(new Worker(script, { eval: true }), 'message'));
  expect(await Promise.all(workers)).toEqual([[true], [true]]);
});

test('one key more than a Map holds is a coded error', () => {
  const keys = new Int32Array(2 ** 24 + 1).map((_, index) => index);
  for (const count of [fenum.frequencies, (all) => fenum.frequenciesBy(all, (key) => key)]) {
    expect(() => count(keys)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  }
});
