import * as is from '../../core/src/validate.ts';

/** Text with its time. A {@link Segment} is one. */
export interface Cue {
  /** Seconds from the start of the audio. */
  start: number;
  /** Seconds from the start of the audio. */
  end: number;
  /** What was said. */
  text: string;
  /** The timed words of `text`, which let a long cue be split at the right moment. */
  words?: readonly Cue[];
}

/** What the writers take: a {@link Transcription}, or a list of segments. */
export type Subtitles =
  | readonly Cue[]
  | {
      /** The cues, in order. */
      segments: readonly Cue[];
    };

/** How subtitles are laid out. */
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
/** A line may break at a space, or between two characters of a script that has no spaces. */
const UNBREAKABLE =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Mymr}][\p{M}\p{Pe}\p{Pf}\p{Po}ー]*|[^ \p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Mymr}]+/gu;

/**
 * Writes SubRip subtitles. SubRip has no escapes, so text that a player would take for a tag or a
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
  return layOut(subtitles)
    .map(({ text }) => `${text}\n`)
    .join('');
}

function checkCue(value: unknown, name: string): Cue {
  if (typeof value !== 'object' || value === null)
    throw is.invalid(name, '{ start, end, text }', value);
  const cue = value as Cue;
  const start = is.number(0, 1e9)(cue.start, `${name}.start`);
  return {
    start,
    end: is.number(start, 1e9)(cue.end, `${name}.end`),
    // A blank line would end the cue, and a control character has no business in a terminal.
    text: is
      .string(cue.text, `${name}.text`)
      .replace(/[ \p{Cc}\u2028\u2029]+/gu, ' ')
      .trim(),
    words: cue.words && is.arrayOf(checkCue)(cue.words, `${name}.words`),
  };
}

function layOut(subtitles: Subtitles, options?: SubtitleOptions): Cue[] {
  const { maxLineLength, maxLines = 2 } = is.checkOptions(options, SCHEMA);
  const list = Array.isArray(subtitles)
    ? subtitles
    : (subtitles as { segments?: unknown })?.segments;
  const cues = is
    .arrayOf(checkCue)(list, 'segments')
    .filter((cue) => cue.text !== '');
  return maxLineLength === undefined
    ? cues
    : cues.flatMap((cue) => split(cue, maxLineLength, maxLines));
}

/** Characters `from` up to `to` of a cue's text. */
interface Stretch {
  from: number;
  to: number;
}

function split(cue: Cue, maxLineLength: number, maxLines: number): Cue[] {
  const lines: Stretch[] = [];
  for (const { index, 0: unit } of cue.text.matchAll(UNBREAKABLE)) {
    const [line, to] = [lines.at(-1), index + unit.length];
    if (line && to - line.from <= maxLineLength) line.to = to;
    else lines.push({ from: index, to });
  }
  const timeAt = clockOf(cue);
  const cues: Cue[] = [];
  for (let first = 0; first < lines.length; first += maxLines) {
    const group = lines.slice(first, first + maxLines);
    const next = lines[first + maxLines];
    cues.push({
      start: cues.at(-1)?.end ?? cue.start,
      end: next ? timeAt(next.from) : cue.end,
      text: group.map(({ from, to }) => cue.text.slice(from, to)).join('\n'),
    });
  }
  return cues;
}

/** When each character is reached: evenly between the starts of words, or over the whole cue. */
function clockOf(cue: Cue): (offset: number) => number {
  const marks = [{ offset: 0, time: cue.start }];
  let searched = 0;
  for (const word of cue.words ?? []) {
    const offset = cue.text.indexOf(word.text, searched);
    if (offset < 0 || word.text === '') continue;
    searched = offset + word.text.length;
    marks.push({
      offset,
      time: Math.min(Math.max(word.start, marks[marks.length - 1].time), cue.end),
    });
  }
  marks.push({ offset: cue.text.length, time: cue.end });
  return (offset) => {
    const after = marks.findIndex((mark) => mark.offset > offset);
    const [a, b] = [marks[after - 1], marks[after]];
    return a.time + ((b.time - a.time) * (offset - a.offset)) / (b.offset - a.offset);
  };
}

function clock(seconds: number, separator: string): string {
  const milliseconds = Math.round(seconds * 1000);
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
  const rest = new Date(milliseconds % 3_600_000).toISOString().slice(14, 23);
  return `${hours}:${rest.replace('.', separator)}`;
}
