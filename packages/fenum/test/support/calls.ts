// Every function, with arguments to try and its naive twin. A twin gets the items as an array, then
// `like`, which puts values in the input's kind of container, and then the arguments.

import fc from 'fast-check';
import { fenum } from './fenum.ts';
import * as naive from './naive.ts';
import { Refusal } from './outcome.ts';

const { halt, pure } = fenum;
const one = fc.constantFrom;

/** A small number for any item. */
const digest = (x) => (typeof x === 'number' ? Math.abs(x * 3) & 15 : String(x).length);
const identity = (x) => x;
const maybePure = (...callbacks) => one(...callbacks.flatMap((f) => [f, pure(f)]));

const position = fc.oneof(
  fc.integer({ min: -8, max: 8 }),
  one(100, -100, 300, Infinity, -Infinity),
);
const size = fc.oneof(fc.integer({ min: 1, max: 5 }), one(100));
const nth = fc.nat(4);
const bound = one(0, -0, 2, 2.5, -1, 300, 2 ** 31, -Infinity, NaN, 1025n, 2n ** 70n, '2');
const comparison = fc.oneof(
  fc.tuple(one('gt', 'gte', 'lt', 'lte', 'eq', 'ne'), bound).map(([name, x]) => fenum[name](x)),
  fc.tuple(bound, bound).map(([start, end]) => fenum.inRange(start, end)),
);
const arithmetic = fc
  .tuple(one('add', 'sub', 'mul', 'div', 'rem'), one(2, -3, 0.5, 0, 2 ** 40, 7n))
  .map(([name, x]) => fenum[name](x));
const test = fc.oneof(
  maybePure(
    (x) => digest(x) % 2,
    (x) => digest(x) < 14,
    (x) => digest(x) === 9 && 'yes',
  ),
  comparison,
);
const key = maybePure(digest, identity, (x) => `k${digest(x) % 3}`);
const transform = fc.oneof(key, arithmetic);
const spreader = maybePure(
  (x) => [x, digest(x)].slice(digest(x) % 3),
  (x) => (digest(x) % 2 ? new Set([1, 2]) : 'whole'),
);
const reducer = maybePure((total, x) => (digest(total) * 5 + digest(x)) % 11);
const comparator = maybePure((a, b) => digest(a) - digest(b));
const direction = one('asc', 'desc');
const order = fc.oneof(direction, direction, comparator);
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const other = one([], [7, 8], Int32Array.of(4, 5, 6), new Set(['a']), 'xy');
const source = one(() => 0.7);
const share = one(0, 0.1, 0.5, 0.99, 1);
const needle = one(0, -0, 1, 3, NaN, 0.1, 255, 257, 2 ** 31, 1025n, '1', undefined);

const typeOf = (like) => like([]).constructor.name;
const plus = (a, b) => a + b;
const times = (a, b) => a * b;
const flat = (result) => (typeof result === 'string' ? [result] : [...result]);
const due = (i, n) => n > 0 && i % n === 0;
const firstFailure = (xs, f) => [...xs.map((x) => !f(x)), true].indexOf(true);
const between = (xs, separator) => xs.flatMap((x) => [separator, x]).slice(1);
const pairs = (xs, ys) => [...ys].slice(0, xs.length).map((y, i) => [xs[i], y]);
const inBounds = (xs, i) => i < xs.length && i >= -xs.length;

function refuse(code) {
  throw new Refusal(code);
}

function joined(xs, like, ys) {
  return (typeOf(like) === ys.constructor.name ? like : identity)([...xs, ...ys]);
}

function fitting(like, value) {
  const type = typeOf(like);
  const fits = type === 'Array' || (!type.startsWith('Big') && naive.same(like([value])[0], value));
  return fits ? value : refuse('UNSUPPORTED_TYPE');
}

function scan(xs, f, ...initial) {
  const out = [...initial];
  for (const x of xs) out.push(out.length > 0 ? f(out.at(-1), x) : x);
  return out.slice(initial.length);
}

function extremes(name, signs) {
  const find = (xs, by, compare) => {
    const found = signs.map((sign) => naive.extreme(xs, by, compare, sign));
    return signs.length > 1 ? found : found[0];
  };
  return [
    [name, [optional(comparator)], (xs, _, compare) => find(xs, identity, compare)],
    [`${name}By`, [key, optional(comparator)], (xs, _, by, compare) => find(xs, by, compare)],
  ];
}

const untilNine = (xs) =>
  xs.slice(
    0,
    firstFailure(xs, (x) => digest(x) !== 9),
  );
const haltAtNine = (next) => maybePure((n, x) => (digest(x) === 9 ? halt(n) : next(n, x)));

/** The functions that add a step to a chain. */
export const STEPS = [
  ['chunkBy', [key], (xs, like, f) => naive.runs(xs, f).map(like)],
  [
    'chunkEvery',
    [size, size, one(undefined, 'discard', [])],
    (xs, like, ...args) => naive.chunks(xs, ...args).map(like),
  ],
  [
    'chunkWhile',
    [haltAtNine((n, x) => ({ acc: n + 1, chunk: n % 2 ? [x] : undefined })), one(0), one(String)],
    (xs) => [...untilNine(xs).flatMap((x, i) => (i % 2 ? [[x]] : [])), `${untilNine(xs).length}`],
  ],
  ['concat', [other], joined],
  ['dedup', [], (xs, like) => like(naive.runs(xs, identity).map((run) => run[0]))],
  ['dedupBy', [key], (xs, like, f) => like(naive.runs(xs, f).map((run) => run[0]))],
  ['drop', [position], (xs, like, n) => like(n < 0 ? xs.slice(0, n) : xs.slice(n))],
  ['dropEvery', [nth], (xs, like, n) => like(xs.filter((_, i) => !due(i, n)))],
  ['dropWhile', [test], (xs, like, f) => like(xs.slice(firstFailure(xs, f)))],
  ['filter', [test], (xs, like, f) => like(xs.filter((x) => f(x)))],
  ['flatMap', [spreader], (xs, _, f) => xs.flatMap((x) => flat(f(x)))],
  ['intersperse', [one(0, 200, 0.5)], (xs, like, x) => like(between(xs, fitting(like, x)))],
  ['map', [transform], (xs, _, f) => xs.map((x) => f(x))],
  ['mapEvery', [nth, key], (xs, _, n, f) => xs.map((x, i) => (due(i, n) ? f(x) : x))],
  [
    'mapIntersperse',
    [one(0), key],
    (xs, _, separator, f) =>
      between(
        xs.map((x) => f(x)),
        separator,
      ),
  ],
  ['reject', [test], (xs, like, f) => like(xs.filter((x) => !f(x)))],
  ['reverse', [], (xs, like) => like(xs.toReversed())],
  ['reverse', [other], (xs, like, tail) => joined(xs.toReversed(), like, tail)],
  [
    'reverseSlice',
    [nth, size],
    (xs, like, at, n) =>
      like([...xs.slice(0, at), ...xs.slice(at, at + n).reverse(), ...xs.slice(at + n)]),
  ],
  ['scan', [reducer], (xs, _, f) => scan(xs, f)],
  ['scan', [reducer, one(1, undefined)], (xs, _, f, initial) => scan(xs, f, initial)],
  ['shuffle', [source], (xs, like, random) => like(naive.shuffle(xs, random))],
  [
    'slice',
    [position, optional(position), optional(size)],
    (xs, like, start, end, step = 1) => like(xs.slice(start, end).filter((_, i) => due(i, step))),
  ],
  [
    'slide',
    [fc.oneof(position, fc.tuple(position, position)), position],
    (xs, like, from, to) => like(naive.slide(xs, from, to)),
  ],
  ['sort', [direction], (xs, like, how) => like(naive.sortBy(xs, identity, how))],
  ['sort', [comparator], (xs, like, compare) => like(xs.toSorted(compare))],
  ['sortBy', [key, order], (xs, like, f, how) => like(naive.sortBy(xs, f, how))],
  ['take', [position], (xs, like, n) => like(n < 0 ? xs.slice(n) : xs.slice(0, n))],
  ['takeEvery', [nth], (xs, like, n) => like(xs.filter((_, i) => due(i, n)))],
  [
    'takeRandom',
    [size, source],
    (xs, like, n, random) => like(naive.shuffle(xs, random).slice(0, n)),
  ],
  ['takeWhile', [test], (xs, like, f) => like(xs.slice(0, firstFailure(xs, f)))],
  ['uniq', [], (xs, like) => like([...new Set(xs)])],
  ['uniqBy', [key], (xs, like, f) => like(naive.groups(xs, f).map(([, group]) => group[0]))],
  ['withIndex', [optional(nth)], (xs, _, offset = 0) => xs.map((x, i) => [x, i + offset])],
  ['withIndex', [reducer], (xs, _, f) => xs.map((x, i) => f(x, i))],
  ['zip', [other], (xs, _, ys) => pairs(xs, ys)],
  ['zipWith', [other, reducer], (xs, _, ys, f) => pairs(xs, ys).map((pair) => f(...pair))],
];

/** The functions that run a chain. */
export const ENDS = [
  ['all', [optional(test)], (xs, _, f = identity) => xs.every((x) => f(x))],
  ['any', [optional(test)], (xs, _, f = identity) => xs.some((x) => f(x))],
  [
    'at',
    [position, optional(one('none'))],
    (xs, _, i, none) => (inBounds(xs, i) ? xs.at(i) : none),
  ],
  [
    'bigSum',
    [],
    (xs) =>
      xs.every((x) => typeof x === 'bigint' || Number.isInteger(x))
        ? xs.map(BigInt).reduce(plus, 0n)
        : refuse('UNSUPPORTED_TYPE'),
  ],
  ['count', [optional(test)], (xs, _, f = () => true) => xs.filter((x) => f(x)).length],
  ['countUntil', [size], (xs, _, limit) => Math.min(xs.length, limit)],
  ['countUntil', [test, size], (xs, _, f, limit) => Math.min(xs.filter((x) => f(x)).length, limit)],
  ['each', [key], () => undefined],
  ['fetch', [position], (xs, _, i) => (inBounds(xs, i) ? xs.at(i) : refuse('OUT_OF_BOUNDS'))],
  ['find', [test, optional(one('none'))], (xs, _, f, none) => [...xs.filter((x) => f(x)), none][0]],
  ['findIndex', [test], (xs, _, f) => [...xs.keys()].find((i) => f(xs[i]))],
  [
    'findValue',
    [test, optional(one('none'))],
    (xs, _, f, none) => xs.map((x) => f(x)).find(identity) ?? none,
  ],
  [
    'flatMapReduce',
    [haltAtNine((n, x) => [[x, n], n + 1]), one(0)],
    (xs) => [untilNine(xs).flatMap((x, i) => [x, i]), untilNine(xs).length],
  ],
  ['frequencies', [], (xs) => naive.counts(xs, identity)],
  ['frequenciesBy', [key], (xs, _, f) => naive.counts(xs, f)],
  [
    'frequencyColumns',
    [],
    (xs, like) => {
      const isArray = typeOf(like) === 'Array';
      if (isArray && xs.some((x) => typeof x !== 'number')) refuse('UNSUPPORTED_TYPE');
      const counts = naive.counts(xs, identity);
      const values = isArray ? Float64Array.from(counts.keys()) : like([...counts.keys()]);
      return { values, counts: Uint32Array.from(counts.values()) };
    },
  ],
  [
    'groupBy',
    [key],
    (xs, like, f) => new Map(naive.groups(xs, f).map(([k, group]) => [k, like(group)])),
  ],
  ['groupBy', [key, one(digest)], (xs, _, f, value) => new Map(naive.groups(xs, f, value))],
  [
    'into',
    [one([1], new Set([1]))],
    (xs, _, target) => (Array.isArray(target) ? [1, ...xs] : new Set([1, ...xs])),
  ],
  ['into', [one(new Map()), one((x) => [digest(x), x])], (xs, _, __, f) => new Map(xs.map(f))],
  ['isEmpty', [], (xs) => xs.length === 0],
  ['join', [optional(one('', ' + '))], (xs, _, separator) => xs.join(separator)],
  [
    'mapJoin',
    [key, optional(one('-'))],
    (xs, _, f, separator) => xs.map((x) => f(x)).join(separator),
  ],
  [
    'mapReduce',
    [maybePure((n, x) => [[x, n], n + 1]), one(0)],
    (xs) => [xs.map((x, i) => [x, i]), xs.length],
  ],
  ...extremes('min', [-1]),
  ...extremes('max', [1]),
  ...extremes('minMax', [-1, 1]),
  ['mean', [optional(key)], (xs, _, f = identity) => naive.mean(xs.map((x) => f(x)))],
  [
    'median',
    [optional(key)],
    (xs, _, f = identity) =>
      naive.quantile(
        xs.map((x) => f(x)),
        0.5,
      ),
  ],
  [
    'quantile',
    [share, optional(key)],
    (xs, _, p, f = identity) =>
      naive.quantile(
        xs.map((x) => f(x)),
        p,
      ),
  ],
  [
    'quantile',
    [fc.array(share, { minLength: 1, maxLength: 20, size: 'max' })],
    (xs, _, ps) => ps.map((p) => naive.quantile(xs, p)),
  ],
  [
    'reduceBy',
    [key, reducer, one(1)],
    (xs, _, f, step, initial) =>
      new Map(
        naive.groups(xs, f).map(([k, group]) => [k, group.reduce((a, x) => step(a, x), initial)]),
      ),
  ],
  ['member', [needle], (xs, _, x) => xs.includes(x)],
  ['product', [], (xs, like) => naive.total(xs, typeOf(like), times, 1)],
  [
    'productBy',
    [key],
    (xs, _, f) =>
      naive.total(
        xs.map((x) => f(x)),
        'Array',
        times,
        1,
      ),
  ],
  ['random', [source], (xs) => (xs.length > 0 ? xs[Math.floor(0.7 * xs.length)] : refuse('EMPTY'))],
  [
    'reduce',
    [reducer],
    (xs, _, f) => (xs.length > 0 ? xs.reduce((a, x) => f(a, x)) : refuse('EMPTY')),
  ],
  [
    'reduce',
    [reducer, one(1, undefined)],
    (xs, _, f, initial) => xs.reduce((a, x) => f(a, x), initial),
  ],
  ['reduceWhile', [haltAtNine((n) => n + 1), one(0)], (xs) => untilNine(xs).length],
  ['split', [position], (xs, like, i) => [xs.slice(0, i), xs.slice(i)].map(like)],
  [
    'splitWhile',
    [test],
    (xs, like, f) => [xs.slice(0, firstFailure(xs, f)), xs.slice(firstFailure(xs, f))].map(like),
  ],
  [
    'splitWith',
    [test],
    (xs, like, f) => [xs.filter((x) => f(x)), xs.filter((x) => !f(x))].map(like),
  ],
  ['sum', [], (xs, like) => naive.total(xs, typeOf(like), plus, 0)],
  [
    'sumBy',
    [key],
    (xs, _, f) =>
      naive.total(
        xs.map((x) => f(x)),
        'Array',
        plus,
        0,
      ),
  ],
  ['toList', [], (xs) => xs],
  [
    'tryFetch',
    [position],
    (xs, _, i) => (inBounds(xs, i) ? { ok: true, value: xs.at(i) } : { ok: false }),
  ],
  [
    'unzip',
    [],
    (xs) =>
      xs.every((x) => Array.isArray(x) && x.length === 2)
        ? [xs.map((x) => x[0]), xs.map((x) => x[1])]
        : refuse('UNSUPPORTED_TYPE'),
  ],
  [
    'zipReduce',
    [other, one((rows, a, b) => [...rows, [a, b]]), one([])],
    (xs, _, ys) => pairs(xs, ys),
  ],
];

/** Calls of any of these functions, with arguments drawn for each. */
export function callOf(...functions) {
  return fc.oneof(
    ...functions.map(([name, args, twin]) =>
      fc.tuple(...args).map((drawn) => ({
        name,
        args: drawn,
        expected: (items) => twin([...items], naive.containerOf(items), ...drawn),
      })),
    ),
  );
}
