import { types } from 'node:util';
import * as is from '../../core/src/validate.ts';
import { sampleRate } from './audio/options.ts';

/** The type of {@link Pcm}. */
export interface PcmTools {
  /**
   * The mono samples from `start` for `duration` seconds, as a view that copies nothing. Bytes are
   * taken as 32-bit floats. A slice that runs past the end stops there; one that starts past it is
   * `INVALID_REQUEST`.
   *
   * @example
   * ```ts
   * Pcm.slice(new Float32Array(48_000), 16_000, 0.5, 2).length; // => 32_000
   * ```
   */
  slice<T extends Float32Array | Int16Array | Uint8Array>(
    samples: T,
    rate: number,
    start: number,
    duration: number,
  ): T;
}

/** Helpers for raw samples. */
export const Pcm: PcmTools = {
  slice(samples, rate, start, duration) {
    const isBytes = types.isUint8Array(samples);
    if (!isBytes && !types.isFloat32Array(samples) && !types.isInt16Array(samples)) {
      throw is.invalid('samples', 'a Float32Array, an Int16Array or a Uint8Array', samples);
    }
    const width = isBytes ? Float32Array.BYTES_PER_ELEMENT : 1;
    if (samples.length % width !== 0) {
      throw is.invalid('the length of samples', 'a multiple of 4 bytes', samples.length);
    }
    sampleRate(rate, 'rate');
    is.number(0)(start, 'start');
    is.number(0)(duration, 'duration');
    // Rounding each edge, not the length, makes slices that touch leave no gap between them.
    const [from, to] = [Math.round(start * rate), Math.round((start + duration) * rate)];
    if (from * width > samples.length) {
      throw is.invalid('start', `within the audio (${samples.length / width / rate} s)`, start);
    }
    return samples.subarray(from * width, to * width) as typeof samples;
  },
};
