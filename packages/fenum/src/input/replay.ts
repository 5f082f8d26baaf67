/** Remembers what a one-shot iterator has given, so that it can be read any number of times. */
export class Replay implements Iterable<unknown> {
  readonly #iterator: Iterator<unknown>;
  readonly #seen: unknown[] = [];
  #ended = false;
  #failure: { error: unknown } | undefined;

  constructor(iterator: Iterator<unknown>) {
    this.#iterator = iterator;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (let i = 0; i < this.#seen.length || this.#pull(); i++) yield this.#seen[i];
  }

  #pull(): boolean {
    // A generator that threw says "done" afterwards, which would pass for a complete input.
    if (this.#failure) throw this.#failure.error;
    if (this.#ended) return false;
    try {
      const next = this.#iterator.next();
      if (next.done) this.#ended = true;
      else this.#seen.push(next.value);
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
    return !this.#ended;
  }
}

/** `items`, or a {@link Replay} of them if they are an iterator. */
export function replayable(items: Iterable<unknown>): Iterable<unknown> {
  const isIterator = typeof (items as Partial<Iterator<unknown>>).next === 'function';
  return isIterator ? new Replay(items[Symbol.iterator]()) : items;
}
