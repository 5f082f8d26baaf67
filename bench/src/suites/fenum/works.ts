// The work that has a target, and each contender's way to do it. Loaded afresh for each type of value.
import * as nif from '@nif/fenum';
import lodash from 'lodash';
import polars from 'nodejs-polars';
import * as remeda from 'remeda';
import type { Input, Typed, Values } from './inputs.ts';
import type { Runner } from './race.ts';

export interface Entry extends Runner {
  target?: number;
  baseline?: boolean;
}

export interface Work {
  group: string;
  /** Tells apart the works of one group. */
  name?: string;
  /** One row for each of these, showing the input nearest to a miss. Otherwise a row for each input. */
  rowPer?: 'shape' | 'values';
  /** Ours first. */
  entries(input: Input, values: Values): Entry[];
}

const ascending = (a: number, b: number): number => a - b;
const plus = (a: number, b: number): number => a + b;
const differs = (x: number, i: number, xs: number[]): boolean => i === 0 || x !== xs[i - 1];

function viaTypedSort(array: number[], values: Values): number[] {
  const typed = (
    values === 'dense integers' ? new Int32Array(array) : new Float64Array(array)
  ).sort();
  // Several times quicker than `Array.from`.
  const out = array.slice();
  for (let i = 0; i < typed.length; i++) out[i] = typed[i];
  return out;
}

function countInMap(array: number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (let i = 0; i < array.length; i++) counts.set(array[i], (counts.get(array[i]) ?? 0) + 1);
  return counts;
}

function polarsSort(typed: Typed): Entry {
  return {
    name: 'nodejs-polars',
    target: 2,
    run: () =>
      polars
        .Series('', typed as Float64Array)
        .sort()
        .toTypedArray(),
  };
}

function sumLoop(typed: Typed): number | bigint {
  if (typed instanceof BigInt64Array) return sumByHalves(new Int32Array(typed.buffer));
  let total = 0;
  for (let i = 0; i < typed.length; i++) total += typed[i];
  return total;
}

/** Exact for up to 2^21 little-endian items, and far quicker than adding bigints. */
function sumByHalves(words: Int32Array): bigint {
  let low = 0;
  let high = 0;
  for (let i = 0; i < words.length; i += 2) {
    low += words[i] >>> 0;
    high += words[i + 1];
  }
  return (BigInt(high) << 32n) + BigInt(low);
}

function minMaxLoop(typed: Typed): unknown {
  let low = typed[0];
  let high = typed[0];
  for (let i = 1; i < typed.length; i++) {
    const item = typed[i];
    if (item < low) low = item;
    if (item > high) high = item;
  }
  return [low, high];
}

function searchLoop(typed: Typed, wanted: number | bigint): boolean {
  for (let i = 0; i < typed.length; i++) if (typed[i] === wanted) return true;
  return false;
}

function scan(name: string, ours: (typed: Typed) => unknown, loop: typeof ours): Work {
  return {
    group: 'Scans of a typed array',
    name,
    rowPer: 'values',
    entries: ({ typed }) => [
      { name: 'nif', run: () => ours(typed) },
      {
        name: 'JavaScript loop',
        target: typed instanceof Int32Array ? 8 : 3,
        run: () => loop(typed),
      },
    ],
  };
}

function chained(
  name: string,
  ours: (array: number[], values: Values) => unknown,
  builtIns: typeof ours,
): Work {
  return {
    group: 'Chains on an array',
    name,
    rowPer: 'shape',
    entries: ({ array }, values) => [
      { name: 'nif', run: () => ours(array, values) },
      { name: 'Array built-ins', target: 50, run: () => builtIns(array, values) },
    ],
  };
}

const absent = (typed: Typed): number | bigint => (typed instanceof BigInt64Array ? -1n : -1);
const half = (x: number): number => x * 0.5 + 0.25;
const triple = (x: number): number => x * 3;

export const WORKS: Work[] = [
  {
    group: 'sort of an array',
    entries: ({ array }, values) => [
      { name: 'nif', run: () => nif.sort(array) },
      { name: 'toSorted', target: 12, run: () => array.toSorted(ascending) },
      { name: 'via TypedArray#sort', target: 3, run: () => viaTypedSort(array, values) },
    ],
  },
  {
    group: 'sort of a typed array',
    entries: ({ typed }) => [
      { name: 'nif', run: () => nif.sort(typed) },
      {
        name: 'TypedArray#sort',
        target: typed instanceof Int32Array ? 20 : 7,
        run: () => typed.toSorted(),
      },
      polarsSort(typed),
    ],
  },
  {
    group: 'uniq of an array',
    entries: ({ array }) => [
      { name: 'nif', run: () => nif.uniq(array) },
      { name: 'Set', target: 10, run: () => [...new Set(array)] },
    ],
  },
  {
    group: 'frequencyColumns of an array',
    entries: ({ array }) => [
      { name: 'nif', run: () => nif.frequencyColumns(array) },
      { name: 'Map', target: 20, run: () => countInMap(array) },
    ],
  },
  {
    group: 'frequencies of an array',
    rowPer: 'shape',
    entries: ({ array }) => [
      { name: 'nif', run: () => nif.frequencies(array) },
      { name: 'Map', target: 1, run: () => countInMap(array) },
    ],
  },
  scan('sum', (typed) => nif.sum(typed), sumLoop),
  scan('minMax', (typed) => nif.minMax<number | bigint>(typed), minMaxLoop),
  scan(
    'member',
    (typed) => nif.member<number | bigint>(typed, absent(typed)),
    (typed) => searchLoop(typed, absent(typed)),
  ),
  chained(
    'sort, dedup, take',
    (array) => nif.chain(array).sort().dedup().take(100).run(),
    (array) => array.toSorted(ascending).filter(differs).slice(0, 100),
  ),
  chained(
    'sort, reverse, slice',
    (array) => nif.chain(array).sort().reverse().slice(0, 100).run(),
    (array) => array.toSorted(ascending).reverse().slice(0, 100),
  ),
  chained(
    'sort, uniq, sum',
    (array, values) => {
      const distinct = nif.chain(array).sort().uniq();
      return values === '53-bit integers' ? distinct.bigSum() : distinct.sum();
    },
    (array, values) => {
      const distinct = [...new Set(array.toSorted(ascending))];
      return values === '53-bit integers'
        ? distinct.reduce((total, x) => total + BigInt(x), 0n)
        : distinct.reduce(plus, 0);
    },
  ),
  {
    group: 'pure map, filter and sum',
    rowPer: 'values',
    entries({ array }, values) {
      // Fractions, since an integer sum past 2^53 would be refused.
      const transform = values === '53-bit integers' ? half : triple;
      const middle = transform(array[array.length >> 1]);
      const test = (x: number): boolean => x < middle;
      const { map, filter, sum, pipe } = remeda;
      return [
        {
          name: 'nif',
          run: () => nif.chain(array).map(nif.pure(transform)).filter(nif.pure(test)).sum(),
        },
        {
          name: 'Array built-ins',
          target: 5,
          run: () => array.map(transform).filter(test).reduce(plus, 0),
        },
        { name: 'lodash', target: 5, run: () => lodash(array).map(transform).filter(test).sum() },
        { name: 'remeda', target: 5, run: () => pipe(array, map(transform), filter(test), sum()) },
      ];
    },
  },
];
