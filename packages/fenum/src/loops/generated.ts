// Functions made at run time, so that each meets one callback and one kind of array. V8 inlines a
// callback only where a call has always met the same one. And where one index expression meets
// several kinds of array, it converts them all to the most general, boxing every double.
//
// The source is always text of this package's own. Callbacks and items arrive as arguments.

const MAX_FUNCTIONS = 256;

let serial = 0;
let forbidden = false;

/** Functions by key, of which the oldest makes way when there are too many. */
export class Generated<F> {
  readonly #functions = new Map<string, F>();

  get(key: string): F | undefined {
    return this.#functions.get(key);
  }

  /** Compiles and keeps a function expression, unless the process forbids generated code. */
  add(key: string, source: string): F | undefined {
    if (forbidden) return undefined;
    let made: F;
    try {
      // The serial number keeps V8 from sharing what it learns between equal texts.
      made = new Function(`'use strict'; return ${source} // ${serial++}`)();
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      forbidden = true;
      return undefined;
    }
    if (this.#functions.size >= MAX_FUNCTIONS) {
      this.#functions.delete(this.#functions.keys().next().value as string);
    }
    this.#functions.set(key, made);
    return made;
  }
}

/**
 * A key for a callback, since one expression makes a new closure on each evaluation. A wrong match
 * costs only speed.
 */
export function textOf(callback: unknown): string {
  return typeof callback === 'function' ? Function.prototype.toString.call(callback) : '';
}
