import { type InspectOptions, inspect } from 'node:util';

const BRAND: unique symbol = Symbol.for('nif.descending');

/**
 * A part of a key that sorts from highest to lowest. `desc` makes one, and `@nif/fenum` and
 * `@nif/sorted-set` accept each other's.
 *
 * @typeParam T - The type of the part.
 */
export class Descending<T> {
  /** The part itself. */
  readonly value: T;
  /** Keeps a plain `{ value }` from passing for one in the types. */
  declare private readonly brand: never;

  /** @internal */
  constructor(value: T) {
    this.value = value;
  }

  /** The part itself, which is what `JSON.stringify` writes. */
  toJSON(): unknown {
    const value = this.value as { toJSON?: () => unknown } | null | undefined;
    return typeof value?.toJSON === 'function' ? value.toJSON() : value;
  }

  /** @internal */
  [inspect.custom](depth: number | null, options: InspectOptions): string {
    return `desc(${inspect(this.value, { ...options, depth })})`;
  }

  static {
    Object.defineProperty(Descending.prototype, BRAND, { value: true });
  }
}

/** @internal Each package has its own copy of the class, so `instanceof` would miss the other's. */
export function isDescending(value: unknown): value is Descending<unknown> {
  return typeof value === 'object' && (value as { [BRAND]?: true } | null)?.[BRAND] === true;
}
