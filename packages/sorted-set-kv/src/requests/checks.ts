// This folder checks the user's arguments, and turns them into the calls that a back end takes.
import { type Check, check } from '../../../core/src/validate.ts';
import { checkName } from '../limits.ts';

/** For a field that is checked as it is converted. */
export const later: Check<unknown> = (value) => value;

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
export const checkCount: Check<number> = check('an integer of at least 0', isCount);
export const checkLimit: Check<number> = check(
  'an integer of at least 0',
  (value) => isCount(value) || value === Infinity,
);

/** Keeps every expiry a safe integer. It is over 30,000 years. */
const MAX_TTL_MS = 1e15;
export const checkDuration: Check<number> = check(
  `a number of milliseconds above 0 and up to ${MAX_TTL_MS}`,
  (value) => typeof value === 'number' && value > 0 && value <= MAX_TTL_MS,
);

export function checkCollection(name: unknown): string {
  return checkName(name, 'collection');
}

export function checkQueue(name: unknown): string {
  return checkName(name, 'queue');
}
