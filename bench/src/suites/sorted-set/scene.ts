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
export const MEMORY = 'Memory for each value';
export const SPREAD = 'Slowest position over fastest';
export const updating = (kindName: string): string => `Updating ${kindName}`;
export const reading = (kindName: string): string => `Reading ${kindName}`;

export function expectRight(holds: boolean, contender: string, work: string): void {
  if (!holds) throw new Error(`${contender} gave a wrong answer in ${work}`);
}

export function collect(type: 'major' | 'minor'): void {
  if (!globalThis.gc) throw new Error('The sorted-set suite needs node --expose-gc');
  globalThis.gc(type === 'minor');
}

/**
 * New copies of `values`, as a server would parse them from a message. The originals are what the
 * peers hold, so they would compare by identity, and reading one would be a cache miss of its own.
 */
export function received<T>(values: T[]): T[] {
  return JSON.parse(JSON.stringify(values));
}
