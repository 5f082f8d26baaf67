import * as is from '../../../core/src/validate.ts';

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
  /** The channel that it was said on. {@link toCues} never puts two channels in one cue. */
  channel?: number;
  /** The lines of `text`, from {@link toCues}. The writers keep the line breaks in the `text` of a cue that has them. */
  readonly lines?: readonly string[];
}

/** What the writers take: a {@link Transcription}, or a list of segments. */
export type Subtitles =
  | readonly Cue[]
  | {
      /** The cues, in order. */
      segments: readonly Cue[];
    };

/** A blank line would end the cue, and a control character has no business in a terminal. */
function oneLine(text: string): string {
  return text.replace(/[ \p{Cc}\u2028\u2029]+/gu, ' ').trim();
}

function checkCue(value: unknown, name: string): Cue {
  if (typeof value !== 'object' || value === null)
    throw is.invalid(name, '{ start, end, text }', value);
  const cue = value as Cue;
  const start = is.number(0, 1e9)(cue.start, `${name}.start`);
  const end = is.number(start, 1e9)(cue.end, `${name}.end`);
  const text = is.string(cue.text, `${name}.text`);
  return {
    start,
    end,
    text: oneLine(text),
    words: cue.words && is.arrayOf(checkCue)(cue.words, `${name}.words`),
    channel: cue.channel,
    lines: Array.isArray(cue.lines) ? text.split('\n').map(oneLine).filter(Boolean) : undefined,
  };
}

/** @internal The cues that have text, which is now on one line. */
export function checkCues(subtitles: Subtitles): Cue[] {
  const list = Array.isArray(subtitles)
    ? subtitles
    : (subtitles as { segments?: unknown })?.segments;
  return is
    .arrayOf(checkCue)(list, 'segments')
    .filter((cue) => cue.text !== '');
}
