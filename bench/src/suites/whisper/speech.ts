// The recordings: the corpus that NIF_CORPUS names, or else the package's synthesised fixtures.
import { appendFileSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeAudio } from '@nif/whisper';
import { loadCorpus, scoredClips } from '../../../../packages/whisper/test/support/corpus.ts';
import { errorRate } from '../../../../packages/whisper/test/support/wer.ts';
import { repository } from '../../harness/paths.ts';
import type { Heard } from './sides/protocol.ts';

export interface Recording {
  path: string;
  seconds: number;
  language: string;
  transcript: string;
}

export const RATE = 16_000;
const SHORT_SECONDS = 11;
const PAUSE = new Float32Array(0.3 * RATE);
/** No working recogniser comes near this on clean speech, and a broken one is far above it. */
const WORST_ERROR_PERCENT = 40;

const inPackage = (path: string): string => join(repository, 'packages', 'whisper', path);

export const SENTENCE: Recording = {
  path: inPackage('examples/files/speech.wav'),
  seconds: 3.54,
  language: 'en',
  transcript: 'The weather is nice today, so we will walk to the park.',
};

const STORY: Recording = {
  path: inPackage('test/fixtures/story.opus'),
  seconds: 62.7,
  language: 'en',
  transcript: readFileSync(inPackage('test/fixtures/story.txt'), 'utf8'),
};

/** Every recording with a trusted transcript. Empty without a corpus. */
export const CORPUS: Recording[] = scoredClips(loadCorpus());

const SHORT = CORPUS.filter(
  ({ seconds, language }) => seconds < SHORT_SECONDS && language === 'en',
);

/** English clips, taken at even steps through the corpus. */
export function shortClips(count: number): Recording[] {
  const clip = (_: unknown, index: number) => SHORT[Math.floor((index * SHORT.length) / count)];
  return Array.from({ length: count }, clip).map((found) => found ?? SENTENCE);
}

function shorts(samples: Float32Array): Buffer {
  const clipped = (sample: number): number => Math.max(-1, Math.min(1, sample)) * 32_767;
  return Buffer.from(Int16Array.from(samples, clipped).buffer);
}

/** Writes `copies` of some 16-bit samples as one WAV file. */
function writeWav(path: string, samples: Buffer, copies: number): void {
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  const fields = [16, 0x1_0001, RATE, 2 * RATE, 0x10_0002];
  for (const [index, field] of fields.entries()) header.writeUInt32LE(field, 16 + 4 * index);
  header.writeUInt32LE(36 + copies * samples.length, 4);
  header.writeUInt32LE(copies * samples.length, 40);
  writeFileSync(path, header);
  for (let copy = 0; copy < copies; copy++) appendFileSync(path, samples);
}

/** Every English recording, those with a transcript by a larger recogniser too: ten minutes. */
const ENGLISH: Recording[] = loadCorpus().filter(
  (clip) => clip.language === 'en' && !clip.sameSpeechAs && clip.transcriptKind !== 'none',
);

/** Those of `clips` that fit into `seconds`. Without a corpus it is a sentence or the story. */
export function english(seconds: number, clips: Recording[] = ENGLISH): Recording[] {
  let left = seconds;
  const fitting = clips.filter((clip) => {
    const needed = clip.seconds + PAUSE.length / RATE;
    if (needed > left) return false;
    left -= needed;
    return true;
  });
  return fitting.length > 0 ? fitting : [seconds < STORY.seconds ? SENTENCE : STORY];
}

/** The clips as one WAV file, with a short pause after each. */
export async function joined(folder: string, clips: Recording[]): Promise<Recording> {
  const parts = await Promise.all(clips.map((clip) => decodeAudio(clip.path)));
  const samples = Buffer.concat(parts.flatMap((part) => [part, PAUSE]).map(shorts));
  const path = join(mkdtempSync(join(folder, 'joined-')), 'speech.wav');
  writeWav(path, samples, 1);
  const transcript = clips.map((clip) => clip.transcript).join(' ');
  return { path, seconds: samples.length / 2 / RATE, language: 'en', transcript };
}

/** Short clips joined into a WAV file of at most `seconds`. */
export function longFile(folder: string, seconds: number): Promise<Recording> {
  return joined(folder, english(seconds, SHORT));
}

/** A WAV file in which `speech` starts anew every `period` seconds, with silence between. */
export async function repeated(
  folder: string,
  speech: Recording,
  period: number,
  copies: number,
): Promise<Recording> {
  const samples = new Float32Array(period * RATE);
  samples.set(await decodeAudio(speech.path));
  const path = join(folder, `repeated-${copies}.wav`);
  writeWav(path, shorts(samples), copies);
  const transcript = `${speech.transcript} `.repeat(copies);
  return { path, seconds: period * copies, language: speech.language, transcript };
}

/** The word error rate in percent. Throws if it shows that `who` did not really do the work. */
export function checkedErrors(
  who: string,
  recordings: Recording[],
  heard: Pick<Heard, 'text'>[],
): number {
  const pairs = recordings.map(({ transcript, language }, index) => ({
    reference: transcript,
    hypothesis: heard[index].text,
    language,
  }));
  const percent = 100 * errorRate(pairs);
  if (percent <= WORST_ERROR_PERCENT) return percent;
  throw new Error(`${who} has a word error rate of ${percent}%: ${heard[0].text.slice(0, 300)}`);
}
