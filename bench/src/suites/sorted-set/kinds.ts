import type { Value } from '@nif/sorted-set';

/** A kind of value, with the comparator that a user of the peers would write for it. */
export interface Kind<T extends Value = Value> {
  /** The value numbered `id`. Values are distinct, and their order has nothing to do with `id`. */
  make(id: number, random: () => number): T;
  compare(a: T, b: T): number;
  /** How many times faster than sorted-containers an update at 1M should be. */
  updateTarget: number;
  /** How many times less memory than sorted-containers it should take. */
  memoryTarget?: number;
}

const NAME_LENGTH = 12;

/** Makes flat strings, as a parser would. Concatenation would leave ropes for a contender to flatten. */
function names(prefix: string): (random: () => number) => string {
  const bytes = Buffer.alloc(prefix.length + NAME_LENGTH, prefix || ' ');
  return (random) => {
    for (let at = prefix.length; at < bytes.length; at++) bytes[at] = 97 + random() * 26;
    return bytes.toString('latin1');
  };
}

export const name = names('');
const url = names('https://chat.example/guilds/4172/members/');
export const compareStrings = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** A permutation of the 31-bit integers. */
function scramble(id: number): number {
  const mixed = Math.imul(id, 0x2545f491) & 0x7fffffff;
  return Math.imul(mixed ^ (mixed >> 15), 0x2c1b3c6d) & 0x7fffffff;
}

export const KINDS: Record<string, Kind> = {
  numbers: { make: scramble, compare: (a, b) => a - b, updateTarget: 1.5 } satisfies Kind<number>,
  strings: {
    make: (_, random) => name(random),
    compare: compareStrings,
    updateTarget: 3,
  } satisfies Kind<string>,
  'shared-prefix strings': {
    make: (_, random) => url(random),
    compare: compareStrings,
    updateTarget: 3,
  } satisfies Kind<string>,
  tuples: {
    make: (id, random) => [Math.floor(random() * 8), name(random), id],
    compare: (a, b) => a[0] - b[0] || compareStrings(a[1], b[1]) || a[2] - b[2],
    updateTarget: 3,
    memoryTarget: 2,
  } satisfies Kind<[number, string, number]>,
};
