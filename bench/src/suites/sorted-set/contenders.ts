import { SortedSet, type Value } from '@nif/sorted-set';
import { OrderedSet } from 'js-sdsl';
import btree from 'sorted-btree';
import { SortedSet as Containers } from 'sorted-containers';
import type { Kind } from './kinds.ts';

export const NIF = 'nif';
export const CONTAINERS = 'sorted-containers';
export const BTREE = 'sorted-btree';
export const ARRAY = 'sorted array';

/** A built set. A read is absent where the library has no quick way to do it. */
export interface Subject {
  /** Each returns the position. sorted-btree knows none, and returns 0 when it changed the set. */
  indexAdd(value: Value): number | undefined;
  indexRemove(value: Value): number | undefined;
  indexOf?(value: Value): number;
  at?(index: number): Value | undefined;
  slice?(start: number, end: number): Value[];
  toArray(): Value[];
  /** For a set that keeps its values outside the JavaScript heap. */
  nativeBytes?(): number;
  close?(): void;
}

export type Subjects = Map<string, Subject>;

type Build = (values: Value[], compare: Kind['compare']) => Subject;

const nif: Build = (values) => {
  const set = SortedSet.from(values);
  return {
    indexAdd: (value) => set.indexAdd(value),
    indexRemove: (value) => set.indexRemove(value),
    indexOf: (value) => set.indexOf(value),
    at: (index) => set.at(index),
    slice: (start, end) => set.slice(start, end),
    toArray: () => set.toArray(),
    nativeBytes: () => set.stats().bytes,
    close: () => set.close(),
  };
};

const containers: Build = (values, comparator) => {
  const set = new Containers(values, { comparator });
  return {
    indexAdd(value) {
      const before = set.size;
      set.add(value);
      return set.size > before ? set.indexOf(value) : undefined;
    },
    indexRemove(value) {
      const index = set.indexOf(value);
      if (index < 0) return undefined;
      set.deleteAt(index);
      return index;
    },
    indexOf: (value) => set.indexOf(value),
    at: (index) => set.at(index),
    slice: (start, end) => set.slice(start, end),
    toArray: () => [...set],
  };
};

const sortedBtree: Build = (values, compare) => {
  const tree = new btree.default<Value, undefined>(undefined, compare);
  for (const value of values) tree.set(value, undefined);
  return {
    indexAdd: (value) => (tree.set(value, undefined) ? 0 : undefined),
    indexRemove: (value) => (tree.delete(value) ? 0 : undefined),
    toArray: () => tree.keysArray(),
  };
};

const sdsl: Build = (values, compare) => {
  const set = new OrderedSet(values, compare, true);
  const end = set.end();
  return {
    indexAdd: (value) => (set.size() < set.insert(value) ? set.find(value).index : undefined),
    indexRemove(value) {
      const place = set.find(value);
      if (place.equals(end)) return undefined;
      const { index } = place;
      set.eraseElementByIterator(place);
      return index;
    },
    indexOf(value) {
      const place = set.find(value);
      return place.equals(end) ? -1 : place.index;
    },
    toArray() {
      const all: Value[] = [];
      set.forEach((value) => void all.push(value));
      return all;
    },
  };
};

const sortedArray: Build = (values, compare) => {
  const array = values.toSorted(compare);
  /** The index of `value`, or the complement of the one that it would get. */
  const search = (value: Value): number => {
    let [low, high] = [0, array.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const order = compare(array[middle], value);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return ~low;
  };
  return {
    indexAdd(value) {
      const index = ~search(value);
      if (index < 0) return undefined;
      array.splice(index, 0, value);
      return index;
    },
    indexRemove(value) {
      const index = search(value);
      if (index < 0) return undefined;
      array.splice(index, 1);
      return index;
    },
    indexOf: (value) => Math.max(search(value), -1),
    at: (index) => array.at(index),
    slice: (start, end) => array.slice(start, end),
    toArray: () => array.slice(),
  };
};

export const BUILDERS: Record<string, Build> = {
  [NIF]: nif,
  [CONTAINERS]: containers,
  [BTREE]: sortedBtree,
  'js-sdsl': sdsl,
  [ARRAY]: sortedArray,
};
