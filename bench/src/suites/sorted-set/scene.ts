import type { Value } from '@nif/sorted-set';
import type { Subjects } from './contenders.ts';
import type { Kind } from './kinds.ts';

/** One kind of value at one size, held by every contender. */
export interface Scene {
  kindName: string;
  kind: Kind;
  /** The size, as the tables write it. */
  label: string;
  /** Whether the targets apply to this size. */
  hasTargets: boolean;
  quick: boolean;
  sorted: Value[];
  subjects: Subjects;
  random(): number;
}

export const BUILDING = 'Building from a shuffled array';
export const MAPPING = 'A map of members';
export const SHARING = 'One set in two threads';
export const MEMORY = 'Memory for each value';
export const SPREAD = 'Slowest position over fastest';
export const updating = (kindName: string): string => `Updating ${kindName}`;
export const reading = (kindName: string): string => `Reading ${kindName}`;

export function expectRight(holds: boolean, contender: string, work: string): void {
  if (!holds) throw new Error(`${contender} gave a wrong answer in ${work}`);
}

/**
 * Reads `values` into the cache, where a server's would be, and returns them. Copies would be there
 * too, but the peers can be several times slower with newly allocated values.
 */
export function warmed<T>(values: T[]): T[] {
  JSON.stringify(values);
  return values;
}
