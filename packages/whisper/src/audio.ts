import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import type { Audio, SampleFormat } from '#binding';
import { runJob } from '../../core/src/job.ts';
import * as is from '../../core/src/validate.ts';
import { native } from './native.ts';
import type { AbortOptions, AudioInput, PcmBytes, PcmSamples } from './types.ts';

/** @internal An input whose shape has been checked. */
export type CheckedAudio = { path: string } | { bytes: Uint8Array; format?: SampleFormat };

const MONO_16_KHZ: SampleFormat = { int16: false, rate: 16_000, channels: 1 };
/** About a millisecond of copying. */
const BYTES_PER_TURN = 2 << 20;

/** @internal The rates that can be resampled. */
export const sampleRate: is.Check<number> = is.integer(1_000, 768_000);

/** The bytes of a `Uint8Array` or an `ArrayBuffer`, without a copy. */
function asBytes(value: unknown): Uint8Array | undefined {
  if (types.isAnyArrayBuffer(value)) return new Uint8Array(value);
  return types.isUint8Array(value) ? value : undefined;
}

function bytesOf(view: ArrayBufferView): Uint8Array {
  // A view of a transferred buffer is empty, and cannot be viewed again.
  if (view.byteLength === 0) return new Uint8Array();
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** @internal Checks the shape of an input. Its content is checked as it is read. */
export function checkAudio(audio: unknown, name: string): CheckedAudio {
  if (typeof audio === 'string' && /^https?:\/\//i.test(audio)) {
    throw is.invalid(name, 'a local file; fetch a URL yourself and pass its bytes', audio);
  }
  if (typeof audio === 'string' && audio !== '') return { path: audio };
  if (audio instanceof URL && audio.protocol === 'file:') return { path: fileURLToPath(audio) };
  if (types.isFloat32Array(audio)) return { bytes: bytesOf(audio), format: MONO_16_KHZ };
  const bytes = asBytes(audio);
  if (bytes) return { bytes };
  if (typeof audio === 'object' && audio !== null) {
    if ('pcmF32' in audio) return checkPcmBytes(audio as PcmBytes, name);
    if ('samples' in audio) return checkSamples(audio as PcmSamples, name);
  }
  const forms =
    "a path, an audio file's bytes, a Float32Array of 16 kHz mono, { pcmF32 } or { samples, sampleRate, channels }";
  throw is.invalid(name, forms, audio);
}

function checkPcmBytes(audio: PcmBytes, name: string): CheckedAudio {
  is.checkOptions(audio, { pcmF32: (value) => value }, name);
  const bytes = asBytes(audio.pcmF32);
  if (!bytes) throw is.invalid(`${name}.pcmF32`, 'a Uint8Array or an ArrayBuffer', audio.pcmF32);
  if (bytes.length % 4 !== 0) {
    throw is.invalid(`the length of ${name}.pcmF32`, 'a multiple of 4 bytes', bytes.length);
  }
  return { bytes, format: MONO_16_KHZ };
}

function checkSamples(audio: PcmSamples, name: string): CheckedAudio {
  const schema = { samples: (value: unknown) => value, sampleRate, channels: is.integer(1, 64) };
  const { samples, channels = 1 } = is.checkOptions(audio, schema, name);
  const int16 = types.isInt16Array(samples);
  if (!int16 && !types.isFloat32Array(samples)) {
    throw is.invalid(`${name}.samples`, 'a Float32Array or an Int16Array', samples);
  }
  if (samples.length % channels !== 0) {
    const expected = `a multiple of channels (${channels})`;
    throw is.invalid(`the length of ${name}.samples`, expected, samples.length);
  }
  const rate = sampleRate(audio.sampleRate, `${name}.sampleRate`);
  return { bytes: bytesOf(samples), format: { int16, rate, channels } };
}

/** Shared by all calls, because the event loop is. */
let copiedSincePause = 0;

/** @internal Copies an input into native memory, pausing so that the event loop keeps turning. */
export async function upload(audio: CheckedAudio, signal?: AbortSignal): Promise<Audio> {
  if ('path' in audio) return native.audioFromPath(audio.path);
  const target = native.audioFromBytes(audio.bytes.length, audio.format);
  for (let offset = 0; offset < audio.bytes.length; offset += BYTES_PER_TURN) {
    while (copiedSincePause >= BYTES_PER_TURN) await pause();
    signal?.throwIfAborted();
    const slice = audio.bytes.subarray(offset, offset + BYTES_PER_TURN);
    native.appendAudio(target, slice);
    copiedSincePause += slice.length;
  }
  return target;
}

let turn: Promise<void> | undefined;

function pause(): Promise<void> {
  turn ??= nextTurn().then(() => {
    copiedSincePause = 0;
    turn = undefined;
  });
  return turn;
}

/**
 * Decodes any input to mono 16 kHz samples, which take 230 MB an hour. Transcribing does not need
 * this; it is for cutting audio with {@link PcmTools.slice | Pcm.slice}.
 *
 * @example
 * ```ts
 * const samples = await decodeAudio('speech.wav');
 * Math.floor(samples.length / 16_000); // => 3
 * ```
 */
export async function decodeAudio(
  audio: AudioInput,
  options?: AbortOptions,
): Promise<Float32Array> {
  const { signal } = is.checkOptions(options, { signal: is.signal });
  const input = await upload(checkAudio(audio, 'audio'), signal);
  return runJob(() => native.decodeAudio(input), signal);
}
