// The two kinds of score. Both are stored as unsigned 64-bit integers.
import { NifError } from '../../core/src/errors.ts';
import { type Check, check } from '../../core/src/validate.ts';
import type { Score } from './types.ts';

export const MAX_SCORE: bigint = 2n ** 64n - 1n;

export const checkUnsigned: Check<Score> = check(
  "a safe integer or a bigint from 0 to 2^64 - 1 (for other numbers, use the option scores: 'float')",
  (value) =>
    typeof value === 'bigint'
      ? value >= 0n && value <= MAX_SCORE
      : Number.isSafeInteger(value) && (value as number) >= 0,
);

export const checkFloat: Check<number> = check(
  'a number other than NaN',
  (value) => typeof value === 'number' && !Number.isNaN(value),
);

export function scoreTooLarge(score: Score): NifError {
  return new NifError(
    'OVERFLOW',
    `the score ${score} is too large for a number; use the option scores: 'bigint'`,
  );
}

const bits = new DataView(new ArrayBuffer(8));

/** Inverts the sign bit, and for a negative number all the other bits too. */
function flip(negative: boolean): void {
  bits.setInt32(0, bits.getInt32(0) ^ (negative ? -1 : 1 << 31));
  if (negative) bits.setInt32(4, ~bits.getInt32(4));
}

/** The unsigned integer that sorts as `float` does. -0 and 0 have the same one. */
export function toImage(float: number): bigint {
  bits.setFloat64(0, float + 0);
  flip(float < 0);
  return bits.getBigUint64(0);
}

export function fromImage(image: Score): number {
  bits.setBigUint64(0, BigInt(image));
  flip(bits.getInt32(0) >= 0);
  return bits.getFloat64(0);
}

/** Whether `toImage` can give this. */
export function isFloatImage(image: Score): boolean {
  const float = fromImage(image);
  return !Number.isNaN(float) && !Object.is(float, -0);
}
