import { types } from 'node:util';
import {
  bytesOf,
  holdErrors,
  isStreamed,
  localPath,
  type Streamed,
} from '../../../core/src/input.ts';
import * as is from '../../../core/src/validate.ts';
import type { PcmBytes, PcmSamples } from '../types.ts';
import { channelCount, MONO_16_KHZ, type RawFormat, sampleRate } from './options.ts';

/** @internal An input whose shape has been checked. */
export type CheckedAudio =
  { path: string } | { bytes: Uint8Array; format?: RawFormat } | { stream: Streamed };

/** @internal The bytes of a `Uint8Array` or an `ArrayBuffer`, without a copy. */
export function asBytes(value: unknown): Uint8Array | undefined {
  return types.isAnyArrayBuffer(value) || types.isUint8Array(value) ? bytesOf(value) : undefined;
}

/** @internal Checks the shape of an input. Its content is checked as it is read. */
export function checkAudio(audio: unknown, name: string): CheckedAudio {
  if (typeof audio === 'string' || audio instanceof URL) return { path: localPath(audio, name) };
  if (types.isFloat32Array(audio)) return { bytes: bytesOf(audio), format: MONO_16_KHZ };
  const bytes = asBytes(audio);
  if (bytes) return { bytes };
  if (isStreamed(audio)) {
    holdErrors(audio);
    return { stream: audio };
  }
  if (typeof audio === 'object' && audio !== null) {
    if ('pcmF32' in audio) return checkPcmBytes(audio as PcmBytes, name);
    if ('samples' in audio) return checkSamples(audio as PcmSamples, name);
  }
  const forms =
    "a path, an audio file's bytes, a stream, a Blob, a Response, a Float32Array of 16 kHz mono, { pcmF32 } or { samples, sampleRate, channels }";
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
  const schema = { samples: (value: unknown) => value, sampleRate, channels: channelCount };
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
  const encoding = int16 ? 's16le' : 'f32le';
  return { bytes: bytesOf(samples), format: { encoding, sampleRate: rate, channels } };
}
