import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const codesIn = (file, pattern) =>
  [...readFileSync(file, 'utf8').matchAll(pattern)].map((match) => match[1]).sort();
const declared = codesIn('packages/core/src/errors.ts', /\| '([A-Z_]+)'/g);

test('every code of the Rust side is an ErrorCode', () => {
  const native = codesIn('crates/support/src/error.rs', /=> "([A-Z_]+)"/g);
  expect(native).toContain('PANIC');
  expect(declared).toEqual(expect.arrayContaining(native));
});

test('the manual explains every ErrorCode', () => {
  expect(codesIn('docs/errors.md', /^\| `([A-Z_]+)`/gm)).toEqual(declared);
});
