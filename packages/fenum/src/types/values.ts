// The types of inputs and callbacks, and of results that are never a chain.

/** A typed array of any element type. */
export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

/** The type of the items of `S`. */
export type Item<S> = S extends Iterable<infer T> ? T : never;

/** What tells a {@link Chain} from other inputs in the types here. */
export interface Runnable<R = unknown> {
  /** See {@link Chain.run}. */
  run(): R;
  /** See {@link Chain.explain}. */
  explain(): string;
}

/** A typed array whose copies have type `R`. */
export interface Sliceable<R> extends ArrayBufferView {
  /** Copies the items. */
  slice(): R;
}

/** What holds items taken from `S`: a typed array of the same type, or else an array. */
export type Collected<S> =
  S extends Runnable<infer R> ? R : S extends Sliceable<infer R> ? R : Item<S>[];

/** The result of picking or reordering the items of `S`. A chain gives a chain. */
export type Same<S> = S extends Runnable ? S : Collected<S>;

/** The items that a `flatMap` callback's result `R` adds. */
export type Flattened<R> = R extends string ? R : R extends Iterable<infer T> ? T : R;

/** A row of {@link zip}: one item from each input of `Inputs`. */
export type Row<Inputs> = Inputs extends readonly unknown[]
  ? { -readonly [K in keyof Inputs]: Item<Inputs[K]> }
  : Item<Item<Inputs>>[];

/**
 * The type of a sum or product of `S`. An empty array cannot say that it was meant for bigints, so
 * its total is the number `Empty`.
 */
export type Total<S, Empty extends number> =
  Collected<S> extends BigInt64Array | BigUint64Array
    ? bigint
    : [Item<S>] extends [number]
      ? number
      : bigint | Empty;

/** As for `Array#sort`: negative if `a` comes first, positive if `b` does, and 0 for a tie. */
export type Comparator<T> = (a: T, b: T) => number;

/** The natural order, its mirror image, or an order of your own. */
export type Order<T> = 'asc' | 'desc' | Comparator<T>;

/** A test of one item. Any truthy result passes. */
export type Predicate<T> = (item: T) => unknown;

/**
 * The items of type `T` that fail a guard for `U`. A guard for all of `T`, such as "is an even
 * number", says nothing about them.
 */
export type Rest<T, U> = [Exclude<T, U>] extends [never] ? T : Exclude<T, U>;

/** What holds the items of `S` that are known to have type `U`. */
export type Narrowed<S, U> = Collected<S> extends ArrayBufferView ? Collected<S> : U[];
