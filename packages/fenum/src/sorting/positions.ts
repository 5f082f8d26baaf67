// Finds the order of items by their keys. The keys choose the method:
//
// - a short start of the order is selected in JavaScript;
// - numbers, dates, booleans and missing keys go to Rust as a rank and a double each;
// - strings, arrays and descending values go to Rust as bytes;
// - anything else, and any comparator, is sorted in JavaScript.
import type { Callback } from '../arguments.ts';
import { Column, toColumn } from '../column/column.ts';
import { LEAST } from '../column/thresholds.ts';
import { copyRange } from '../input/read.ts';
import { readKeys, scalarOf } from '../keys/reader.ts';
import { KeyWriter } from '../keys/writer.ts';
import { FLOAT64, type Indexed, UINT8, UINT32 } from '../kinds.ts';
import { transformEach } from '../loops/building.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import { offerItems, offerKeys, packKeys, packScalars } from '../loops/keying.ts';
import { native } from '../native.ts';
import { comparatorFor, LOWEST, RANK } from '../order.ts';
import type { Comparator } from '../types/values.ts';
import { LONGEST_SHORTLIST, SortedShortlist } from './shortlist.ts';

export interface Sorting {
  /** Called once for each item, in order. Without it, an item is its own key. */
  readonly key?: Callback;
  /** Without it, the order is the natural one. */
  readonly compare?: Comparator<unknown>;
  readonly descending: boolean;
  /** Whether equal keys come in the reverse of their order in the input. */
  readonly laterFirst?: boolean;
  /** How many are wanted, from the start of the order. */
  readonly limit: number;
}

/** Up to one item in this many, a shortlist is quicker than packing every key. */
const SHORTLISTED_SHARE = 128;

const itself: Callback = (item) => item;

/** The positions of the first items of the order. Release a column after use. */
export function sortedPositions(items: Indexed, sorting: Sorting): Column | number[] {
  const { key = itself, compare, limit } = sorting;
  const { length } = items;
  const canPack = compare === undefined && length >= LEAST.sortBy;
  if (
    limit < length &&
    limit <= LONGEST_SHORTLIST &&
    (!canPack || limit * SHORTLISTED_SHARE <= length)
  ) {
    return shortlisted(items, sorting);
  }
  if (!canPack) return compared(keysOf(items, key), sorting);
  const scalars = byScalars(items, key, sorting);
  if (scalars instanceof Column) return scalars;
  // Bigints alone have a kernel that takes them at any size.
  const areBigInts = scalars.length === 1 && typeof scalars[0] === 'bigint';
  const bytes = areBigInts ? scalars : byBytes(items, key, sorting, scalars);
  if (bytes instanceof Column) return bytes;
  const keys = bytes.concat(keysOf(copyRange(items, bytes.length, length), key));
  const column = areBigInts ? toColumn(keys, LEAST.sortBy) : undefined;
  if (column === undefined) return compared(keys, sorting);
  const positions = natively(length, sorting, (...rest) =>
    native.sortedPositions(column.items, ...rest),
  );
  column.release();
  return positions;
}

function keysOf(items: Indexed, key: Callback): unknown[] {
  return isShortArray(items) ? transformEach(items, key) : runCopy(transformEach, items, key);
}

function comparatorOf({ key, compare, descending }: Sorting): Comparator<unknown> {
  if (compare === undefined) return comparatorFor(descending ? 'desc' : 'asc');
  const checked = comparatorFor(compare);
  // `Array#sort`, and so `sort`, puts items that are undefined last without asking the comparator.
  const forward: Comparator<unknown> = key
    ? checked
    : (a, b) =>
        a === undefined || b === undefined
          ? +(a === undefined) - +(b === undefined)
          : checked(a, b);
  return descending ? (a, b) => forward(b, a) : forward;
}

function shortlisted(items: Indexed, sorting: Sorting): number[] {
  const { key, compare, descending, laterFirst = false, limit } = sorting;
  const list = new SortedShortlist(Math.max(limit, 1), comparatorOf(sorting), laterFirst);
  const sign = descending ? -1 : 1;
  if (compare === undefined) runCopy(offerKeys, items, key ?? itself, list, sign);
  else runCopy(offerItems, key ? keysOf(items, key) : items, compare, list, sign);
  return list.positions().slice(0, limit);
}

/** In place. For a few items, `Array#sort` spends longer on setting up than this does in all. */
export function insertionSort<T>(items: T[], compare: Comparator<T>): T[] {
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    let j = i;
    for (; j > 0 && compare(items[j - 1], item) > 0; j--) items[j] = items[j - 1];
    items[j] = item;
  }
  return items;
}

function compared(keys: unknown[], sorting: Sorting): number[] {
  const compare = comparatorOf(sorting);
  const positions = keys.map((_, position) => position);
  if (sorting.laterFirst) positions.reverse();
  const byKey = (a: number, b: number): number => compare(keys[a], keys[b]);
  if (keys.length < LEAST.sort) insertionSort(positions, byKey);
  else positions.sort(byKey);
  return sorting.limit < keys.length ? positions.slice(0, sorting.limit) : positions;
}

type Kernel = (
  work: ArrayBufferView,
  out: ArrayBufferView,
  descending: boolean,
  laterFirst: boolean,
) => void;

function natively(
  length: number,
  { descending, laterFirst = false, limit }: Sorting,
  kernel: Kernel,
): Column {
  const positions = Column.blank(UINT32, Math.min(length, limit), UINT32);
  const work = Column.blank(FLOAT64, 2 * length, FLOAT64);
  kernel(work.items, positions.items, descending, laterFirst);
  work.release();
  return positions;
}

/** The positions, or else the keys up to and including the first that is no scalar. */
function byScalars(items: Indexed, key: Callback, sorting: Sorting): Column | unknown[] {
  const columns = [FLOAT64, UINT8].map((kind) => Column.blank(kind, items.length, kind));
  const [numbers, ranks] = [columns[0].items, columns[1].items];
  const stop = runCopy(packScalars, items, key, { ranks, numbers, rank: RANK, lowest: LOWEST });
  const result = stop
    ? Array.from({ length: stop.index + 1 }, (_, i) =>
        i < stop.index ? scalarOf(Number(ranks[i]), Number(numbers[i])) : stop.key,
      )
    : natively(items.length, sorting, (...rest) =>
        native.sortedPositionsOfScalars(numbers, ranks, ...rest),
      );
  for (const column of columns) column.release();
  return result;
}

/** The positions, or else at least the keys up to the first that does not suit. `known` start them. */
function byBytes(
  items: Indexed,
  key: Callback,
  sorting: Sorting,
  known: unknown[],
): Column | unknown[] {
  const writer = new KeyWriter(items.length);
  try {
    if (!known.every((each) => writer.add(each))) return known;
    const stop = runCopy(packKeys, items, key, writer);
    const { bytes, ends } = writer;
    if (stop) return [...readKeys(bytes, stop.index), stop.key];
    return natively(items.length, sorting, (...rest) =>
      native.sortedPositionsOfBytes(bytes, ends.items, ...rest),
    );
  } finally {
    writer.release();
  }
}
