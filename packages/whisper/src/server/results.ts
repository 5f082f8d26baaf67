// Results, in the shapes of OpenAI's API.
import {
  type Segment,
  type Subtitles,
  type Transcription,
  toCues,
  toSrt,
  toVtt,
} from '../index.ts';
import type { Order } from './fields.ts';
import { json, type Reply } from './reply.ts';

const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}ー\u3000-\u303f\uff00-\uff65]`;
const NO_SPACE = new RegExp(`${UNSPACED} ${UNSPACED}`, 'u');
const NAMES = new Intl.DisplayNames('en', { type: 'language' });
/** `seek` counts the frames of the spectrogram. */
const FRAMES_PER_SECOND = 100;

/** @internal A segment's text, with the space that joins it to the one before. */
export function spaced({ text }: Segment, before: Segment | undefined): string {
  if (!before) return text;
  return NO_SPACE.test(`${before.text.at(-1)} ${text[0]}`) ? text : ` ${text}`;
}

/** @internal */
export function subtitlesOf(subtitles: Subtitles): { srt: string; vtt: string } {
  const cues = toCues(subtitles);
  return { srt: toSrt(cues), vtt: toVtt(cues) };
}

/** @internal A file whose channels all hold the same sound has one speaker, and not several. */
export function isEcho(segment: Segment, before: Segment | undefined): boolean {
  return (
    segment.channel !== before?.channel &&
    segment.text === before?.text &&
    Math.abs(segment.start - before.start) < 0.5
  );
}

/** @internal The speakers are the channels, from A on. */
export function speakerSegment({ start, end, text, channel = 0 }: Segment, index: number): object {
  const speaker = channel < 26 ? String.fromCharCode(65 + channel) : `${channel + 1}`;
  return { type: 'transcript.text.segment', id: `seg_${index}`, start, end, text, speaker };
}

/** @internal */
export function joined(segments: Segment[]): string {
  return segments.map((segment, at) => spaced(segment, segments[at - 1])).join('');
}

function verbose(result: Transcription, { granularities, options }: Order): object {
  const { segments, duration } = result;
  const language = options.task === 'translate' ? 'en' : result.language;
  return {
    task: options.task,
    language: language === 'und' ? 'unknown' : NAMES.of(language)?.toLowerCase(),
    duration,
    ...(granularities.includes('segment') && {
      segments: segments.map((segment, id) => ({
        id,
        seek: Math.round(segment.start * FRAMES_PER_SECOND),
        start: segment.start,
        end: segment.end,
        text: spaced(segment, segments[id - 1]),
        tokens: segment.tokens,
        temperature: segment.temperature,
        avg_logprob: segment.avgLogprob,
        compression_ratio: segment.compressionRatio,
        no_speech_prob: segment.noSpeechProb,
      })),
    }),
    ...(granularities.includes('word') && {
      words: segments
        .flatMap(({ words = [] }) => words)
        .map(({ text, start, end }) => ({ word: text, start, end })),
    }),
  };
}

function diarized({ segments: all, duration }: Transcription, { options }: Order): object {
  const segments = all.filter((segment, at) => !isEcho(segment, all[at - 1]));
  return {
    task: options.task,
    duration,
    text: joined(segments),
    segments: segments.map(speakerSegment),
  };
}

/** @internal */
export function render(result: Transcription, order: Order): Reply {
  const { format } = order;
  const { text, duration, warnings } = result;
  if (format === 'text') return { type: 'text/plain', body: `${text}\n` };
  if (format === 'srt') return { type: 'text/plain', body: toSrt(toCues(result)) };
  if (format === 'vtt') return { type: 'text/vtt', body: toVtt(toCues(result)) };
  return json({
    text,
    ...(format === 'verbose_json' && verbose(result, order)),
    ...(format === 'diarized_json' && diarized(result, order)),
    ...(order.subtitles && { subtitles: subtitlesOf(result) }),
    ...(warnings.length > 0 && { warnings }),
    usage: { type: 'duration', seconds: Math.ceil(duration) },
  });
}
