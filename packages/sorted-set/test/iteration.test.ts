import { deepStrictEqual as same } from 'node:assert';
import { SortedMap, SortedSet } from '@nif/sorted-set';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure } from './failure.ts';
import { inRange, rangeOf } from './model.ts';

test('keys, entries and forEach give what those of Set give', () => {
  const [ours, theirs] = [SortedSet.from(['b', 'a']), new Set(['a', 'b'])];
  same([...ours.keys()], [...theirs.keys()]);
  same([...ours.entries()], [...theirs.entries()]);
  const calls = [];
  ours.forEach(function (value, again, set) {
    calls.push([this, value, again, set === ours]);
  }, 'self');
  same(calls, [
    ['self', 'a', 'a', true],
    ['self', 'b', 'b', true],
  ]);
  expect(() => ours.forEach()).toThrow(failure('INVALID_REQUEST', 'a function'));
});

const ofSet = (keys) => SortedSet.from(keys, { bucketSize: 3 });
const ofMap = (keys) => SortedMap.from(keys.map((key) => [key, key]));
const tuple = (n) => [n, `name ${n}`];

test.each([
  ['a set of numbers', (n) => n, ofSet, 'values'],
  ['a set of tuples', tuple, ofSet, 'values'],
  ['a shared set', tuple, (keys) => SortedSet.attach(ofSet(keys).share()), 'values'],
  ['the keys of a map', tuple, ofMap, 'keys'],
  ['the payloads of a map', tuple, ofMap, 'values'],
])(
  'each step over %s gives the next after the last, whatever changed',
  (_, make, build, method) => {
    const change = fc.option(fc.tuple(fc.constantFrom('add', 'delete'), fc.nat(200)), { freq: 2 });
    const property = fc.property(
      fc.array(fc.nat(200), { size: 'medium' }),
      fc.array(change, { size: 'medium' }),
      fc.oneof(fc.constant({}), rangeOf(fc.nat(200).map(make))),
      (initial, changes, options) => {
        const sorted = build(initial.map(make));
        const model = new Set(initial);
        const seen = [];
        const next = () => {
          if (seen.length === options.limit) return undefined;
          const inside = inRange(
            [...model].sort((a, b) => a - b),
            { ...options, limit: Infinity },
            make,
          );
          return inside.find(
            (n) => seen.length === 0 || (options.reverse ? n < seen.at(-1) : n > seen.at(-1)),
          );
        };
        for (const value of sorted[method](options)) {
          const [how, n] = changes[seen.length] ?? [];
          seen.push(next());
          same(value, make(seen.at(-1)));
          if (how) {
            (sorted[how] ?? sorted.set).call(sorted, make(n), make(n));
            model[how](n);
          }
        }
        same(next(), undefined);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 150 });
  },
);

test('values that fill a crossing each are all visited, in either direction', () => {
  const values = [...'abcdefgh'].map((letter, at) => letter.repeat(at % 3 ? 3000 : 20_000));
  const set = SortedSet.from(values);
  same([[...set], [...set.values({ reverse: true })]], [values, values.toReversed()]);
});

test('many walks over the payloads of one map each keep their place', () => {
  const map = ofMap([1, 2, 3]);
  const walks = Array.from({ length: 40 }, () => map.values());
  for (const walk of walks) walk.next();
  map.rekey(1, 0);
  map.set(1, 'behind').set(1.5, 'ahead');
  for (const walk of walks) same([...walk], ['ahead', 2, 3]);
});

test('deleting each value as it comes empties the set', () => {
  const set = SortedSet.from(Array.from({ length: 2000 }, (_, index) => `${index}`));
  let visits = 0;
  for (const value of set) visits += Number(set.delete(value));
  same([visits, set.size], [2000, 0]);
});

test('editing a yielded array does not move the iterator', () => {
  const set = SortedSet.from([[1], [2], [3]]);
  const seen = [];
  for (const value of set) {
    seen.push(value[0]);
    set.delete(value);
    value[0] = 99;
  }
  same(seen, [1, 2, 3]);
});

test('clear ends an iteration, and two iterations do not disturb each other', () => {
  const set = SortedSet.from(['a', 'b']);
  const pairs = [];
  for (const outer of set) for (const inner of set) pairs.push(outer + inner);
  same(pairs, ['aa', 'ab', 'ba', 'bb']);
  const iterator = set.values();
  iterator.next();
  set.clear();
  same(iterator.next().done, true);
});
