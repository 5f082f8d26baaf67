// Finds how much of something fits, with few calls of a measure that may be a slow tokenizer.
import { cutText } from '../truncate.ts';

/** Places to cut, from the best: after a line, a sentence, a clause and a word. */
const BREAKS = [/\n/g, /[.!?]["')\]”’]?\s|[。！？]/g, /[,;:]\s|[，、；]|\t/g, /\s/g];

/** The largest count up to `most` that `fits`, or 0. */
export function largest(most: number, fits: (count: number) => boolean): number {
  let good = 0;
  let bad = 1;
  while (bad <= most && fits(bad)) [good, bad] = [bad, bad * 2];
  bad = Math.min(bad, most + 1);
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (fits(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** The longest start of `text` that fits and ends at a good place. Empty if nothing fits. */
export function longestStart(text: string, fits: (start: string) => boolean): string {
  const length = largest(text.length, (count) => fits(cutText(text, count)));
  const most = cutText(text, length);
  if (length === text.length) return most;
  for (const pattern of BREAKS) {
    const last = [...text.slice(0, length + 1).matchAll(pattern)].at(-1);
    const start = last && text.slice(0, last.index + last[0].length).trimEnd();
    const isLongEnough = start && (start.length >= length / 2 || pattern === BREAKS.at(-1));
    if (isLongEnough && fits(start)) return start;
  }
  // With no space to cut at, an accent at least stays with its letter.
  const graphemes = new Intl.Segmenter().segment(text.slice(0, length + 2));
  const whole = text.slice(0, graphemes.containing(most.length)?.index);
  return whole && fits(whole) ? whole : most;
}
