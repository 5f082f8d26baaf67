// Sorting and grouping by keys of every kind, beside the naive order.
import { deepStrictEqual as same } from 'node:assert';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fenum } from './support/fenum.ts';
import { seeded } from './support/inputs.ts';
import * as naive from './support/naive.ts';
import { expectCode } from './support/outcome.ts';

const { byContent, chain, desc, optional, pure, sortBy } = fenum;
const one = fc.constantFrom;

const number = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double(), one(-0, NaN, Infinity));
const unit = one(...'\0\x01\x02ab\x7f\x80é\u3fff\u4000\uffff😀', '\ud800');
const string = fc
  .tuple(one('', '', 'a shared start/'), fc.string({ unit, maxLength: 7 }))
  .map((parts) => parts.join(''));
const date = fc.oneof(
  fc.date(),
  one(0, 1, NaN).map((time) => new Date(time)),
);
const missing = one(null, undefined);
const scalar = fc.oneof(number, date, fc.boolean(), missing);
const part = fc.oneof(scalar, string, one(1n, -2n));
const maybeDesc = (inner) => fc.oneof(inner, inner, inner.map(desc));
const arrayOf = (inner) => fc.array(inner, { maxLength: 3 });

const POOLS = Object.entries({
  numbers: number,
  'integers with gaps': fc.oneof(fc.integer(), fc.integer(), missing),
  dates: date,
  scalars: scalar,
  strings: string,
  bigints: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  pairs: fc.tuple(fc.oneof(one('de', 'fr'), missing), fc.oneof(string, missing).map(desc)),
  anything: maybeDesc(fc.oneof(part, arrayOf(maybeDesc(fc.oneof(part, arrayOf(part)))))),
}).map(([name, key]) => [name, fc.sample(key, { seed: 1, numRuns: 400 })]);

/** Keys that come late, and make a sort give up the method that it began with. */
const LATE = ['text', [1], 2n ** 60n + 1n, [desc(2n ** 70n)], 'x'.repeat(300_000)];

const rowsOf = (pool, lengths) =>
  fc
    .tuple(lengths, one(3, 40, 400), fc.nat(), fc.option(one(...LATE), { freq: 2 }))
    .map(([length, distinct, seed, late]) => {
      const random = seeded(seed);
      const rows = Array.from({ length }, (_, id) => ({
        id,
        key: pool[Math.floor(random() * distinct)],
      }));
      if (late && length > 0) rows[Math.floor(random() * length)].key = late;
      return rows;
    });

const ids = (rows) => rows.map((row) => row?.id);
const keyOf = (row) => row.key;
const isMissing = (x) => x === null || x === undefined || Number.isNaN(x instanceof Date ? +x : x);
const isDesc = (x) => x?.constructor.name === 'Descending';

/** The natural order in the direction of `sign`, with missing parts last. */
function compareOptional(a, b, sign) {
  if (isMissing(a) || isMissing(b)) return isMissing(a) - isMissing(b);
  if (isDesc(a) && isDesc(b)) return compareOptional(a.value, b.value, -sign);
  if (!Array.isArray(a) || !Array.isArray(b)) return sign * naive.compare(a, b);
  const orders = a.slice(0, b.length).map((x, i) => compareOptional(x, b[i], sign));
  return orders.find(Boolean) ?? sign * (a.length - b.length);
}

describe.each(POOLS)('keys that are %s', (_, pool) => {
  const rows = rowsOf(pool, one(0, 5, 40, 300, 1500));
  const direction = one('asc', 'desc');
  const check = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 2, numRuns });

  test('sort, and are read once each, in order', () => {
    check(30, rows, direction, (xs, order) => {
      const read = [];
      const sorted = sortBy(xs, (row) => read.push(row) && row.key, order);
      same([ids(sorted), ids(read)], [ids(naive.sortBy(xs, keyOf, order)), ids(xs)]);
      const keys = fenum.sort(xs.map(keyOf), order);
      same(
        keys.every((key, i) => Object.is(key, sorted[i].key)),
        true,
      );
    });
  });

  test('are selected from either end, with ties as a sort leaves them', () => {
    check(
      40,
      rows,
      direction,
      fc.boolean(),
      one(0, 1, 2, 10, 200, 1200, -1, -10, -200),
      (xs, order, reversed, count) => {
        const part = (items) => fenum.take(reversed ? fenum.reverse(items) : items, count);
        const expected = naive.sortBy(xs, keyOf, order);
        same(ids(part(chain(xs).sortBy(keyOf, order)).run()), ids(part(expected)));
        const distinct = part(chain(xs.map(keyOf)).sort(order).dedup()).run();
        const expectedDistinct = part(fenum.dedup(expected.map(keyOf)));
        same(
          distinct.map((key, i) => Object.is(key, expectedDistinct[i])),
          expectedDistinct.map(() => true),
        );
      },
    );
  });

  test('come last, or are skipped, where they are missing', () => {
    check(20, rows, direction, (xs, order) => {
      const sign = order === 'asc' ? 1 : -1;
      const expected = xs.toSorted((a, b) => compareOptional(a.key, b.key, sign));
      same(ids(sortBy(xs, optional(keyOf), order)), ids(expected));
      same(ids(chain(xs).sortBy(optional(keyOf), order).take(2).run()), ids(expected.slice(0, 2)));
      const best = expected.find((row) => !isMissing(row.key));
      const bestBy = sign > 0 ? fenum.minBy : fenum.maxBy;
      same(bestBy(xs, optional(keyOf), undefined, () => undefined)?.id, best?.id);
      same(
        fenum.minMaxBy(xs, optional(keyOf), undefined, () => [])[sign > 0 ? 0 : 1]?.id,
        best?.id,
      );
    });
  });

  test('are grouped by content', () => {
    const copy = (x) =>
      Array.isArray(x)
        ? x.map(copy)
        : isDesc(x)
          ? desc(copy(x.value))
          : x instanceof Date
            ? new Date(x)
            : x;
    const text = (x) =>
      Array.isArray(x)
        ? x.map(text)
        : isDesc(x)
          ? { desc: text(x.value) }
          : `${typeof x} ${x instanceof Date ? +x : x}`;
    const byText = (row) => JSON.stringify(text(row.key));
    const content = byContent((row) => copy(row.key));
    check(
      8,
      rowsOf(pool, one(40, 200)),
      one(content, pure(content), byContent(pure(content))),
      (xs, key) => {
        const groups = naive.groups(xs, byText).map(([, group]) => group);
        const runs = naive.runs(xs, byText);
        same([...fenum.groupBy(xs, key).values()].map(ids), groups.map(ids));
        same(
          [...fenum.frequenciesBy(xs, key)].map(([k, n]) => [text(k), n]),
          groups.map((group) => [text(group[0].key), group.length]),
        );
        same(
          [...fenum.reduceBy(xs, key, (list, row) => [...list, row.id], []).values()],
          groups.map(ids),
        );
        same(
          ids(chain(xs).uniqBy(key).run()),
          groups.map((group) => group[0].id),
        );
        same(
          ids(chain(xs).dedupBy(key).run()),
          runs.map((run) => run[0].id),
        );
        same(fenum.chunkBy(xs, key).map(ids), runs.map(ids));
      },
    );
  });
});

const hundred = (make) => Array.from({ length: 100 }, (_, i) => make((i * 37) % 100));

test('enough records for threads sort as the built-in sorts them', () => {
  const random = seeded(4);
  const rows = Array.from({ length: 140_000 }, (_, id) => ({
    id,
    country: `c${(random() * 5) | 0}`,
    name: random().toString(36).slice(0, 7),
  }));
  const order = (a, b) => (a < b ? -1 : +(a > b));
  const expected = rows.toSorted((a, b) => order(a.country, b.country) || order(b.name, a.name));
  same(
    sortBy(rows, (row) => [row.country, desc(row.name)]).every((row, i) => row === expected[i]),
    true,
  );
});

test('input that keeps bettering a selection leaves the right items in it', () => {
  const rows = Array.from({ length: 5000 }, (_, id) => ({ id }));
  same(
    ids(
      chain(rows)
        .sortBy((row) => row.id >> 1, 'desc')
        .take(3)
        .run(),
    ),
    [4998, 4999, 4996],
  );
});

test('an object in a key is refused only where it would have to be compared', () => {
  same(
    sortBy(hundred(Number), (n) => [n, {}]),
    fenum.sort(hundred(Number)),
  );
  expectCode(() => sortBy(hundred(Number), (n) => [n % 2, {}]), 'UNSUPPORTED_TYPE', /comparator/);
  const shared = {};
  expectCode(() => sortBy(hundred(Number), () => shared), 'UNSUPPORTED_TYPE', /comparator/);
  expectCode(
    () =>
      chain(hundred(() => ({})))
        .sort()
        .take(1)
        .run(),
    'UNSUPPORTED_TYPE',
  );
});

test('Dates of another realm sort by time', () => {
  const dates = hundred(runInNewContext('(time) => new Date(time)'));
  same(fenum.sort(dates).map(Number), fenum.sort(hundred(Number)));
});

test('a key function may itself sort', () => {
  const words = hundred((n) => `w${100 + n}`);
  same(
    sortBy(words, (word) => [sortBy(words, String)[0], word]),
    words.toSorted(),
  );
});

test('a comparator never meets an optional key that is missing', () => {
  const names = ['b', null, 'A', undefined, 'c'];
  const compare = (a, b) => b.localeCompare(a);
  same(
    sortBy(
      names,
      optional((name) => name),
      compare,
    ),
    ['c', 'b', 'A', null, undefined],
  );
  same(
    fenum.maxBy(
      names,
      optional((name) => name),
      compare,
    ),
    'A',
  );
});

test('the statistics skip missing values only when told to', () => {
  const rows = [{ n: 1 }, {}, { n: NaN }, { n: null }, { n: 4 }];
  const n = (row) => row.n;
  same([fenum.mean(rows, optional(n)), fenum.quantile(rows, [1], optional(n))], [2.5, [4]]);
  expectCode(() => fenum.median(rows, n), 'UNSUPPORTED_TYPE', /optional/);
  expectCode(() => fenum.mean([{}], optional(n)), 'EMPTY');
  expectCode(() => fenum.maxBy([{}], optional(n)), 'EMPTY');
});

test('a key that contains itself is refused by byContent', () => {
  const key = [];
  key.push(key);
  for (const name of ['groupBy', 'dedupBy']) {
    expectCode(
      () =>
        fenum[name](
          [1, 2],
          byContent(() => key),
        ),
      'LIMIT_EXCEEDED',
      /contains itself/,
    );
  }
});

test('reduceBy gives each key its own initial value', () => {
  const blank = () => ({
    list: [],
    set: new Set(),
    map: new Map([['all', []]]),
    bins: new Uint8Array(1),
  });
  const add = (total, x) => {
    for (const list of [total.list, total.map.get('all')]) list.push(x);
    total.set.add(x);
    total.bins[0]++;
    return total;
  };
  const initial = blank();
  expect([...fenum.reduceBy([1, 2, 3], (x) => x % 2, add, initial).values(), initial]).toEqual([
    [1, 3].reduce(add, blank()),
    add(blank(), 2),
    blank(),
  ]);
});
