// Each function beside the built-in that does the same. Loaded afresh for each type of input, so
// that V8 can inline a built-in and its callback as it would in a user's hot loop.
import * as nif from '@nif/fenum';

/** Typed arrays pass as arrays here, as they have the same methods. */
type Use = (xs: number[]) => unknown;

export interface Equivalent {
  name: string;
  ours: Use;
  builtIn: Use;
  /** The built-in for a typed array, where that differs. `null` if there is none. */
  typed?: Use | null;
}

const ascending = (a: number, b: number): number => a - b;
const plus = (a: number, b: number): number => a + b;
const double = (x: number): number => x * 2;
const twice = (x: number): number[] => [x, x];
const isLarge = (x: number): boolean => x > 500;
const isNegative = (x: number): boolean => x < 0;
const isNatural = (x: number): boolean => x >= 0;
const above500 = nif.gt(500);

function countInMap(xs: number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const x of xs) counts.set(x, (counts.get(x) ?? 0) + 1);
  return counts;
}

export const EQUIVALENTS: Equivalent[] = [
  { name: 'all', ours: (xs) => nif.all(xs, isNatural), builtIn: (xs) => xs.every(isNatural) },
  { name: 'any', ours: (xs) => nif.any(xs, isNegative), builtIn: (xs) => xs.some(isNegative) },
  { name: 'at', ours: (xs) => nif.at(xs, -2), builtIn: (xs) => xs.at(-2) },
  { name: 'concat', ours: (xs) => nif.concat(xs, xs), builtIn: (xs) => xs.concat(xs), typed: null },
  { name: 'drop', ours: (xs) => nif.drop(xs, 2), builtIn: (xs) => xs.slice(2) },
  {
    name: 'each',
    ours: (xs) => {
      let count = 0;
      nif.each(xs, (x) => x > 500 && count++);
      return count;
    },
    builtIn: (xs) => {
      let count = 0;
      xs.forEach((x) => void (x > 500 && count++));
      return count;
    },
  },
  { name: 'filter', ours: (xs) => nif.filter(xs, isLarge), builtIn: (xs) => xs.filter(isLarge) },
  {
    name: 'filter(gt)',
    ours: (xs) => nif.filter(xs, above500),
    builtIn: (xs) => xs.filter(isLarge),
  },
  { name: 'find', ours: (xs) => nif.find(xs, isNegative), builtIn: (xs) => xs.find(isNegative) },
  {
    name: 'findIndex',
    ours: (xs) => nif.findIndex(xs, isNegative) ?? -1,
    builtIn: (xs) => xs.findIndex(isNegative),
  },
  {
    name: 'flatMap',
    ours: (xs) => nif.flatMap(xs, twice),
    builtIn: (xs) => xs.flatMap(twice),
    typed: null,
  },
  { name: 'frequencies', ours: (xs) => nif.frequencies(xs), builtIn: countInMap },
  { name: 'join', ours: (xs) => nif.join(xs), builtIn: (xs) => xs.join() },
  { name: 'map', ours: (xs) => nif.map(xs, double), builtIn: (xs) => xs.map(double) },
  {
    name: 'max',
    ours: (xs) => nif.max(xs),
    // A longer spread would overflow the stack.
    builtIn: (xs) => (xs.length <= 1000 ? Math.max(...xs) : xs.reduce((a, b) => Math.max(a, b))),
  },
  { name: 'member', ours: (xs) => nif.member(xs, -1), builtIn: (xs) => xs.includes(-1) },
  { name: 'reduce', ours: (xs) => nif.reduce(xs, plus, 0), builtIn: (xs) => xs.reduce(plus, 0) },
  { name: 'reverse', ours: (xs) => nif.reverse(xs), builtIn: (xs) => xs.toReversed() },
  { name: 'slice', ours: (xs) => nif.slice(xs, 1, -1), builtIn: (xs) => xs.slice(1, -1) },
  {
    name: 'sort',
    ours: (xs) => nif.sort(xs),
    builtIn: (xs) => xs.toSorted(ascending),
    typed: (xs) => xs.toSorted(),
  },
  { name: 'sum', ours: (xs) => nif.sum(xs), builtIn: (xs) => xs.reduce(plus, 0) },
  { name: 'take', ours: (xs) => nif.take(xs, 5), builtIn: (xs) => xs.slice(0, 5) },
  { name: 'toList', ours: (xs) => nif.toList(xs), builtIn: (xs) => Array.from(xs) },
  { name: 'uniq', ours: (xs) => nif.uniq(xs), builtIn: (xs) => [...new Set(xs)] },
];
