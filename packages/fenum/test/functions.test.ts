import fc from 'fast-check';
import { expect, test } from 'vitest';
import { callOf, ENDS, STEPS } from './support/calls.ts';
import { fenum } from './support/fenum.ts';
import { KINDS, makeNumbers, NUMBERS, numbers } from './support/inputs.ts';
import { expectSame } from './support/outcome.ts';

const FUNCTIONS = [...STEPS, ...ENDS];
const NAMES = [...new Set(FUNCTIONS.map(([name]) => name))];
const named = (wanted) => FUNCTIONS.filter(([name]) => name === wanted);

function check(input, { name, args, expected }) {
  const before = [...input()];
  expectSame(
    () => fenum[name](input(), ...args),
    () => expected(input()),
  );
  expectSame(
    () => [...input()],
    () => before,
  );
}

test('every function has a naive twin', () => {
  const helpers =
    'NifError add byContent chain desc div eq gt gte halt inRange lt lte mul ne optional packed pure rem sub';
  expect(Object.keys(fenum).sort()).toEqual([...NAMES, ...helpers.split(' ')].sort());
});

test.each(NAMES)('%s equals its naive twin on every kind of input, and changes none', (name) => {
  for (const [seed, make] of Object.values(KINDS).entries()) {
    const property = fc.property(numbers, callOf(...named(name)), (xs, call) =>
      check(make(xs), call),
    );
    fc.assert(property, { seed: seed + 100 * NAMES.indexOf(name), numRuns: 5 });
  }
});

test.each([
  'sort',
  'uniq',
  'dedup',
  'frequencyColumns',
  'sum',
  'mean',
  'quantile',
  'minMax',
  'member',
  'filter',
  'map',
])('the kernels of %s agree with it on every shape of numbers', (name) => {
  const calls = fc.sample(callOf(named(name)[0]), { seed: 1, numRuns: 97 });
  let seed = 0;
  for (const kind of [
    'unfrozen array',
    'Int16Array',
    'Uint32Array',
    'Float32Array',
    'BigInt64Array',
  ]) {
    for (const shape of Object.keys(NUMBERS)) {
      const xs = makeNumbers({ length: 2500, shape, order: 'random', seed: seed++ });
      check(KINDS[kind](xs), calls[seed % calls.length]);
    }
  }
});

test('each comparison keeps in Rust what it keeps in JavaScript, for every element type', () => {
  const edges = [0, -0, 0.1, -1.5, 127, 128, 255.5, -129, 2 ** 31, 2 ** 53, 2 ** 64, Infinity, NaN];
  const bounds = [...edges, -1n, 1025n, 2n ** 53n + 1n, 2n ** 63n, -(2n ** 64n)];
  const xs = Array.from({ length: 260 }, (_, i) => edges[i % 20] ?? i - 130);
  for (const kind of Object.keys(KINDS).filter((name) => /array/i.test(name))) {
    const items = KINDS[kind](xs.slice())();
    for (const name of ['gt', 'gte', 'lt', 'lte', 'eq', 'ne']) {
      for (const passes of bounds.map((bound) => fenum[name](bound))) {
        expectSame(
          () => fenum.filter(items, passes),
          () => items.filter((x) => passes(x)),
        );
      }
    }
  }
});
