import { expect, test } from 'vitest';
import {
  arrayOf,
  boolean,
  checkOptions,
  integer,
  milliseconds,
  number,
  oneOf,
} from '../src/validate.ts';

const schema = {
  size: integer(1),
  ratio: number(0, 1),
  mode: oneOf('a', 'b'),
  ids: arrayOf(integer(0, 9)),
  on: boolean,
  waitMs: milliseconds,
};

test('keeps good options and drops undefined ones', () => {
  expect(checkOptions(undefined, schema)).toEqual({});
  const options = { size: 1, ratio: 1, mode: 'b', ids: [0, 9], on: false };
  expect(checkOptions({ ...options, waitMs: undefined }, schema)).toStrictEqual(options);
});

test.each([
  [{ size: 0 }, 'size must be an integer of at least 1, received 0'],
  [{ size: 1.5 }, 'received 1.5'],
  [{ size: '1' }, "received '1'"],
  [{ ratio: Number.NaN }, 'ratio must be a number from 0 to 1, received NaN'],
  [{ mode: 'c' }, "mode must be one of 'a', 'b', received 'c'"],
  [{ ids: [1, 10] }, 'ids[1] must be an integer from 0 to 9'],
  [{ ids: new Array(1) }, 'ids[0]'],
  [{ on: null }, 'on must be true or false, received null'],
  [{ waitMs: 2 ** 31 }, 'waitMs must be'],
  [{ sise: 1 }, "unknown key 'sise' in options; use size, ratio"],
  [{ toString: 1 }, "unknown key 'toString'"],
  [null, 'options must be an object, received null'],
  [[], 'options must be an object'],
])('refuses %j', (options, message) => {
  expect(() => checkOptions(options, schema)).toThrow(
    expect.objectContaining({ code: 'INVALID_REQUEST', message: expect.stringContaining(message) }),
  );
});
