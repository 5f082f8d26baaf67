import type { Segment } from './types.ts';

/** @internal What one round added to one input. */
export interface Update {
  index: number;
  /** Their text still has the space before it, in the languages that use one. */
  segments: Segment[];
  language: string | null;
  languageProbability: number;
  position: number;
  duration: number | null;
  done: boolean;
  warnings: string[];
}
