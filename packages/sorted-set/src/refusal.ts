import { type ErrorCode, NifError } from '../../core/src/errors.ts';
import { show } from '../../core/src/validate.ts';

export const MAX_DEPTH = 100;
export const MAX_VALUE_BYTES = 16 * 2 ** 20;

const SUPPORTED =
  'numbers other than NaN, bigints, booleans, null, strings, valid Dates, Uint8Arrays, collated texts, and arrays or desc of these';

/**
 * Why a value cannot be packed. It learns its path from each array that it is thrown through, so
 * packing keeps no path and no getter runs twice.
 */
export class Refusal {
  readonly #reason: 'type' | 'depth' | 'size';
  readonly #culprit: unknown;
  readonly #arrays: unknown[] = [];
  readonly #indices: number[] = [];

  constructor(reason: 'type' | 'depth' | 'size', culprit?: unknown) {
    this.#reason = reason;
    this.#culprit = culprit;
  }

  within(array: unknown, index: number): void {
    this.#arrays.unshift(array);
    this.#indices.unshift(index);
  }

  /** The error for the user, whose value goes by `name`. */
  toError(name: string): NifError {
    const at = (depth: number, code: ErrorCode, problem: string): NifError => {
      const path = this.#indices.slice(0, depth).map((index) => `[${index}]`);
      return new NifError(code, `${name}${path.join('')} ${problem}`);
    };
    if (this.#reason === 'type') {
      const problem = `is ${show(this.#culprit)}, which has no place in the order; use ${SUPPORTED}`;
      return at(Infinity, 'UNSUPPORTED_TYPE', problem);
    }
    const loop = this.#arrays.findIndex((array, depth) => this.#arrays.indexOf(array) < depth);
    if (loop >= 0) {
      return at(loop, 'UNSUPPORTED_TYPE', 'is an array that contains itself; remove the cycle');
    }
    const problem =
      this.#reason === 'depth'
        ? `nests arrays more than ${MAX_DEPTH} deep; flatten it`
        : `takes more than ${MAX_VALUE_BYTES / 2 ** 20} MiB; store a shorter key that stands for it`;
    return at(0, 'LIMIT_EXCEEDED', problem);
  }
}
