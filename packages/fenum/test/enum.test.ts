// The corners of Enum that the naive twins do not reach, and refused arguments.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fenum } from './support/fenum.ts';
import { seeded } from './support/inputs.ts';
import { expectCode } from './support/outcome.ts';

const ENUM = `all? any? at chunk_by chunk_every chunk_while concat count count_until dedup dedup_by
  drop drop_every drop_while each empty? fetch fetch! filter find find_index find_value flat_map
  flat_map_reduce frequencies frequencies_by group_by intersperse into join map map_every
  map_intersperse map_join map_reduce max max_by member? min min_by min_max min_max_by product
  product_by random reduce reduce_while reject reverse reverse_slice scan shuffle slice slide sort
  sort_by split split_while split_with sum sum_by take take_every take_random take_while to_list uniq
  uniq_by unzip with_index zip zip_reduce zip_with`.split(/\s+/);

test("the guide maps each of Enum's 73 functions to an export and a chain method", () => {
  const guide = readFileSync(new URL('../../../docs/fenum/elixir.md', import.meta.url), 'utf8');
  const table = guide.slice(guide.indexOf('| Elixir'));
  const rows = new Map(
    [...table.matchAll(/^\| `([\w?!]+)` +\| `(\w+)\(/gm)].map((row) => [row[1], row[2]]),
  );
  expect([...rows.keys()]).toEqual(ENUM);
  expect(new Set(rows.values()).size).toBe(73);
  for (const name of rows.values()) {
    expect(fenum[name], name).toBeTypeOf('function');
    expect(fenum.chain([])[name], name).toBeTypeOf('function');
  }
});

const letters = [...'abcdefg'];

test.each([
  [
    'chunkEvery',
    [[1, 2, 3, 4, 5, 6], 3, 2],
    [
      [1, 2, 3],
      [3, 4, 5],
      [5, 6],
    ],
  ],
  [
    'chunkEvery',
    [[1, 2, 3, 4], 4, 3, [0]],
    [
      [1, 2, 3, 4],
      [4, 0],
    ],
  ],
  [
    'chunkEvery',
    [[1, 2, 3, 4, 5], 2, 3],
    [
      [1, 2],
      [4, 5],
    ],
  ],
  ['chunkEvery', [Int8Array.of(1), 2, 2, [0]], [Int8Array.of(1, 0)]],
  ['slide', [letters, [1, 4], 5], [...'aefbcdg']],
  ['slide', [letters, [-4, -1], 1], [...'adefbcg']],
  ['slide', [letters, 3, -1], [...'abcefgd']],
  ['slice', [[1, 2, 3], -9, 2], [1, 2]],
  ['concat', [[[1, [2]], 'ab', Int8Array.of(3)]], [1, [2], 'a', 'b', 3]],
  [
    'zip',
    [[[1, 2], 'abc', new Set([true, false])]],
    [
      [1, 'a', true],
      [2, 'b', false],
    ],
  ],
  ['zip', [[]], []],
  [
    'zipWith',
    [
      [
        [1, 2],
        [3, 4],
      ],
      ([a, b]) => a * b,
    ],
    [3, 8],
  ],
  [
    'zipReduce',
    [
      [
        [1, 2],
        [3, 4],
      ],
      (total, [a, b]) => total + a * b,
      0,
    ],
    11,
  ],
  ['into', [['b', 'c'], 'a'], 'abc'],
  ['into', [[2], Int8Array.of(1)], Int8Array.of(1, 2)],
  ['filter', [[0, '', NaN, 'x'], (x) => x], ['x']],
  ['sort', [[undefined, 'b', null, [1], 2n, true, 1]], [1, 2n, true, 'b', [1], null, undefined]],
])('%s of %o', (name, args, expected) => {
  expect(fenum[name](...args)).toStrictEqual(expected);
});

test('callbacks get the item alone, so parseInt works', () => {
  expect(fenum.map(['10', '10', '10'], Number.parseInt)).toEqual([10, 10, 10]);
});

test('into keeps a __proto__ key as data, and leaves its target alone', () => {
  const target = {};
  const result = fenum.into([['__proto__', { polluted: true }]], target);
  expect([Object.keys(result), result.polluted, target]).toEqual([['__proto__'], undefined, {}]);
});

test('shuffle gives each order about equally often', () => {
  const source = seeded(1);
  const orders = Array.from({ length: 6000 }, () => fenum.shuffle('abc', source).join(''));
  const counts = [...fenum.frequencies(orders).values()];
  expect(counts.map((count) => Math.round(count / 250))).toEqual(Array(6).fill(4));
});

test.each([
  ['take', [1.5], /count must be an integer, received 1.5/],
  ['take', [], /count/],
  ['at', ['1'], /index/],
  ['slice', [0, 2, -1], /step/],
  ['chunkEvery', [0], /size/],
  ['chunkEvery', [2, 2, 'drop'], /leftover/],
  ['countUntil', [0], /limit/],
  ['takeEvery', [-1], /nth/],
  ['sort', ['descending'], /'asc', 'desc' or a comparator/],
  ['map', [], /transform must be a function/],
  ['min', ['desc'], /compare must be a function/],
  ['join', [1], /separator/],
  ['into', [7], /target/],
  ['quantile', [50], /from 0 to 1/],
  ['quantile', [[0.5, NaN]], /from 0 to 1/],
  ['mean', ['age'], /value must be a function/],
  ['reduceBy', [String], /reducer/],
  ['random', [() => 1], /source/],
  ['mapReduce', [() => 1, 0], /\[item, accumulator\]/],
])('%s%j is refused, by a chain too', (name, args, message) => {
  expectCode(() => fenum[name]([1, 2], ...args), 'INVALID_REQUEST', message);
  expectCode(() => fenum.chain([1, 2])[name](...args), 'INVALID_REQUEST', message);
});

test('objects have no natural order', () => {
  expectCode(() => fenum.sort([{}, {}]), 'UNSUPPORTED_TYPE', /comparator/);
  expectCode(() => fenum.max([{}, {}]), 'UNSUPPORTED_TYPE', /comparator/);
});

test("a comparator that returns a boolean, as Elixir's do, is refused", () => {
  const atMost = (a, b) => a <= b;
  const same = (x) => x;
  for (const attempt of [
    () => fenum.sort([2, 1], atMost),
    () => fenum.sort(Int32Array.of(2, 1), atMost),
    () => fenum.sortBy([2, 1], same, atMost),
    () => fenum.chain([2, 1]).sort(atMost).take(1).run(),
    () => fenum.min([2, 1], atMost),
    () => fenum.maxBy([2, 1], same, atMost),
  ]) {
    expectCode(attempt, 'INVALID_REQUEST', /comparator's result must be a number/);
  }
  expect(fenum.sort([2n, 1n], (a, b) => a - b)).toEqual([1n, 2n]);
});
