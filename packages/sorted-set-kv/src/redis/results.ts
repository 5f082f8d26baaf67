// The results of calls, from what the script returns.
import {
  type Call,
  type CallOf,
  type Decode,
  Filter,
  type Found,
  type Place,
  type Result,
  type Step,
  type StoredEntry,
} from '../backend.ts';
import { slice } from '../packing.ts';
import type { Expiries } from './expiries.ts';
import { DIGITS, expiryOf, fromHex, parseRecord } from './layout.ts';
import { LONG_REMOVAL } from './lua/removals.ts';
import type { Reply } from './reply.ts';

/** What the script's `scan` has found, and where and with what offset to go on, if it is not done. */
export interface Scan {
  keys: unknown[];
  next: Place | undefined;
  offset: number;
}

function unpackStored(input: Reply, skip = 0): StoredEntry[] {
  input.arrayLength();
  const keys = input.list(() => input.string(slice, skip));
  input.arrayLength();
  return keys.map((key) =>
    input.string((bytes, start, end) => {
      const { value, score } = parseRecord(bytes, start, end, slice) as Found<Buffer>;
      return { key, value, score, expiresAt: expiryOf(bytes, start) };
    }),
  );
}

function unpackPlace(input: Reply, byScore: boolean): Place | undefined {
  if (input.isNothing()) return undefined;
  const member = input.string(slice);
  return byScore
    ? { score: fromHex(member, 0), key: member.subarray(DIGITS) }
    : { score: undefined, key: member };
}

function unpackStep(input: Reply, { query }: CallOf<'step'>): Step {
  const byScore = query.filter === Filter.byScore;
  return { entries: unpackStored(input, byScore ? DIGITS : 0), next: unpackPlace(input, byScore) };
}

export function unpackScan(input: Reply, decode: Decode): Scan {
  input.arrayLength();
  return { keys: input.keys(decode, 0), next: unpackPlace(input, false), offset: input.integer() };
}

function unpackEntries(input: Reply, { decodeKey, decode }: CallOf<'entries'>): Result {
  input.arrayLength();
  const keys = input.keys(decodeKey, 0);
  input.arrayLength();
  const parse = (bytes: Buffer, start: number, end: number): Found =>
    parseRecord(bytes, start, end, decode);
  return keys.map((key) => {
    const { value, score } = input.string(parse);
    return { key, value, score };
  });
}

function unpackGet(input: Reply, { name, decode }: CallOf<'get'>, expiries: Expiries): Result {
  const parse: Decode = (bytes, start, end) => {
    if (expiryOf(bytes, start) !== undefined) expiries.notice(name);
    return parseRecord(bytes, start, end, decode);
  };
  return input.list(() => (input.isNothing() ? undefined : input.string(parse)));
}

export function unpackCall(input: Reply, call: Call, expiries: Expiries): Result {
  // Only now, so that a sweep which found no expiries just before cannot forget this one.
  if ('ttlMs' in call && call.ttlMs !== undefined) expiries.expect(call.name, call.ttlMs);
  switch (call.op) {
    case 'add':
    case 'setScore':
    case 'expire':
    case 'remove':
    case 'isFloat':
      return input.boolean();
    case 'increment':
      return input.string(fromHex);
    case 'removeRange':
    case 'popRange': {
      const removed = call.op === 'popRange' ? unpackStored(input) : input.integer();
      const count = typeof removed === 'number' ? removed : removed.length;
      if (count > LONG_REMOVAL) expiries.expect(call.name, 0);
      return removed;
    }
    case 'claim':
      return unpackStored(input);
    case 'pop':
    case 'move':
      return input.isNothing() ? undefined : input.string(call.decode);
    case 'get':
      return unpackGet(input, call, expiries);
    case 'keys':
      return input.keys(call.decode, DIGITS);
    case 'entries':
      return unpackEntries(input, call);
    case 'step':
      return unpackStep(input, call);
    case 'slice':
      return input.list(() => input.string(call.decode));
    case 'items':
      return input.list(() => input.string(slice));
    default: {
      const number = input.isNothing() ? undefined : input.integer();
      return number === -1 ? Infinity : number;
    }
  }
}
