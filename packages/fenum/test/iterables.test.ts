import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { fenum } from './support/fenum.ts';
import { expectCode } from './support/outcome.ts';

const { chain, gt, halt, pure } = fenum;

function naturals() {
  const state = { pulled: 0, closed: false };
  function* generate() {
    try {
      // The cap turns a function that never stops into a failure instead of a hang.
      while (state.pulled < 10_000) yield state.pulled++;
      throw new Error('read too far');
    } finally {
      state.closed = true;
    }
  }
  return Object.assign(generate(), { state });
}

describe('an endless generator', () => {
  test.each([
    ['take', [3], [0, 1, 2]],
    ['find', [gt(1)], 2],
    ['findIndex', [gt(1)], 2],
    ['findValue', [(x) => x > 1 && 'found'], 'found'],
    ['any', [gt(1)], true],
    ['all', [(x) => x < 2], false],
    ['member', [2], true],
    ['at', [2], 2],
    ['fetch', [2], 2],
    ['slice', [1, 3], [1, 2]],
    ['takeWhile', [(x) => x < 2], [0, 1]],
    ['countUntil', [3], 3],
    ['reduceWhile', [(total, x) => (x < 2 ? total + x : halt(total)), 0], 1],
    ['zipWith', ['ab', (x, letter) => letter + x], ['a0', 'b1']],
  ])('is read no further than %s needs, and is closed', (name, args, expected) => {
    const items = naturals();
    expect(fenum[name](items, ...args)).toEqual(expected);
    expect(items.state).toEqual({ pulled: 3, closed: true });
  });

  test('can pad a chunk', () => {
    expect(fenum.chunkEvery([7], 3, 3, naturals())).toEqual([[7, 0, 1]]);
  });

  test('streams through a chain, which can run again', () => {
    const odd = chain(naturals())
      .map(pure((x) => x * 3))
      .filter(pure((x) => x % 2))
      .uniq()
      .drop(1);
    expect(odd.take(2).run()).toEqual([9, 15]);
    expect(odd.find((x) => x > 15)).toBe(21);
    expect(odd.takeWhile((x) => x < 10).run()).toEqual([9]);
    expect(odd.zip('a').run()).toEqual([[9, 'a']]);
    const [first] = odd;
    expect(first).toBe(9);
  });
});

test('a chain does not take a generator that threw for a finished one', () => {
  const plan = chain(naturals());
  expect(() => plan.run()).toThrow('read too far');
  expect(() => plan.run()).toThrow('read too far');
});

test('a string is its code points, and a Map its entries', () => {
  expect(fenum.reverse('a😀b')).toEqual(['b', '😀', 'a']);
  expect(
    fenum.sort(
      new Map([
        ['b', 1],
        ['a', 2],
      ]),
    ),
  ).toEqual([
    ['a', 2],
    ['b', 1],
  ]);
});

test('a plain object is not iterable, and the error says what to pass', () => {
  expectCode(() => fenum.count({ length: 2 }), 'UNSUPPORTED_TYPE', /Object.entries/);
});

test('objects are equal only to themselves', () => {
  const [ada, twin] = [{ name: 'ada' }, { name: 'ada' }];
  expect(fenum.uniq([ada, twin, ada])).toHaveLength(2);
  expect(fenum.member([ada], twin)).toBe(false);
});

test('arrays and typed arrays of another realm work', () => {
  const [array, typed] = runInNewContext('[Array(99).fill(2), new Int16Array(99).fill(2)]');
  expect(fenum.uniq(array)).toEqual([2]);
  expect(fenum.uniq(typed)).toEqual(Int16Array.of(2));
});

test.each([null, undefined, 7, new DataView(new ArrayBuffer(1)), Promise.resolve([])])(
  '%s is refused as input',
  (items) => {
    for (const name of ['sort', 'sum', 'count', 'min', 'chain', 'toList', 'reverse', 'isEmpty']) {
      expectCode(() => fenum[name](items), 'UNSUPPORTED_TYPE', /must be iterable/);
    }
  },
);
