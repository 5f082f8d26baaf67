import * as is from '../../../core/src/validate.ts';

/** How samples that have no header are stored. */
export interface RawFormat {
  /** Little-endian 16-bit integers or 32-bit floats, or the 8-bit µ-law or A-law of telephones. */
  encoding: 's16le' | 'f32le' | 'mulaw' | 'alaw';
  /** Frames per second, from 1,000 to 768,000. */
  sampleRate: number;
  /** How many channels are interleaved, up to 64. Default 1. */
  channels?: number;
}

/** Which sound of an input is read. */
export interface InputOptions {
  /** Says that the bytes are samples in this format, with no header. */
  raw?: RawFormat;
  /** The audio track of a file that has several, counted from 0. Default: the one that a player would choose. */
  track?: number;
  /** The second at which to start. Times in the result still count from the start of the recording. Default 0. */
  start?: number;
  /** The second at which to stop. Default: the end of the recording. */
  end?: number;
}

const MAX_SECONDS = 1e9;

/** @internal The rates that can be resampled. */
export const sampleRate: is.Check<number> = is.integer(1_000, 768_000);
/** @internal */
export const channelCount: is.Check<number> = is.integer(1, 64);
const encoding = is.oneOf('s16le', 'f32le', 'mulaw', 'alaw');

/** @internal */
export const rawFormat: is.Check<Required<RawFormat>> = (value, name) => {
  const schema = { encoding, sampleRate, channels: channelCount };
  const given = is.checkOptions(value as RawFormat, schema, name);
  return {
    encoding: encoding(given.encoding, `${name}.encoding`),
    sampleRate: sampleRate(given.sampleRate, `${name}.sampleRate`),
    channels: given.channels ?? 1,
  };
};

/** @internal The rate that the command and the server assume: µ-law and A-law are telephones'. */
export function usualRate(name: string): number {
  return name.endsWith('law') ? 8_000 : 16_000;
}

/** @internal What a `Float32Array` holds. */
export const MONO_16_KHZ: Required<RawFormat> = {
  encoding: 'f32le',
  sampleRate: 16_000,
  channels: 1,
};

/** @internal */
export const INPUT_SCHEMA: is.Schema<InputOptions> = {
  raw: rawFormat,
  track: is.integer(0, 65_535),
  start: is.number(0, MAX_SECONDS),
  end: is.number(0, MAX_SECONDS),
};

/** @internal Takes the input options out of options that have been checked one by one. */
export function planInput({ raw, track, start = 0, end }: InputOptions): InputOptions {
  if (end !== undefined && end <= start) throw is.invalid('end', `after start (${start})`, end);
  return { raw: raw && rawFormat(raw, 'raw'), track, start, end };
}
