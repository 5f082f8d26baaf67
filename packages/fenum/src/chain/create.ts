import { inspect } from 'node:util';
import * as functions from '../functions/index.ts';
import {
  type Deferred,
  EXTEND,
  isChain,
  SETTLE,
  type Staged,
  type Step,
} from '../input/deferred.ts';
import { checkIterable, copyAll, indexed, isIndexed } from '../input/read.ts';
import { replayable } from '../input/replay.ts';
import type { Indexed } from '../kinds.ts';
import type { Chain } from '../types/chain.ts';
import type { Collected, Item } from '../types/values.ts';
import { describePass, describeSource, describeStep } from './describe.ts';
import { type Pass, plan } from './plan.ts';
import { plain, runPasses } from './run.ts';

class LazyChain implements Deferred {
  readonly #source: Iterable<unknown>;
  readonly #steps: readonly Step[];
  #passes: Pass[] | undefined;

  constructor(source: Iterable<unknown>, steps: readonly Step[]) {
    this.#source = source;
    this.#steps = steps;
  }

  [EXTEND](step: Step): Deferred {
    return new LazyChain(this.#source, [...this.#steps, step]);
  }

  [SETTLE](): Staged | Iterable<unknown> {
    return runPasses(this.#source, this.#plan());
  }

  #plan(): Pass[] {
    // Asking on every run is what refuses a source that has since been detached.
    const streaming = !isIndexed(this.#source);
    this.#passes ??= plan(this.#steps, streaming);
    return this.#passes;
  }

  run(): Indexed {
    const items = indexed(this);
    return items === this.#source ? copyAll(items) : items;
  }

  explain(): string {
    const lines = this.#plan().map((pass, i) => `${i + 1}. ${describePass(pass)}`);
    return [describeSource(this.#source), ...lines].join('\n');
  }

  [Symbol.iterator](): Iterator<unknown> {
    return plain(this[SETTLE]())[Symbol.iterator]();
  }

  [inspect.custom](): string {
    return [`chain(${describeSource(this.#source)})`, ...this.#steps.map(describeStep)].join('.');
  }
}

// Every function takes a chain as its first argument, so a method only has to pass it.
for (const [name, method] of Object.entries(
  functions satisfies Record<Exclude<keyof Chain<unknown>, 'run' | 'explain' | symbol>, unknown>,
)) {
  Object.defineProperty(LazyChain.prototype, name, {
    value(this: LazyChain, ...args: unknown[]): unknown {
      return Reflect.apply(method, undefined, [this, ...args]);
    },
  });
}

/**
 * Starts a lazy {@link Chain}. `items` are not copied, and are read afresh each time the chain
 * runs. An iterator can be read only once, so the chain remembers the items that it has pulled.
 * O(1).
 *
 * @example
 * ```ts
 * chain([3, 1, 4, 1, 5, 9, 2, 6, 5, 3]).sort().dedup().take(5).run(); // => [1, 2, 3, 4, 5]
 * chain([1, 2, 3, 4, 5]).filter(gt(2)).sum(); // => 12
 * ```
 */
export function chain<S extends Iterable<unknown>>(items: S): Chain<Item<S>, Collected<S>>;
export function chain(items: Iterable<unknown>): unknown {
  checkIterable(items);
  return isChain(items) ? items : new LazyChain(replayable(items), []);
}
