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
