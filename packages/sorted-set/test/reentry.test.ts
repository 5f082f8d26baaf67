import { SortedSet } from '@nif/sorted-set';
import { expect, test } from 'vitest';
import { failure } from './failure.ts';

/** `items`, whose last one is a getter that runs `effect`. */
function withGetter(items, effect) {
  const last = items.at(-1);
  return Object.defineProperty([...items], items.length - 1, {
    get() {
      effect();
      return last;
    },
  });
}

test('a getter may use the set while its array is half packed, and runs once', () => {
  const set = new SortedSet();
  const long = 'x'.repeat(50_000);
  let runs = 0;
  const value = withGetter([5, 'outer', 6], () => {
    runs++;
    set.add(withGetter([1, 'inner', 2], () => set.add(0)));
    set.add(long).replace(0, 3);
    expect(set.at(1)).toEqual([1, 'inner', 2]);
  });
  expect(set.indexAdd(value)).toBe(2);
  expect(set.toArray()).toEqual([3, [1, 'inner', 2], [5, 'outer', 6], long]);
  expect(runs).toBe(1);
  set.checkInvariants();
});

test('the second of two values cannot overwrite or outdate the first', () => {
  const set = SortedSet.from(['a', 'b']);
  expect(
    set.replace(
      'b',
      withGetter([1, 2], () => set.add(0)),
    ),
  ).toEqual({ from: 2, to: 1 });
  expect(set.range({ gt: 0, lte: withGetter([1, 2], () => set.add(-1)) })).toEqual([[1, 2]]);
});

test('a proxy may use another set', () => {
  const [set, log] = [new SortedSet(), new SortedSet()];
  const get = (target, key) => log.add(String(key)) && target[key];
  set.add(new Proxy(['a', 'b'], { get }));
  expect([...set]).toEqual([['a', 'b']]);
  expect([...log]).toEqual(['0', '1', 'length']);
});

test('an iterator may change the set that it is being added to', () => {
  const set = SortedSet.from(['a']);
  function* values() {
    yield 'b';
    set.addMany(['c', 'd']);
    yield 'c';
  }
  expect(set.addMany(values())).toBe(1);
  expect([...set]).toEqual(['a', 'b', 'c', 'd']);
});

test('an index may change the set as it is converted', () => {
  const set = SortedSet.from([1, 2, 3]);
  const shrinking = { valueOf: () => Number(set.delete(set.last())) * 2 };
  expect(set.at(shrinking)).toBeUndefined();
  expect(set.slice(0, shrinking)).toEqual([1]);
});

test('a getter that closes the set cannot redirect the call to a new one', () => {
  const set = new SortedSet();
  let successor = set;
  const value = withGetter([1], () => {
    set.close();
    successor = new SortedSet();
  });
  expect(() => set.add(value)).toThrow(failure('CLOSED'));
  expect(successor.stats().bytes).toBe(0);
});

test('what a getter or an iterator throws passes through, and nothing is added', () => {
  const set = new SortedSet();
  const fail = () => {
    throw new RangeError('mine');
  };
  function* values() {
    yield 1;
    fail();
  }
  expect(() => set.add(withGetter([1, 2], fail))).toThrow(RangeError);
  expect(() => set.addMany(values())).toThrow(RangeError);
  expect([...set.add('a')]).toEqual(['a']);
});
