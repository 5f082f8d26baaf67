import { inspect } from 'node:util';
import { NifError } from './errors.ts';
import { redactUrls } from './redact.ts';

/** A short rendering of any value, for the "received" part of a message. URLs lose their secrets. */
export function show(value: unknown): string {
  const plain = value instanceof URL ? value.href : value;
  const text = inspect(typeof plain === 'string' ? redactUrls(plain) : plain, {
    depth: 0,
    maxArrayLength: 5,
    maxStringLength: 60,
    breakLength: Infinity,
  });
  return redactUrls(text);
}

/** The `INVALID_REQUEST` error "`name` must be `expected`, received `value`". */
export function invalid(name: string, expected: string, value: unknown): NifError {
  return new NifError('INVALID_REQUEST', `${name} must be ${expected}, received ${show(value)}`);
}

/** Returns its value if it is acceptable, and otherwise throws `INVALID_REQUEST` naming it. */
export type Check<T> = (value: unknown, name: string) => T;

/** A check made from a test, and the words for what passes it. */
export function check<T>(expected: string, test: (value: unknown) => boolean): Check<T> {
  return (value, name) => {
    if (!test(value)) throw invalid(name, expected, value);
    return value as T;
  };
}

export const boolean: Check<boolean> = check('true or false', (v) => typeof v === 'boolean');
export const string: Check<string> = check('a string', (v) => typeof v === 'string');
export const callback: Check<(...args: never[]) => unknown> = check(
  'a function',
  (v) => typeof v === 'function',
);
export const signal: Check<AbortSignal> = check('an AbortSignal', (v) => v instanceof AbortSignal);

/** A safe integer from `min` to `max`, both included. */
export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): Check<number> {
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  return check(
    `an integer ${range}`,
    (v) => Number.isSafeInteger(v) && (v as number) >= min && (v as number) <= max,
  );
}

/** A finite number from `min` to `max`, both included. */
export function number(min: number, max: number = Number.MAX_VALUE): Check<number> {
  const range = max === Number.MAX_VALUE ? `of at least ${min}` : `from ${min} to ${max}`;
  return check(`a number ${range}`, (v) => typeof v === 'number' && v >= min && v <= max);
}

/** A delay in milliseconds. Node fires a longer timer at once. */
export const milliseconds: Check<number> = number(0, 2 ** 31 - 1);

/** Exactly one of `choices`. */
export function oneOf<const T>(...choices: readonly T[]): Check<T> {
  return check(`one of ${choices.map(show).join(', ')}`, (v) => choices.includes(v as T));
}

/** An array whose items all pass `item`. */
export function arrayOf<T>(item: Check<T>): Check<T[]> {
  return (value, name) => {
    if (!Array.isArray(value)) throw invalid(name, 'an array', value);
    return Array.from(value, (each, index) => item(each, `${name}[${index}]`));
  };
}

/** One check for each key of an options type. */
export type Schema<T> = { readonly [K in keyof T]-?: Check<unknown> };

/**
 * Checks an options object, which may be absent, and returns a copy without its `undefined`
 * values. An unknown key is refused, so that a misspelt option is never silently ignored.
 */
export function checkOptions<T extends object>(
  options: T | undefined,
  schema: Schema<T>,
  name = 'options',
): Partial<T> {
  const checked: Partial<T> = {};
  if (options === undefined) return checked;
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw invalid(name, 'an object', options);
  }
  for (const key in options) {
    if (!Object.hasOwn(schema, key)) {
      const known = Object.keys(schema).join(', ');
      throw new NifError('INVALID_REQUEST', `unknown key ${show(key)} in ${name}; use ${known}`);
    }
    const value = options[key];
    if (value === undefined) continue;
    schema[key](value, key);
    checked[key] = value;
  }
  return checked;
}
