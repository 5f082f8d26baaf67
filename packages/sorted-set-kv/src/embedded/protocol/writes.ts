import type { Call, Guard, Lifetime, Result, Swept, Write } from '../../backend.ts';
import type { Packer, Unpacker } from '../../packing.ts';
import type { Score } from '../../types.ts';
import {
  HAS_EXPIRY,
  HAS_SCORE,
  HAS_VALUE,
  packQuery,
  type Request,
  start,
  unpackEntry,
  unpackItem,
  unpackList,
} from './fields.ts';
import { isRead, packRead, unpackRead } from './reads.ts';

const CODES: Record<Write['op'], number> = {
  add: 1,
  setScore: 2,
  increment: 3,
  remove: 4,
  removeRange: 5,
  popRange: 6,
  push: 7,
  pop: 8,
  drop: 9,
  sweepRange: 12,
  expire: 13,
  claim: 14,
  move: 15,
  trim: 16,
  removeItems: 17,
  guard: 19,
  guardCount: 20,
};
const CLEAR = 10;
const SWEEP_EXPIRED = 11;
const READ = 18;
const BEGIN_RESTORE = 21;
const IN_RESTORE = 22;
const PUBLISH = 23;
const DISCARD = 24;

const HAS_TTL = 8;
const KEEPS_TTL = 16;

function flag(field: unknown, bit: number): number {
  return field === undefined || field === false ? 0 : bit;
}

function packLifetime(out: Packer, { expiresAt, ttlMs, keepTtl }: Lifetime, flags = 0): void {
  out.u8(flags | flag(expiresAt, HAS_EXPIRY) | flag(ttlMs, HAS_TTL) | flag(keepTtl, KEEPS_TTL));
  if (expiresAt !== undefined) out.u64(expiresAt);
  if (ttlMs !== undefined) out.u64(ttlMs);
}

function packGuard(out: Packer, { exists, score, value }: Guard): void {
  const isGiven = <T>(part: T | null | undefined): part is T => {
    out.u8(part === undefined ? 0 : part === null ? 1 : 2);
    return part !== undefined && part !== null;
  };
  isGiven(exists);
  if (isGiven(score)) out.u64(score);
  if (isGiven(value)) out.long(value);
}

function packWrite(out: Packer, write: Write): void {
  start(out, CODES[write.op], write.name, 'float' in write ? write.float : undefined);
  if ('key' in write) out.short(write.key);
  else if ('query' in write) packQuery(out, write.query);
  else if ('left' in write) out.u8(write.left);
  switch (write.op) {
    case 'add': {
      const { value, score } = write;
      out.u8(write.conditions);
      packLifetime(out, write, flag(value, HAS_VALUE) | flag(score, HAS_SCORE));
      if (score !== undefined) out.u64(score);
      if (value !== undefined) out.long(value);
      break;
    }
    case 'setScore':
      out.u8(write.conditions);
      out.u8(write.score !== undefined);
      if (write.score !== undefined) out.u64(write.score);
      break;
    case 'increment':
      packLifetime(out, write);
      out.u8(write.by < 0);
      out.u64(write.by < 0 ? -write.by : write.by);
      out.u64(write.ceiling);
      break;
    case 'expire':
      packLifetime(out, write);
      break;
    case 'popRange':
      out.u64(write.ceiling);
      break;
    case 'claim':
      out.u64(write.score);
      break;
    case 'guard':
      packGuard(out, write);
      break;
    case 'guardCount':
      out.u64(write.least);
      out.u64(write.most);
      break;
    case 'push':
      out.long(write.value);
      break;
    case 'move':
      out.short(write.target);
      out.u8(write.toLeft);
      break;
    case 'trim':
      out.i64(write.start);
      out.i64(write.stop);
      break;
    case 'removeItems':
      out.u64(write.most);
      out.long(write.value);
      break;
    case 'drop':
      out.u8(write.kind === 'queue');
  }
}

function unpackWrite(input: Unpacker, write: Write): Result {
  switch (write.op) {
    case 'add':
    case 'setScore':
    case 'expire':
    case 'remove':
      return input.u8() !== 0;
    case 'popRange':
    case 'claim':
      return unpackList(input, unpackEntry);
    case 'pop':
    case 'move':
      return unpackItem(input, write.decode);
    case 'guard':
    case 'guardCount':
    case 'drop':
      return undefined;
    default:
      return input.u64();
  }
}

/** A class, since two closures for each write would cost more than packing it. */
export class SingleWrite<W extends Write> implements Request<Result<W>> {
  readonly #write: W;

  constructor(write: W) {
    this.#write = write;
  }

  pack(out: Packer): void {
    packWrite(out, this.#write);
  }

  unpack(input: Unpacker): Result<W> {
    return unpackWrite(input, this.#write) as Result<W>;
  }
}

/** Among writes, a read and its reply each follow their length. */
function packCall(out: Packer, call: Call): void {
  if (isRead(call)) {
    start(out, READ);
    const frame = out.startFrame();
    packRead(out, call);
    out.endFrame(frame);
  } else {
    packWrite(out, call);
  }
}

function unpackCall(input: Unpacker, call: Call): Result {
  if (!isRead(call)) return unpackWrite(input, call);
  const { end } = input;
  input.end = input.u32() + input.at;
  try {
    return unpackRead(input, call);
  } finally {
    [input.at, input.end] = [input.end, end];
  }
}

export function batch(calls: readonly Call[]): Request<Result[]> {
  return {
    pack(out) {
      for (const call of calls) packCall(out, call);
    },
    unpack: (input) => calls.map((call) => unpackCall(input, call)),
  };
}

const bare = (code: number): Request<void> => ({ pack: (out) => start(out, code), unpack() {} });

export const clear: Request<void> = bare(CLEAR);
export const publish: Request<void> = bare(PUBLISH);
export const discard: Request<void> = bare(DISCARD);

export const sweepExpired: Request<Swept> = {
  pack: (out) => start(out, SWEEP_EXPIRED),
  unpack: (input) => ({ removed: Number(input.u64()), more: input.u8() !== 0 }),
};

/** Gives the token for `inRestore`. */
export const beginRestore: Request<Score> = {
  pack: (out) => start(out, BEGIN_RESTORE),
  unpack: (input) => input.u64(),
};

export function inRestore<T>(token: Score, request: Request<T>): Request<T> {
  return {
    pack(out) {
      start(out, IN_RESTORE);
      out.u64(token);
      request.pack(out);
    },
    unpack: request.unpack,
  };
}
