import * as is from '../../../core/src/validate.ts';
import { type Cue, checkCues, type Subtitles } from './cue.ts';
import { wrap } from './wrap.ts';

/** Plain wrapping for the writers. {@link toCues} lays out subtitles better. */
export interface SubtitleOptions {
  /** Wraps lines at this many characters; 42 is usual for video. Default: no wrapping. */
  maxLineLength?: number;
  /** Splits a cue that wraps to more lines than this. Default 2. */
  maxLines?: number;
}

const SCHEMA: is.Schema<SubtitleOptions> = {
  maxLineLength: is.integer(1),
  maxLines: is.integer(1),
};
const VTT_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const WORD_JOINER = '\u2060';

/**
 * Writes SubRip subtitles, one for each cue or segment. SubRip has no escapes, so text that a player would take for a tag or a
 * time is broken up with an invisible U+2060.
 *
 * @example
 * ```ts
 * toSrt([{ start: 0, end: 1.5, text: 'Hello.' }]); // => '1\n00:00:00,000 --> 00:00:01,500\nHello.\n\n'
 * ```
 */
export function toSrt(subtitles: Subtitles, options?: SubtitleOptions): string {
  const blocks = layOut(subtitles, options).map(({ start, end, text }, index) => {
    const inert = text.replace(/<(?! )|\{|\\(?=[Nnh])|--(?=>)/g, `$&${WORD_JOINER}`);
    return `${index + 1}\n${clock(start, ',')} --> ${clock(end, ',')}\n${inert}\n\n`;
  });
  return blocks.join('');
}

/**
 * Writes WebVTT subtitles, with the text escaped.
 *
 * @example
 * ```ts
 * toVtt([{ start: 0, end: 1.5, text: 'R&D' }]); // => 'WEBVTT\n\n00:00:00.000 --> 00:00:01.500\nR&amp;D\n\n'
 * ```
 */
export function toVtt(subtitles: Subtitles, options?: SubtitleOptions): string {
  const blocks = layOut(subtitles, options).map(({ start, end, text }) => {
    const escaped = text.replace(/[&<>]/g, (sign) => VTT_ESCAPES[sign]);
    return `${clock(start, '.')} --> ${clock(end, '.')}\n${escaped}\n\n`;
  });
  return `WEBVTT\n\n${blocks.join('')}`;
}

/**
 * Writes plain text, a line for each segment.
 *
 * @example
 * ```ts
 * toText([{ start: 0, end: 1.5, text: 'Hello.' }]); // => 'Hello.\n'
 * ```
 */
export function toText(subtitles: Subtitles): string {
  return checkCues(subtitles)
    .map(({ text }) => `${text}\n`)
    .join('');
}

function layOut(subtitles: Subtitles, options?: SubtitleOptions): Cue[] {
  const { maxLineLength, maxLines = 2 } = is.checkOptions(options, SCHEMA);
  const cues = checkCues(subtitles);
  return maxLineLength === undefined
    ? cues.map((cue) => ({ ...cue, text: cue.lines?.join('\n') ?? cue.text }))
    : cues.flatMap((cue) => wrap(cue, maxLineLength, maxLines));
}

function clock(seconds: number, separator: string): string {
  const milliseconds = Math.round(seconds * 1000);
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
  const rest = new Date(milliseconds % 3_600_000).toISOString().slice(14, 23);
  return `${hours}:${rest.replace('.', separator)}`;
}
