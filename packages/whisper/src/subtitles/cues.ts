import * as is from '../../../core/src/validate.ts';
import { type Cue, checkCues, type Subtitles } from './cue.ts';
import { breakLines, groupUnits, type Limits } from './layout.ts';
import { timeCues } from './timing.ts';
import { unitsOf } from './units.ts';

/** The limits that {@link toCues} keeps to. The defaults are those of broadcast subtitles. */
export interface CueOptions {
  /** The columns in a line. A wide character, as in Chinese, takes two. Default 42. */
  maxLineLength?: number;
  /** The lines in a cue. Default 2. */
  maxLines?: number;
  /** The seconds for which a cue stays up at least, wherever the speech leaves room. Default 5/6. */
  minDuration?: number;
  /** The seconds for which a cue stays up at most. Default 7. */
  maxDuration?: number;
}

const SCHEMA: is.Schema<CueOptions> = {
  maxLineLength: is.integer(1),
  maxLines: is.integer(1),
  minDuration: is.number(0, 3600),
  maxDuration: is.number(0.1, 3600),
};

function planLimits(options: CueOptions | undefined): Limits {
  const given = is.checkOptions(options, SCHEMA);
  const { maxDuration = Math.max(7, given.minDuration ?? 0) } = given;
  const { minDuration = Math.min(5 / 6, maxDuration) } = given;
  if (minDuration > maxDuration) {
    throw is.invalid('minDuration', `at most maxDuration (${maxDuration})`, minDuration);
  }
  return { maxLineLength: 42, maxLines: 2, ...given, minDuration, maxDuration };
}

/**
 * Lays out a transcription as subtitles, for {@link toSrt} and {@link toVtt}. Cues break at pauses,
 * sentences and clauses, have balanced lines, stay up long enough to be read, and never overlap.
 * Transcribe with `wordTimestamps`, or the times inside each segment are only estimates.
 *
 * @example
 * ```ts
 * const text = 'When the rain had stopped at last, we walked down to the harbour.';
 * toCues([{ start: 0, end: 4, text }])[0].lines;
 * // => ['When the rain had stopped at last,', 'we walked down to the harbour.']
 * ```
 */
export function toCues(subtitles: Subtitles, options?: CueOptions): Cue[] {
  const limits = planLimits(options);
  const segments = checkCues(subtitles).sort((a, b) => a.start - b.start);
  const cues = [...new Set(segments.map(({ channel }) => channel))].flatMap((channel) => {
    const units = unitsOf(segments.filter((segment) => segment.channel === channel));
    return groupUnits(units, limits).map((group): Cue => {
      const lines = breakLines(group, limits.maxLineLength);
      const [{ start }, { end }] = [group[0], group[group.length - 1]];
      return {
        start,
        end,
        text: lines.join('\n'),
        lines,
        ...(channel !== undefined && { channel }),
      };
    });
  });
  cues.sort((a, b) => a.start - b.start);
  // After the `start` option, the duration is not a time in the recording.
  const { duration = 0 } = subtitles as { duration?: number };
  const limit = duration >= (cues.at(-1)?.end ?? 0) - 0.001 && duration > 0 ? duration : Infinity;
  return timeCues(cues, limits, limit);
}
