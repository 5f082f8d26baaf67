import { inspect } from 'node:util';
import { desc, SortedSet } from '@nif/sorted-set';
import { describe, expect, test } from 'vitest';
import { failure } from './failure.ts';

const upTo = (length) => Array.from({ length }, (_, index) => index);

describe('construction', () => {
  test.each([
    [{ bucketSize: 0 }, 'bucketSize must be an integer from 1'],
    [{ bucketSize: 1.5 }, 'bucketSize'],
    [{ capacity: -1 }, 'capacity'],
    [{ bucketsize: 5 }, 'unknown key'],
    [[1, 2], 'SortedSet.from'],
    [new Set([1]), 'SortedSet.from'],
    [null, 'an object'],
  ])('refuses the options %o', (options, words) => {
    expect(() => new SortedSet(options)).toThrow(failure('INVALID_REQUEST', words));
  });

  test('buckets hold 500 by default', () => {
    const set = SortedSet.from(upTo(500));
    expect(set.stats().buckets).toBe(1);
    expect(set.add(500).stats().buckets).toBe(2);
  });

  test('capacity reserves room and is no limit', () => {
    expect(new SortedSet().stats().bytes).toBe(0);
    const set = new SortedSet({ capacity: 100 }).add('v00');
    const { bytes } = set.stats();
    for (const index of upTo(99)) set.add(`v${`${index + 1}`.padStart(2, '0')}`);
    expect(set.stats().bytes).toBe(bytes);
    expect(set.addMany(upTo(200))).toBe(200);
    expect(new SortedSet({ capacity: 2 ** 50 }).stats()).toEqual(
      new SortedSet({ capacity: 500 }).stats(),
    );
  });

  test('takes any iterable, and nothing else', () => {
    expect([...SortedSet.from(Float64Array.of(2, 1))]).toEqual([1, 2]);
    expect([...SortedSet.from(new Map([['k', 1]]))]).toEqual([['k', 1]]);
    expect([...SortedSet.from('ba')]).toEqual(['a', 'b']);
    for (const bad of [undefined, null, 5, {}]) {
      expect(() => SortedSet.from(bad)).toThrow(failure('INVALID_REQUEST', 'an iterable'));
    }
  });

  test('takes a long array whose later values are much longer than its first', () => {
    const values = [...upTo(2000), ...upTo(2000).map((index) => `${1e6 + index}`.repeat(30))];
    expect(SortedSet.from(values).toArray()).toEqual(values);
  });

  test('fromSorted drops repeats and names a value out of order', () => {
    expect([...SortedSet.fromSorted(['a', 'a', 'b'])]).toEqual(['a', 'b']);
    expect(() => SortedSet.fromSorted(['a', 'c', 'b'])).toThrow(
      failure('INVALID_REQUEST', 'values[2] sorts before values[1]'),
    );
  });
});

describe('positions', () => {
  const odd = [
    undefined,
    null,
    Number.NaN,
    -0,
    0.9,
    -0.9,
    1.5,
    -1.5,
    3,
    -3,
    -4,
    '1',
    2 ** 32,
    -(2 ** 32),
    Infinity,
    -Infinity,
  ];

  test.each([[[]], [[1, 2, 3]], [['a', 'b', 'c']]])(
    'at and slice read arguments as %o does',
    (array) => {
      const set = SortedSet.from(array);
      for (const start of odd) {
        expect(set.at(start)).toBe(array.at(start));
        expect(set.clone().removeAt(start)).toBe(array.at(start));
        for (const end of odd) expect(set.slice(start, end)).toEqual(array.slice(start, end));
      }
    },
  );

  test('a slice may be longer than one crossing carries', () => {
    for (const values of [upTo(20_000), upTo(20_000).map((index) => [index, `n${index}`])]) {
      expect(JSON.stringify(SortedSet.from(values).slice(7, -7))).toBe(
        JSON.stringify(values.slice(7, -7)),
      );
    }
  });

  test('range treats null as a bound and undefined as none', () => {
    const set = SortedSet.from([1, null, 'a']);
    expect(set.range({ gt: null, lt: undefined })).toEqual(['a']);
    expect(set.range({ lte: null, limit: Infinity })).toEqual([1, null]);
    expect(set.range()).toEqual([1, null, 'a']);
  });

  test('a prefix matches whole items of an array, and any bytes that follow', () => {
    const set = SortedSet.from([
      [1],
      [1, desc(2)],
      [1n],
      [1.5],
      ['a'],
      ['a', 1],
      ['ab'],
      Buffer.of(255, 255),
      Buffer.of(254, 255, 255),
    ]);
    expect(set.range({ prefix: [1] })).toEqual([[1], [1, desc(2)]]);
    expect(set.range({ prefix: ['a'] })).toEqual([['a'], ['a', 1]]);
    expect(set.range({ prefix: Buffer.of(255) })).toEqual([Buffer.of(255, 255)]);
    expect(set.range({ prefix: Buffer.of(254, 255) })).toEqual([Buffer.of(254, 255, 255)]);
  });

  test.each([
    { gt: 1, gte: 1 },
    { lt: 1, lte: 1 },
    { limit: -1 },
    { reverse: 1 },
    { from: 1 },
    { prefix: 1 },
  ])('range refuses %o', (options) => {
    expect(() => new SortedSet().range(options)).toThrow(failure('INVALID_REQUEST'));
  });
});

describe('whole sets', () => {
  test('a clone is independent', () => {
    const set = SortedSet.from(['a', 'b'], { bucketSize: 1 });
    const clone = set.clone().add('c');
    set.close();
    expect([...clone]).toEqual(['a', 'b', 'c']);
    expect(clone.stats().buckets).toBe(3);
  });

  test('sets of numbers combine with sets of anything, and with themselves', () => {
    const [numbers, mixed] = [SortedSet.from([1, 2.5]), SortedSet.from([2.5, 'a'])];
    expect([...numbers.union(mixed)]).toEqual([1, 2.5, 'a']);
    expect([...mixed.intersection(numbers)]).toEqual([2.5]);
    expect([...mixed.difference(numbers)]).toEqual(['a']);
    expect([...mixed.union(mixed)]).toEqual([2.5, 'a']);
    expect(mixed.deleteMany(mixed)).toBe(2);
  });

  test('clear leaves a usable set', () => {
    const set = SortedSet.from(['a']);
    set.clear();
    expect([set.size, set.stats().bytes, set.first()]).toEqual([0, 0, undefined]);
    expect([...set.add(1)]).toEqual([1]);
  });

  test('prints as JSON, and as Node prints a Set', () => {
    const set = SortedSet.from([[1, 'a'], 2]);
    expect(JSON.stringify({ set })).toBe('{"set":[2,[1,"a"]]}');
    expect(inspect(set)).toBe("SortedSet(2) { 2, [ 1, 'a' ] }");
    expect(inspect(new SortedSet())).toBe('SortedSet(0) {}');
    expect(inspect({ set }, { depth: 0 })).toBe('{ set: [SortedSet] }');
    expect(inspect(SortedSet.from(upTo(1000)), { maxArrayLength: 2 })).toBe(
      'SortedSet(1000) { 0, 1, ... 998 more items }',
    );
    expect(inspect(SortedSet.from(upTo(200)), { maxArrayLength: null, depth: null })).toContain(
      '199',
    );
    expect(String(set)).toBe('[object SortedSet]');
  });
});

describe('close', () => {
  test('makes every use CLOSED, even once another set has taken its place', () => {
    const set = SortedSet.from([1, 2]);
    const iterator = set.values();
    iterator.next();
    set[Symbol.dispose]();
    const successor = SortedSet.from([7]);
    set.close();
    const uses = [
      ...[
        'add',
        'delete',
        'has',
        'indexAdd',
        'indexRemove',
        'indexOf',
        'lowerBound',
        'upperBound',
        'at',
        'removeAt',
        'slice',
        'first',
        'last',
        'clear',
        'clone',
        'toArray',
        'toJSON',
        'stats',
      ].map((name) => () => set[name](1)),
      ...['addMany', 'deleteMany', 'union', 'intersection', 'difference'].map(
        (name) => () => set[name]([]),
      ),
      () => set.size,
      () => set.replace(1, 2),
      () => set.range(),
      () => [...set],
      () => iterator.next(),
      () => successor.union(set),
    ];
    for (const use of uses) expect(use).toThrow(failure('CLOSED'));
    expect(inspect(set)).toBe('SortedSet <closed>');
    expect([...successor]).toEqual([7]);
  });
});
