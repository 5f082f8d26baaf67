import { NifError } from '../../core/src/errors.ts';
import { show } from '../../core/src/validate.ts';

export function unsupported(subject: string, expected: string, value: unknown): NifError {
  return new NifError('UNSUPPORTED_TYPE', `${subject} ${expected}, received ${show(value)}`);
}

export function empty(name: string, remedy: string): NifError {
  return new NifError('EMPTY', `${name} needs at least one item; ${remedy}`);
}

export function outOfBounds(name: string, index: number, length: number): NifError {
  return new NifError('OUT_OF_BOUNDS', `${name} ${index} is out of bounds for ${length} items`);
}

/** V8's limit on a `Map` or a `Set`. */
export const MAX_KEYS: number = 2 ** 24;

export function tooManyKeys(cause?: RangeError): NifError {
  const message = `a Map or a Set holds at most ${MAX_KEYS} distinct keys; split the input, or count numbers with frequencyColumns`;
  return new NifError('LIMIT_EXCEEDED', message, cause && { cause });
}

/** What to throw for an error that came while a `Map` or a `Set` was being filled. */
export function whileFilling(error: unknown): unknown {
  const isFull = error instanceof RangeError && /^(Map|Set) maximum size/.test(error.message);
  return isFull ? tooManyKeys(error) : error;
}
