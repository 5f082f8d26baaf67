import { deepStrictEqual } from 'node:assert';
import { NifError } from '@nif/fenum';
import { expect } from 'vitest';

/** What a naive function throws where the real one must throw a `NifError`. */
export class Refusal extends Error {
  constructor(code) {
    super(code);
    this.code = code;
  }
}

/** A form in which holes are `undefined`, every NaN is equal, and a Map's order counts. */
function plain(value) {
  if (Array.isArray(value)) return Array.from(value, plain);
  if (ArrayBuffer.isView(value)) return { [value.constructor.name]: [...value] };
  if (value instanceof Map || value instanceof Set)
    return { [value.constructor.name]: plain([...value]) };
  if (value?.constructor !== Object) return value;
  return Object.entries(value).map(([key, inner]) => ({ [key]: plain(inner) }));
}

function outcome(work) {
  try {
    return { value: plain(work()) };
  } catch (error) {
    if (error instanceof NifError || error instanceof Refusal) return { code: error.code };
    throw error;
  }
}

/** Both give the same value in the same container, or are refused with the same code. */
export function expectSame(actual, expected) {
  deepStrictEqual(outcome(actual), outcome(expected));
}

export function expectCode(work, code, message = /./) {
  expect(work).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}
