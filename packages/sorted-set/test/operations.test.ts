import { deepStrictEqual as same } from 'node:assert';
import { SortedSet } from '@nif/sorted-set';
import fc from 'fast-check';
import { describe, test } from 'vitest';
import {
  compare,
  countBelow,
  inRange,
  member,
  number,
  rangeOf,
  sortedUnique,
  string,
  value,
} from './model.ts';

/** A sorted array with the methods of a set, each written the obvious way. */
class Model {
  constructor(values) {
    this.values = sortedUnique(values);
  }
  lowerBound = (v) => countBelow(this.values, v);
  upperBound = (v) => this.lowerBound(v) + Number(this.has(v));
  has = (v) => this.indexOf(v) >= 0;
  at = (index) => this.values.at(index);
  slice = (start, end) => this.values.slice(start, end);
  first = () => this.values.at(0);
  last = () => this.values.at(-1);
  delete = (v) => this.indexRemove(v) !== undefined;
  replace = (old, next) => ({ from: this.indexRemove(old), to: this.indexAdd(next) });
  addMany = (list) => list.filter((v) => this.indexAdd(v) !== undefined).length;
  deleteMany = (list) => list.filter(this.delete).length;
  union = (list) => sortedUnique([...this.values, ...list]);
  intersection = (list) => sortedUnique(list).filter(this.has);
  difference(list) {
    const other = new Model(list);
    return this.values.filter((v) => !other.has(v));
  }
  indexOf(v) {
    const index = this.lowerBound(v);
    return index < this.values.length && compare(this.values[index], v) === 0 ? index : -1;
  }
  indexAdd(v) {
    if (this.has(v)) return undefined;
    const index = this.lowerBound(v);
    this.values.splice(index, 0, v);
    return index;
  }
  indexRemove(v) {
    const index = this.indexOf(v);
    if (index < 0) return undefined;
    this.values.splice(index, 1);
    return index;
  }
  removeAt = (index) =>
    this.at(index) === undefined ? undefined : this.values.splice(index, 1)[0];
  range = (options) => inRange(this.values, options);
  keys = this.range;
}

/** Calls on values from `pool`, so that they meet each other. Lookups also try `strangers`. */
function calls(pool, strangers) {
  const known = fc.nat(pool.length - 1).map((index) => pool[index]);
  const any = fc.oneof(known, known, fc.constantFrom(...strangers));
  const run = fc.tuple(fc.nat(pool.length), fc.nat(pool.length)).map(([a, b]) => pool.slice(a, b));
  const index = fc.integer({ min: -pool.length, max: pool.length });
  const call = (names, ...args) => fc.tuple(fc.constantFrom(...names), ...args);
  return fc.oneof(
    { arbitrary: call(['indexAdd'], known), weight: 12 },
    { arbitrary: call(['indexRemove', 'delete'], any), weight: 10 },
    { arbitrary: call(['replace'], any, known), weight: 4 },
    { arbitrary: call(['has', 'indexOf', 'lowerBound', 'upperBound'], any), weight: 8 },
    { arbitrary: call(['at', 'removeAt'], index), weight: 6 },
    call(['slice'], index, index),
    call(['first', 'last']),
    { arbitrary: call(['range', 'keys'], rangeOf(any)), weight: 5 },
    call(['addMany', 'deleteMany', 'deleteMany', 'union', 'intersection', 'difference'], run),
  );
}

const strangers = fc.sample(value, { seed: 1, numRuns: 100 });

describe.each(
  Object.entries({ numbers: number, strings: string, members: member, anything: value }),
)('%s', (_, kind) => {
  const samples = fc.sample(kind, { seed: 2, numRuns: 1500 });

  test.each([
    [1, false],
    [2, false],
    [3, false],
    [500, false],
    [4, true],
  ])(
    'random calls agree with a sorted array, in buckets of %i (shared: %s)',
    (bucketSize, isShared) => {
      const pool = samples.slice(0, bucketSize === 500 ? 1500 : 160);
      const script = fc.array(calls(pool, strangers), { minLength: 100, maxLength: 150 });
      const property = fc.property(fc.nat(pool.length), script, (omitted, steps) => {
        const initial = pool.slice(omitted >> 1);
        const first = SortedSet.from(initial, { bucketSize });
        const set = isShared ? SortedSet.attach(first.share()) : first;
        const model = new Model(initial);
        for (const [name, ...args] of steps) {
          const answer = set[name](...args);
          if (answer instanceof SortedSet) answer.checkInvariants();
          same(
            answer instanceof SortedSet || name === 'keys' ? [...answer] : answer,
            model[name](...args),
          );
          same(set.size, model.values.length);
          set.checkInvariants();
        }
        same([...first], model.values);
      });
      fc.assert(property, { seed: bucketSize, numRuns: bucketSize === 500 ? 2 : 6 });
    },
  );

  test.each([1, 2, 3, 500])(
    'one by one, buckets of %i split and then merge to one',
    (bucketSize) => {
      const set = new SortedSet({ bucketSize });
      const model = new Model([]);
      for (const [name, order] of [
        ['indexAdd', samples],
        ['indexRemove', samples.toReversed()],
      ]) {
        for (const [step, each] of order.entries()) {
          same(set[name](each), model[name](each));
          if (step % 50 === 0) set.checkInvariants();
        }
        same(set.toArray(), model.values);
        same(set.stats().buckets > 1, name === 'indexAdd');
      }
    },
  );
});
