import { deepStrictEqual as same } from 'node:assert';
import { SortedSet } from '@nif/sorted-set';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure } from './failure.ts';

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

test.each([
  ['numbers', (n) => n],
  ['tuples', (n) => [n, `name ${n}`]],
])('each step gives the lowest of the %s above the last, whatever changed', (_, make) => {
  const change = fc.option(fc.tuple(fc.constantFrom('add', 'delete'), fc.nat(200)), { freq: 2 });
  const property = fc.property(
    fc.array(fc.nat(200), { size: 'medium' }),
    fc.array(change, { size: 'medium' }),
    (initial, changes) => {
      const set = SortedSet.from(initial.map(make), { bucketSize: 3 });
      const model = new Set(initial);
      const after = (last) => Math.min(...[...model].filter((n) => n > last));
      let [last, step] = [-1, 0];
      for (const value of set) {
        last = after(last);
        same(value, make(last));
        const [method, n] = changes[step++] ?? [];
        if (method) {
          set[method](make(n));
          model[method](n);
        }
      }
      same(after(last), Infinity);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 100 });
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
