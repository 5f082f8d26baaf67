import type { Transcription } from '@nif/whisper';
import { expect } from 'vitest';
import { errorRate } from './wer.ts';

export function expectNear(hypothesis: string, reference: string, rate: number): void {
  expect(errorRate([{ reference, hypothesis }]), hypothesis).toBeLessThanOrEqual(rate);
}

/** Segments, and their words, are in order and inside the audio. */
export function expectOrderlyTimes({ segments, duration }: Transcription): void {
  const times = segments.flatMap(({ start, end, words = [] }) => [
    start,
    ...words.flatMap((word) => [word.start, word.end]),
    end,
  ]);
  // Times are rounded to the millisecond.
  const all = [0, ...times, duration + 0.001];
  expect(all).toEqual(all.toSorted((a, b) => a - b));
}

export function wordsOf({ segments }: Transcription) {
  return segments.flatMap((segment) => segment.words ?? []);
}
