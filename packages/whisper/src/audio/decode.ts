import { runJob } from '../../../core/src/job.ts';
import * as is from '../../../core/src/validate.ts';
import { native } from '../native.ts';
import type { AbortOptions, AudioInput } from '../types.ts';
import { checkAudio } from './check.ts';
import { INPUT_SCHEMA, type InputOptions, planInput } from './options.ts';
import { uploadMixed } from './upload.ts';

/**
 * Decodes any input to mono 16 kHz samples, which take 230 MB an hour. Transcribing does not need
 * this; it is for working on the samples yourself, as with {@link PcmTools.slice | Pcm.slice}.
 *
 * @example
 * ```ts
 * const samples = await decodeAudio('speech.wav', { start: 1, end: 3 });
 * samples.length / 16_000; // => 2
 * ```
 */
export async function decodeAudio(
  audio: AudioInput,
  options?: InputOptions & AbortOptions,
): Promise<Float32Array> {
  const { signal, ...given } = is.checkOptions(options, { ...INPUT_SCHEMA, signal: is.signal });
  const input = await uploadMixed(checkAudio(audio, 'audio'), planInput(given), signal);
  return runJob(() => native.decodeAudio(input), signal);
}
