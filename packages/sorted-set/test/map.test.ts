import { deepStrictEqual as same } from 'node:assert';
import { inspect } from 'node:util';
import { SortedMap } from '@nif/sorted-set';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure } from './failure.ts';
import { compare, countBelow, inRange, member, number, rangeOf, value } from './model.ts';

/** A sorted array of entries with the methods of a map, each written the obvious way. */
class Model {
  list = [];
  lowerBound = (key) => countBelow(this.keys({}), key);
  upperBound = (key) => this.lowerBound(key) + Number(this.has(key));
  indexOf = (key) => this.list.findIndex(([other]) => compare(key, other) === 0);
  has = (key) => this.indexOf(key) >= 0;
  get = (key) => this.list[this.indexOf(key)]?.[1];
  at = (index) => this.list.at(index);
  valueAt = (index) => this.at(index)?.[1];
  first = () => this.at(0);
  last = () => this.at(-1);
  slice = (start, end) => this.list.slice(start, end);
  valuesBetween = (start, end) => this.slice(start, end).map(([, payload]) => payload);
  range = (options) => inRange(this.list, options, ([key]) => key);
  entries = this.range;
  keys = (options) => this.range(options).map(([key]) => key);
  values = (options) => this.range(options).map(([, payload]) => payload);
  delete = (key) => this.indexDelete(key) !== undefined;
  removeAt = (index) => this.at(index) && this.list.splice(index, 1)[0];
  indexSet(key, payload) {
    const index = this.lowerBound(key);
    this.list.splice(index, Number(this.has(key)), [key, payload]);
    return index;
  }
  indexDelete(key) {
    const index = this.indexOf(key);
    return index < 0 ? undefined : this.removeAt(index) && index;
  }
  rekey(old, next, ...payload) {
    if (!this.has(old)) return undefined;
    if (this.has(next) && compare(old, next) !== 0) return 'INVALID_REQUEST';
    const [kept] = [...payload, this.get(old)];
    return { from: this.indexDelete(old), to: this.indexSet(next, kept) };
  }
}

function outcome(work) {
  try {
    const answer = work();
    return answer?.next ? [...answer] : answer;
  } catch (error) {
    return error.code ?? error;
  }
}

test.each(Object.entries({ numbers: number, members: member, anything: value }))(
  'random calls on %s agree with a sorted array',
  (_, kind) => {
    const key = fc.constantFrom(...fc.sample(kind, { seed: 9, numRuns: 60 }));
    const payload = fc.option(fc.record({ n: fc.nat() }), { nil: undefined });
    const index = fc.integer({ min: -60, max: 60 });
    const call = (names, ...args) => fc.tuple(fc.constantFrom(...names.split(' ')), ...args);
    const step = fc.oneof(
      { arbitrary: call('indexSet', key, payload), weight: 3 },
      call('indexDelete delete', key),
      call('rekey', key, key),
      call('rekey', key, key, payload),
      call('get has indexOf lowerBound upperBound', key),
      call('at valueAt removeAt first last', index),
      call('slice valuesBetween', index, index),
      call('range entries keys values', rangeOf(key)),
    );
    const property = fc.property(
      fc.array(fc.tuple(key, payload), { size: 'medium' }),
      fc.array(step, { minLength: 100 }),
      (entries, steps) => {
        const map = SortedMap.from(entries, { bucketSize: 4 });
        const model = new Model();
        for (const entry of entries) model.indexSet(...entry);
        for (const [name, ...args] of steps) {
          same(
            outcome(() => map[name](...args)),
            model[name](...args),
          );
          same(map.size, model.list.length);
        }
        map.checkInvariants();
        same([...map.clone()], model.list);
      },
    );
    fc.assert(property, { seed: 10, numRuns: 15 });
  },
);

test('payloads stay with their keys while a map grows deep, is moved about and empties', () => {
  const size = 30_011;
  const map = new SortedMap();
  const check = () => {
    const keys = [...map.keys()].map((key) => key % size);
    same([map.valuesBetween(), [...map.values()]], [keys, keys]);
    same(map.clone().valuesBetween(300, -300), keys.slice(300, -300));
  };
  for (const [stride, change] of [
    [7919, (key) => map.set(key, key)],
    [1, (key) => map.rekey(key, key + size)],
    [104_729, (key) => map.delete(key + size)],
  ]) {
    for (let turn = 1; turn <= size; turn++) {
      change((turn * stride) % size);
      if (turn % 7500 === 0) check();
    }
  }
  same(map.size, 0);
});

test('it follows Map, and keeps payloads by reference', () => {
  const payload = () => {};
  const entries = [
    ['a', payload],
    ['b', undefined],
  ];
  const [ours, theirs] = [new SortedMap(entries), new Map(entries)];
  const visits = (map) => {
    const calls = [];
    map.forEach(function (value, key, self) {
      calls.push([this, value, key, self === map]);
    }, 'self');
    return calls;
  };
  same(visits(ours), visits(theirs));
  same(new Map(ours), theirs);
  same([ours.get('a') === payload, ours.has('b'), ours.set('c', 1) === ours], [true, true, true]);
  ours.clear();
  same([ours.size, [...ours.values()], new SortedMap(null).size], [0, [], 0]);
});

test('a refused key or entry changes nothing', () => {
  const map = SortedMap.from([[1, 'a']]);
  expect(() => map.set([{}], 'b')).toThrow(failure('UNSUPPORTED_TYPE', 'key[0] is {}'));
  expect(() => map.rekey(1, NaN)).toThrow(failure('UNSUPPORTED_TYPE', 'next is NaN'));
  expect(() => SortedMap.from([[1, 2], 3])).toThrow(failure('INVALID_REQUEST', 'entries[1]'));
  expect(() => SortedMap.from([[{}, 2]])).toThrow(failure('UNSUPPORTED_TYPE', 'entries[0]'));
  expect(() => SortedMap.from(5)).toThrow(failure('INVALID_REQUEST', 'an iterable'));
  same(map.toArray(), [[1, 'a']]);
});

test('a getter in a key may change the map, and its change comes first', () => {
  const map = SortedMap.from([[[5], 'five']]);
  const key = Object.defineProperty([], 0, { get: () => map.set([1], 'one') && 3 });
  same(map.indexSet(key, 'three'), 1);
  same(map.valuesBetween(), ['one', 'three', 'five']);
});

test('it prints as Node prints a Map, even with a payload that leads back to it', () => {
  const map = SortedMap.from([
    [2, 'b'],
    [1, { a: 1 }],
  ]);
  same(inspect(map), "SortedMap(2) { 1 => { a: 1 }, 2 => 'b' }");
  same(inspect(map, { maxArrayLength: 1 }), 'SortedMap(2) { 1 => { a: 1 }, ... 1 more item }');
  same(JSON.stringify(map), '[[1,{"a":1}],[2,"b"]]');
  same(inspect(map.set(1, map), { depth: null }), "SortedMap(2) { 1 => [Circular], 2 => 'b' }");
});

test('close makes every use CLOSED', () => {
  const map = SortedMap.from([
    [1, 'a'],
    [2, 'b'],
  ]);
  const walk = map.values();
  walk.next();
  map[Symbol.dispose]();
  map.close();
  const names =
    'get set has delete clear rekey at valueAt removeAt slice valuesBetween clone stats';
  const uses = [
    ...names.split(' ').map((name) => () => map[name](1, 2)),
    () => map.size,
    () => map.range(),
    () => [...map],
    () => walk.next(),
  ];
  for (const use of uses) expect(use).toThrow(failure('CLOSED'));
  same(inspect(map), 'SortedMap <closed>');
});
