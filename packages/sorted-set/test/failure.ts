import { expect } from 'vitest';

/** For `toThrow`: a `NifError` with this code, whose message holds `words`. */
export function failure(code, words = '') {
  return expect.objectContaining({
    name: 'NifError',
    code,
    message: expect.stringContaining(words),
  });
}
