// The arguments and results of single functions, which their chain methods share.
import type { Collected, TypedArray } from './values.ts';

/** The result of {@link tryFetch}. */
export type Fetched<T> =
  | {
      /** There is an item at the index. */
      ok: true;
      /** The item. */
      value: T;
    }
  | {
      /** The index is out of bounds. */
      ok: false;
    };

/** What {@link into} can add to. */
export type Collectable =
  | readonly unknown[]
  | TypedArray
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | string
  | Record<PropertyKey, unknown>;

/** Any value. The tuple makes TypeScript type a returned `[key, value]` as a pair. */
export type Entry = readonly [unknown, unknown] | NonNullable<unknown> | null | undefined;

/** Drops the `unknown` or `any` that an empty `new Set()` or `new Map()` is typed as holding. */
export type Known<T> = unknown extends T ? never : T;

/** The result of adding items of type `T` to a collection of type `C`. */
export type Into<C, T> = C extends string
  ? string
  : C extends TypedArray
    ? Collected<C>
    : C extends readonly (infer U)[]
      ? (T | U)[]
      : C extends ReadonlyMap<infer K, infer V>
        ? Map<Known<K> | (T & unknown[])[0], Known<V> | (T & unknown[])[1]>
        : C extends ReadonlySet<infer U>
          ? Set<Known<U> | T>
          : C & Record<string, (T & unknown[])[1]>;

/** The result of {@link frequencyColumns} for an input of type `S`. */
export interface FrequencyColumns<S> {
  /** The distinct values in order of first appearance, as the input's type or a `Float64Array`. */
  values: Collected<S> extends ArrayBufferView ? Collected<S> : Float64Array;
  /** How often the value at the same index occurs. */
  counts: Uint32Array;
}

/** What the reducer of {@link chunkWhile} returns to go on. */
export interface Chunking<A, C> {
  /** The accumulator for the next item. */
  acc: A;
  /** A finished chunk, if there is one. */
  chunk?: C;
}

/** A source of numbers from 0 up to but not including 1, like `Math.random`. */
export type RandomSource = () => number;

/** `T` without its falsy values. */
export type Truthy<T> = Exclude<T, false | 0 | 0n | '' | null | undefined>;

/** Inputs to zip. The empty tuple makes TypeScript keep the type of each. */
export type Inputs = Iterable<Iterable<unknown>> | [];
/** Numbers, or bigints. */
export type Numeric = Iterable<number> | Iterable<bigint>;

/** Gives the number that stands for an item. It may give none only if it is {@link optional}. */
export type Measure<T> = (item: T) => number | bigint | null | undefined;

/** One share from 0 to 1, or several. The empty tuple makes TypeScript keep how many there are. */
export type Shares = number | readonly number[] | readonly [];

/** The result of {@link quantile}: a number for each share of `P`. */
export type Quantiles<P> = P extends number ? number : { -readonly [K in keyof P]: number };
