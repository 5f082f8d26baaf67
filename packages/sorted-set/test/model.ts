// The naive twin of the package: the documented order as a comparator, and values to try it on.
import { collated, desc } from '@nif/sorted-set';
import fc from 'fast-check';

function rank(value) {
  if (typeof value === 'number' || typeof value === 'bigint') return 0;
  if (value === false) return 1;
  if (value === null) return 2;
  if (value === true) return 3;
  if (value instanceof Date) return 4;
  if (Array.isArray(value)) return 5;
  if (typeof value === 'string') return 6;
  if (value instanceof Uint8Array) return 7;
  return 'locale' in value ? 8 : 9;
}

function compareLists(a, b) {
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    const order = compare(a[index], b[index]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

const codePoints = (text) => Array.from(text as string, (character) => character.codePointAt(0));

export function compare(a, b) {
  if (rank(a) !== rank(b)) return rank(a) - rank(b);
  if (typeof a === 'string') return compareLists(codePoints(a), codePoints(b));
  if (Array.isArray(a)) return compareLists(a, b);
  if (rank(a) === 9) return compare(b.value, a.value);
  if (rank(a) === 8) {
    return (
      compare(a.locale, b.locale) ||
      a.text.localeCompare(b.text, a.locale) ||
      compare(a.text, b.text)
    );
  }
  if (a instanceof Uint8Array)
    return compareLists(a, b) || +Buffer.isBuffer(a) - +Buffer.isBuffer(b);
  return a < b ? -1 : a > b ? 1 : +(typeof a === 'bigint') - +(typeof b === 'bigint');
}

export function startsWith(value, prefix) {
  if (rank(value) !== rank(prefix)) return false;
  const [whole, start] = [value, prefix].map((each) => [...each]);
  return compare(whole.slice(0, start.length), start) === 0;
}

/** What `range` should give of the sorted `items`. */
export function inRange(items, { gt, gte, lt, lte, prefix, reverse, limit }, keyOf = (key) => key) {
  const passes = (key, bound, signs) =>
    bound === undefined || signs.includes(Math.sign(compare(key, bound)));
  const inside = items.filter((item) => {
    const key = keyOf(item);
    return (
      passes(key, gt, [1]) &&
      passes(key, gte, [0, 1]) &&
      passes(key, lt, [-1]) &&
      passes(key, lte, [-1, 0]) &&
      (prefix === undefined || startsWith(key, prefix))
    );
  });
  return (reverse ? inside.reverse() : inside).slice(0, limit);
}

/** Options for `range`, whose bounds are drawn from `bound` and whose prefixes are cut from those. */
export function rangeOf(bound) {
  const cut = fc
    .tuple(bound, fc.nat(3))
    .map(([key, less]) => (key?.slice ? key.slice(0, Math.max(0, key.length - less)) : undefined));
  return fc
    .tuple(
      fc.constantFrom('gt', 'gte', '', ''),
      bound,
      fc.constantFrom('lt', 'lte', '', ''),
      bound,
      fc.option(cut, { nil: undefined, freq: 2 }),
      fc.boolean(),
      fc.option(fc.nat(40), { nil: undefined }),
    )
    .map(([low, a, high, b, prefix, reverse, limit]) => ({
      ...(low && { [low]: a }),
      ...(high && { [high]: b }),
      prefix,
      reverse,
      limit,
    }));
}

export function sortedUnique(values) {
  return [...values].sort(compare).filter((value, i, all) => i === 0 || compare(all[i - 1], value));
}

/** How many of the sorted `values` are below `value`. */
export function countBelow(values, value) {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(values[middle], value) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Integers around each point at which the encoding changes, or a double runs out of precision. */
const edge = fc
  .tuple(
    fc.constantFrom(0n, 8n, 16n, 24n, 27n, 31n, 32n, 53n, 63n, 64n, 200n, 1024n),
    fc.bigInt(-2n, 2n),
    fc.boolean(),
  )
  .map(([power, offset, negative]) => (2n ** power + offset) * (negative ? -1n : 1n));

export const number = fc
  .oneof(
    fc.integer({ min: -20, max: 300 }),
    fc.double({ noNaN: true }),
    edge.map(Number),
    edge.map((whole) => Number(whole) + 0.5),
  )
  .map((value) => value + 0);

const UNITS = [
  '\0',
  '\x01',
  '\x02',
  'a',
  'b',
  '\x7f',
  '\x80',
  'ÿ',
  'Ā',
  '\u07ff',
  '\u0800',
  '\ud800',
  '\udbff',
  '\udc00',
  '\udfff',
  '\ue000',
  '\uffff',
  '😀',
];

export const string = fc
  .tuple(
    fc.constantFrom('', '', 'user:', 'a long prefix/'.repeat(5), 'é'.repeat(130)),
    fc.oneof(
      fc.string({ maxLength: 12 }),
      fc.string({ unit: fc.constantFrom(...UNITS), maxLength: 4 }),
    ),
  )
  .map((parts) => parts.join(''));

const bytes = fc.array(fc.constantFrom(0, 1, 2, 128, 255), { maxLength: 4 });

const name = fc
  .tuple(
    fc.string({ unit: fc.constantFrom(...'aAáäÄbzZñ -1\u0301ßя中'), maxLength: 3 }),
    fc.constantFrom('en', 'sv'),
  )
  .map(([text, locale]) => collated(text, locale));

const scalar = fc.oneof(
  name,
  { arbitrary: number, weight: 3 },
  { arbitrary: string, weight: 3 },
  fc.oneof(edge, fc.bigInt(-20n, 20n), fc.bigInt()),
  fc.constantFrom(false, null, true),
  fc.date({ noInvalidDate: true }),
  fc.oneof(
    bytes.map((list) => Uint8Array.from(list)),
    bytes.map((list) => Buffer.from(list)),
  ),
);

const arrayOf = (item) => fc.array(item, { maxLength: 4 });

const maybeDesc = (item) => fc.oneof(item, item, item, item.map(desc));
const part = maybeDesc(scalar);

export const value = maybeDesc(
  fc.oneof(part, arrayOf(fc.oneof(part, part, maybeDesc(arrayOf(part))))),
);

export const member = fc.tuple(fc.nat(2), string, fc.nat(5));
