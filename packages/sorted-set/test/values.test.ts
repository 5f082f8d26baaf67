import { deepStrictEqual as same } from 'node:assert';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { collated, desc, NifError, SortedSet } from '@nif/sorted-set';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure } from './failure.ts';
import { compare, number, sortedUnique, value } from './model.ts';

const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);

describe('order', () => {
  test('is the documented one', () => {
    const ascending = [
      ...[
        -Infinity,
        -(2n ** 1100n),
        -Number.MAX_VALUE,
        -(2n ** 64n),
        -(2n ** 53n) - 1n,
        -(2 ** 53),
      ],
      ...[-1.5, -1, -1n, 0, 0n, Number.MIN_VALUE, 1, 1n, 1.5, 2 ** 53, 2n ** 53n + 1n, 2 ** 53 + 2],
      ...[Number.MAX_VALUE, 2n ** 1100n, Infinity, false, null, true, new Date(-1), new Date(0)],
      ...[[], [1], [1, 'z'], [1n], [1.5], [2], [[]], ['a'], ['a', 1], ['a\0']],
      ...['', '\0', '\x01', 'B', 'a', 'a\0', 'aa', 'é', '\ud800', '\udfff', '\uffff', '😀'],
      ...[new Uint8Array(), Uint8Array.of(0), Buffer.of(0), Uint8Array.of(0, 0), Buffer.of(255)],
    ];
    same(SortedSet.from(ascending.toReversed()).toArray(), ascending);
    same(SortedSet.fromSorted(ascending).toArray(), ascending);
  });

  test('any values come out equal, sorted as the comparator sorts them', () => {
    const property = fc.property(fc.array(value, { maxLength: 60, size: 'max' }), (values) => {
      same(SortedSet.from(values).toArray(), sortedUnique(values));
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test('a set of numbers places any value, before and after it first holds another type', () => {
    const property = fc.property(fc.array(number, { size: 'medium' }), value, (numbers, other) => {
      const set = SortedSet.from(numbers, { bucketSize: 4 });
      const below = sortedUnique(numbers).filter((each) => compare(each, other) < 0).length;
      same(set.lowerBound(other), below);
      set.add(other);
      same(set.indexOf(other), below);
      same(set.toArray(), sortedUnique([...numbers, other]));
      same(
        numbers.every((each) => set.has(each)),
        true,
      );
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });

  test('-0 is 0, as in a Set', () => {
    same(SortedSet.from([-0, 0]).toArray(), [0]);
    same(SortedSet.from([[-0], [0]]).toArray(), [[0]]);
  });
});

describe('collated', () => {
  const letters = [
    ...'aAbBcChHiIıİlLnNñoOöÖsSßzZåÅäáéèêçčłøæ ,-_019яЯёжαΩ中文啊あアカ한글ก😀\u0301',
    'ch',
    'aa',
    '10',
  ];
  const text = fc.string({ unit: fc.constantFrom(...letters), maxLength: 5 });
  const texts = [...new Set(fc.sample(text, { seed: 8, numRuns: 1500 }))];

  test.each(
    'en es de sv da nb cs pl tr fr-CA lt ru el zh zh-TW ja ko th vi de-u-co-phonebk en-u-kn en-u-kf-upper'.split(
      ' ',
    ),
  )('orders as Intl.Collator does in %s', (locale) => {
    const collator = new Intl.Collator(locale);
    const sorted = SortedSet.from(texts.map((each) => collated(each, locale))).toArray();
    same(
      sorted.map(String),
      texts.toSorted((a, b) => collator.compare(a, b) || compare(a, b)),
    );
  });

  test('keeps texts apart that the collator does not, and spellings of a locale together', () => {
    const set = SortedSet.from([
      collated('\u00e9', 'en-us'),
      collated('e\u0301', 'en-US'),
      collated('\u00e9', 'EN-US'),
    ]);
    same(
      set.toArray().map(({ text, locale }) => [text, locale]),
      [
        ['e\u0301', 'en-US'],
        ['\u00e9', 'en-US'],
      ],
    );
  });

  test('takes a text whose key outgrows the frame', () => {
    const long = collated('é\0'.repeat(20_000), 'fr');
    same(new SortedSet().add([1, long]).first(), [1, long]);
  });

  test.each([
    [1, 'en'],
    ['a', 'en_US'],
    ['a', undefined],
    ['a', ['en']],
  ])('refuses %o in %o', (text, locale) => {
    expect(() => collated(text, locale)).toThrow(failure('INVALID_REQUEST'));
  });
});

test('desc and collated print as they are written, and are their content in JSON', () => {
  const set = SortedSet.from([[desc(new Date(0)), desc(collated('é', 'fr'))]]);
  same(
    inspect(set, { breakLength: Infinity }),
    "SortedSet(1) { [ desc(1970-01-01T00:00:00.000Z), desc(collated('é', 'fr')) ] }",
  );
  same(JSON.stringify(set), '[["1970-01-01T00:00:00.000Z","é"]]');
  expect(() => set.add([1, desc([{}])])).toThrow(failure('UNSUPPORTED_TYPE', 'value[1][0] is {}'));
});

describe('round trip', () => {
  test('of every UTF-16 unit', () => {
    const units = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit));
    same(SortedSet.from(units.toReversed()).toArray(), units);
  });

  test('of an awkward character at each place in ASCII text', () => {
    const text = 'abcdefghijklmnopq';
    const values = sortedUnique(
      [...'\0\x01\x02\x7f\x80\x82šĀ\u8061\ud800😀'].flatMap((awkward) =>
        Array.from(text, (_, at) => text.slice(0, at) + awkward + text.slice(at + 1)),
      ),
    );
    const tuples = values.map((each) => [each, 1]);
    same(SortedSet.from([...values, ...tuples].reverse()).toArray(), [...tuples, ...values]);
  });

  test.each([252, 253, 8190, 8191, 16_382, 16_383, 100_000])('of values of length %i', (length) => {
    const values = sortedUnique(
      [
        ...['x', '\0', 'é', '😀', '\ud800'].map((unit) => unit.repeat(length)),
        Array.from({ length }, (_, index) => index / 2),
        Buffer.alloc(length, 1),
        16n ** BigInt(length),
        'short',
      ].slice(length > 20_000 ? 3 : 0),
    );
    const set = new SortedSet();
    for (const [index, each] of values.entries()) same(set.indexAdd(each), index);
    same(set.toArray(), values);
    same([...set], values);
    for (const each of values) same([set.at(0), set.indexRemove(each)], [each, 0]);
  });

  test('copies values in and out', () => {
    const entry = [1, Uint8Array.of(2)];
    const set = SortedSet.from([entry]);
    entry[1][0] = 3;
    set.first().push('more');
    same(set.toArray(), [[1, Uint8Array.of(2)]]);
  });

  test('of a view into a larger buffer, and of objects from another realm', () => {
    const foreign = runInNewContext('[[1], new Date(5), Uint8Array.of(9, 8, 7).subarray(1)]');
    same(SortedSet.from(foreign).toArray(), [new Date(5), [1], Uint8Array.of(8, 7)]);
  });
});

describe('refusal', () => {
  const unsupported = [
    {},
    () => 1,
    Symbol('s'),
    undefined,
    Number.NaN,
    new Date(Number.NaN),
    new Map(),
    Object('a'),
    new Int32Array(1),
    Object.create(null),
  ];

  test.each(unsupported.map((bad) => [bad]))('of %o names its path and changes nothing', (bad) => {
    const set = SortedSet.from([1, 2]);
    const refused = (path) => failure('UNSUPPORTED_TYPE', `${path} is `);
    for (const method of [
      'add',
      'delete',
      'has',
      'indexAdd',
      'indexRemove',
      'indexOf',
      'lowerBound',
      'upperBound',
    ]) {
      expect(() => set[method](bad)).toThrow(refused('value'));
      expect(() => set[method]([0, ['a', 'b', bad]])).toThrow(refused('value[1][2]'));
    }
    expect(() => set.addMany([3, [bad]])).toThrow(refused('values[1][0]'));
    expect(() => set.deleteMany(new Set([1, bad]))).toThrow(refused('values[1]'));
    expect(() => SortedSet.from([bad])).toThrow(refused('values[0]'));
    expect(() => set.replace(1, bad)).toThrow(refused('next'));
    expect(() => set.range({ lte: [bad] })).toThrow(refused('lte[0]'));
    expect(() => set.union([bad])).toThrow(refused('other[0]'));
    same(set.toArray(), [1, 2]);
  });

  test('of a hole is a NifError', () => {
    expect(() => new SortedSet().add(new Array(1e9))).toThrow(NifError);
    expect(() => SortedSet.from(new Array(3))).toThrow(
      failure('UNSUPPORTED_TYPE', 'values[0] is undefined'),
    );
  });

  test('of a cycle, however wide', () => {
    for (const filler of ['a', 'a'.repeat(2 ** 20)]) {
      const cycle = [filler];
      cycle.push([cycle]);
      expect(() => new SortedSet().add(cycle)).toThrow(
        failure('UNSUPPORTED_TYPE', 'value[1][0] is an array that contains itself'),
      );
    }
  });

  test('of nesting beyond 100', () => {
    same(SortedSet.from([nested(100)]).first(), nested(100));
    expect(() => new SortedSet().add(nested(101))).toThrow(failure('LIMIT_EXCEEDED', '100 deep'));
  });

  test('of a value beyond 16 MiB, even one that would unfold without end', () => {
    let doubling = ['x'.repeat(1000)];
    for (let level = 0; level < 60; level++) doubling = [doubling, doubling];
    const set = new SortedSet();
    for (const huge of [doubling, 'x'.repeat(2 ** 24), Buffer.alloc(2 ** 25)]) {
      expect(() => set.add(huge)).toThrow(failure('LIMIT_EXCEEDED', '16 MiB'));
    }
    expect(set.add('x'.repeat(2 ** 24 - 2)).first()).toHaveLength(2 ** 24 - 2);
  });
});
