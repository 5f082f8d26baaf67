/** The last accumulator of a reduction that stops early. {@link halt} makes one. */
export class Halt<A> {
  readonly #value: A;

  /** @internal */
  constructor(value: A) {
    this.#value = value;
  }

  /** The accumulator. */
  get value(): A {
    return this.#value;
  }
}

/**
 * Return this from the callback of {@link reduceWhile}, {@link flatMapReduce} or {@link chunkWhile} to stop.
 *
 * @example
 * ```ts
 * reduceWhile([1, 2, 3], (total, x) => (x > 1 ? halt(total) : total + x), 0); // => 1
 * ```
 */
export function halt<A>(accumulator: A): Halt<A> {
  return new Halt(accumulator);
}
