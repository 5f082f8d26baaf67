import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { callOf, ENDS, STEPS } from './support/calls.ts';
import { fenum } from './support/fenum.ts';
import { NUMBERS, seeded } from './support/inputs.ts';

const { chain, pure } = fenum;
const bytes = (typed) => Buffer.from(typed.buffer, typed.byteOffset, typed.byteLength);

test.each([
  [Int32Array, 'int32'],
  [Float64Array, 'int53'],
  [Float64Array, 'doubles'],
])('kernels on threads agree with the built-ins: %o of %s', (type, shape) => {
  const random = seeded(3);
  const items = new type(300_000).map(() => NUMBERS[shape](random));
  items.copyWithin(200_000, 0, 50_000);
  expect(bytes(fenum.sort(items)).equals(bytes(items.toSorted()))).toBe(true);
  expect(bytes(fenum.uniq(items)).equals(bytes(type.from(new Set(items))))).toBe(true);
  expect(fenum.sum(items)).toBe(items.reduce((a, b) => a + b));
});

test('no function passes its items as arguments', () => {
  // A spread overflows the stack from about 125,000 items.
  const items = Array.from({ length: 150_000 }, (_, i) => i % 7);
  for (const entry of [...STEPS, ...ENDS].filter(([name]) => name !== 'unzip')) {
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
    const peaks = [];
    for (let i = 1; i <= 1000; i++) {
      plans[i % 4].run();
      if (i === 200 || i === 1000) peaks.push(process.resourceUsage().maxRSS / 1024);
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
