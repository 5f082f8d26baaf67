// Decides when each cue is shown, in whole milliseconds so that writing it rounds nothing.
import type { Cue } from './cue.ts';
import type { Limits } from './layout.ts';
import { columnsOf } from './units.ts';

/** A usual reading speed, of 17 characters a second. */
const MS_PER_COLUMN = 1000 / 17;
/** How long a cue may outstay its speech to be read. */
const LINGER_MS = 500;
/** How far a brief cue may come before its speech, or hold up the next cue. */
const SHIFT_MS = 400;
/** A shorter gap between two cues would only flicker. */
const FLICKER_MS = 120;

/** @internal `cues` are in order of their start, and `limit` is the end of the recording. */
export function timeCues<T extends Cue>(cues: T[], limits: Limits, limit: number): T[] {
  const longest = Math.floor(limits.maxDuration * 1000);
  const shortest = Math.min(longest, Math.max(1, Math.ceil(limits.minDuration * 1000)));
  const starts = cues.map(({ start }) => Math.round(start * 1000));
  const spoken = [...starts];
  const final = Math.floor(limit * 1000);

  // Brief cues take time first from what comes before them, and then from what follows.
  for (let at = cues.length - 1; at >= 0; at--) {
    const wanted = (starts[at + 1] ?? final) - shortest;
    starts[at] = Math.max(0, spoken[at] - SHIFT_MS, Math.min(starts[at], wanted));
  }
  for (let at = 1; at < cues.length; at++) {
    // When two people speak at once, one of them has to wait.
    const latest = cues[at].channel === cues[at - 1].channel ? spoken[at] + SHIFT_MS : Infinity;
    const wanted = Math.min(starts[at - 1] + shortest, latest);
    starts[at] = Math.max(starts[at], wanted, starts[at - 1] + Math.min(shortest, FLICKER_MS));
  }

  return cues.map((cue, at) => {
    const [start, said] = [starts[at], Math.round(cue.end * 1000)];
    const next = starts[at + 1] ?? (final > start ? final : Infinity);
    const read = Math.min(
      start + Math.round(columnsOf(cue.text) * MS_PER_COLUMN),
      said + LINGER_MS,
    );
    const wanted = Math.max(said, read, start + shortest);
    const end = Math.min(next - wanted < FLICKER_MS ? next : wanted, start + longest);
    return { ...cue, start: start / 1000, end: end / 1000 };
  });
}
