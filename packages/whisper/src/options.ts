import { NifError } from '../../core/src/errors.ts';
import * as is from '../../core/src/validate.ts';
import { INPUT_SCHEMA, type InputOptions, planInput } from './audio/options.ts';
import { languageCode } from './languages.ts';
import type { AbortOptions, Progress } from './types.ts';

/** How voice activity detection picks the audio to transcribe. Lengths are in seconds. */
export interface VadOptions {
  /** The probability at which speech starts. It lasts until 0.15 below this. Default 0.5. */
  threshold?: number;
  /** Shorter speech is left out. Default 0. */
  minSpeech?: number;
  /** Shorter pauses are kept. Default 2, or 0.16 when `batched`. */
  minSilence?: number;
  /** How much is kept before and after speech. Default 0.4. */
  padding?: number;
}

/** Options for transcribing. The defaults are those of faster-whisper. */
export interface TranscribeOptions extends InputOptions, AbortOptions {
  /** `'separate'` transcribes each channel alone and merges the segments by time, as for a recorded call. Default `'mix'`. */
  channels?: 'mix' | 'separate';
  /** A code from `model.languages`, a locale or a name: `'de'`, `'de-AT'`, `'German'`. Default `'auto'`, which detects it. */
  language?: string;
  /** Follows a change of language at any pause, for one more encoder pass an utterance. Default false. */
  multilingual?: boolean;
  /** `'translate'` gives English text for speech in any language. Default `'transcribe'`. */
  task?: 'transcribe' | 'translate';
  /** Text to treat as having come before the audio, to set spelling and style. Its last 223 tokens count. */
  initialPrompt?: string;
  /** Text that the transcription must start with, of up to 200 tokens. */
  prefix?: string;
  /** Names and terms to favour in every window. The first 112 tokens always count, and up to 223 may. */
  hotwords?: string | readonly string[];
  /** Gives each window the text before it as context. Default true, but false for distilled models; not possible when `batched`. */
  conditionOnPreviousText?: boolean;
  /** Adds `words` to each segment, for one more decoder pass a window. Default false. */
  wordTimestamps?: boolean;
  /** False gives one segment for each window, for models tuned without timestamps. Default true. */
  withTimestamps?: boolean;
  /**
   * True leaves out all that the voice detector does not take for speech; times still refer to the
   * whole audio. False has the model hear everything. Unset, steady noise is skipped, and the model
   * must be sure of words that the detector misses, such as sung ones. Default: true when `batched`.
   */
  vad?: boolean | VadOptions;
  /** Cuts long audio at pauses and transcribes several pieces at once, without context between them. Default false. */
  batched?: boolean;
  /** How many windows run at once in a batch or when `batched`, from 1 to 64. The default suits the device. */
  batchSize?: number;
  /** The width of the beam search, from 1 (greedy) to 64. Default 5, or 1 when sampling. */
  beamSize?: number;
  /** The search ends when `beamSize` times this many readings have finished. Default 1. */
  patience?: number;
  /** The power of a reading's length that its score is divided by. Higher favours longer text. Default 1. */
  lengthPenalty?: number;
  /** Above 1, makes tokens that were already produced less likely. Default 1. */
  repetitionPenalty?: number;
  /** Forbids repeating any run of this many tokens in a window. Default 0, which is off. */
  noRepeatNgramSize?: number;
  /** Above 0, samples tokens at this temperature. Default 0, or 1 if `samplingTopk` asks for sampling. */
  samplingTemperature?: number;
  /** Samples among this many of the likeliest tokens: 0 is all, and 1 is no sampling. Default: all. */
  samplingTopk?: number;
  /** Forbids a window's text to start with a blank or to end at once. Default true. */
  suppressBlank?: boolean;
  /** Token ids that are never produced. -1 stands for the model's list of non-speech symbols. Default `[-1]`. */
  suppressTokens?: readonly number[];
  /** The most tokens to produce in a window, timestamps included. The decoder allows 224, the default. */
  maxLength?: number;
  /** How many readings of each window to return in `alternatives`, up to `beamSize` unless sampling. Default 1. */
  numHypotheses?: number;
  /** The latest that a window's first segment may start, in steps of 20 ms. Default 50. */
  maxInitialTimestampIndex?: number;
  /** Tried in turn on a window whose text fails a threshold. `[]` for none. Default `[0.2, 0.4, 0.6, 0.8, 1]`. */
  fallbackTemperatures?: readonly number[];
  /** How many samples to choose from at each fallback temperature. Default 5. */
  bestOf?: number;
  /** Text that compresses better than this fails. `null` for no check. Default 2.4. */
  compressionRatioThreshold?: number | null;
  /** Text with a lower mean log-probability fails. `null` for no check. Default -1. */
  logprobThreshold?: number | null;
  /** A window with a higher `noSpeechProb` may be skipped as silence. `null` never skips sound. Default 0.6. */
  noSpeechThreshold?: number | null;
  /** Called after each window or group of windows. If it throws, the call rejects with that error. */
  onProgress?: (progress: Progress) => void;
}

const MAX_WIDTH = 64;
const MAX_NEW_TOKENS = 224;
const MAX_TOKEN_ID = 2 ** 31 - 1;
/** Far more text than any prompt holds, and little enough to tokenise at once. */
const MAX_TEXT_CHARS = 20_000;

function orNull(check: is.Check<number>): is.Check<number | null> {
  return (value, name) => (value === null ? null : check(value, name));
}

const VAD_SCHEMA: is.Schema<VadOptions> = {
  threshold: is.number(0, 1),
  minSpeech: is.number(0, 60),
  minSilence: is.number(0, 60),
  padding: is.number(0, 10),
};

const SCHEMA: is.Schema<TranscribeOptions> = {
  language: is.string,
  multilingual: is.boolean,
  task: is.oneOf('transcribe', 'translate'),
  initialPrompt: is.string,
  prefix: is.string,
  hotwords: (value, name) =>
    (Array.isArray(value) ? is.arrayOf(is.string) : is.string)(value, name),
  conditionOnPreviousText: is.boolean,
  wordTimestamps: is.boolean,
  withTimestamps: is.boolean,
  vad: is.check('true, false or an object', (v) => typeof v === 'boolean' || typeof v === 'object'),
  batched: is.boolean,
  batchSize: is.integer(1, MAX_WIDTH),
  beamSize: is.integer(1, MAX_WIDTH),
  patience: is.number(0.1, 10),
  lengthPenalty: is.number(-10, 10),
  repetitionPenalty: is.number(0.01, 100),
  noRepeatNgramSize: is.integer(0, MAX_NEW_TOKENS),
  samplingTemperature: is.number(0, 10),
  samplingTopk: is.integer(0, MAX_TOKEN_ID),
  suppressBlank: is.boolean,
  suppressTokens: is.arrayOf(is.integer(-1, MAX_TOKEN_ID)),
  maxLength: is.integer(1, 2 * MAX_NEW_TOKENS),
  numHypotheses: is.integer(1, MAX_WIDTH),
  maxInitialTimestampIndex: is.integer(0, 1500),
  fallbackTemperatures: is.arrayOf(is.number(0.01, 10)),
  bestOf: is.integer(1, MAX_WIDTH),
  compressionRatioThreshold: orNull(is.number(0, 1000)),
  logprobThreshold: orNull(is.number(-1000, 0)),
  noSpeechThreshold: orNull(is.number(0, 1)),
  channels: is.oneOf('mix', 'separate'),
  ...INPUT_SCHEMA,
  onProgress: is.callback,
  signal: is.signal,
};

/** @internal What the options' meanings and defaults depend on. */
export interface ModelTraits {
  languages: readonly string[];
  /** Its decoder was cut down, and was not trained with earlier text as context. */
  distilled: boolean;
  /** It was tuned for transcription alone. */
  turbo: boolean;
}

const ANY_MODEL: ModelTraits = { languages: [], distilled: false, turbo: false };
const NO_TRANSLATION =
  'turbo models were not trained to translate, and mostly keep the spoken language; use large-v3 or medium';

/** @internal A call's checked options. */
export interface Call extends Pick<TranscribeOptions, 'onProgress' | 'signal' | 'batchSize'> {
  /** What the native `Settings` are read from. */
  settings: string;
  input: InputOptions;
  separateChannels: boolean;
  /** What every result of the call is to warn of. */
  warnings: string[];
}

/** @internal Checks the options, and fills in the defaults. */
export function planCall(
  options: TranscribeOptions | undefined,
  model: ModelTraits = ANY_MODEL,
): Call {
  const { onProgress, signal, channels, raw, track, start, end, ...given } = is.checkOptions(
    options,
    SCHEMA,
  );
  given.language &&= languageCode(given.language, model.languages);
  const { batched = false, vad = batched } = given;
  if (batched && given.conditionOnPreviousText) {
    throw conflict('batched windows run side by side, so conditionOnPreviousText cannot be true');
  }
  if (given.multilingual && given.language !== undefined) {
    throw conflict('multilingual detects the language of each window, so leave language unset');
  }
  const settings = {
    multilingual: false,
    conditionOnPreviousText: !model.distilled,
    wordTimestamps: false,
    withTimestamps: true,
    lengthPenalty: 1,
    repetitionPenalty: 1,
    noRepeatNgramSize: 0,
    suppressBlank: true,
    suppressTokens: [-1],
    maxInitialTimestampIndex: 50,
    fallbackTemperatures: [0.2, 0.4, 0.6, 0.8, 1],
    bestOf: 5,
    compressionRatioThreshold: 2.4,
    logprobThreshold: -1,
    noSpeechThreshold: 0.6,
    ...given,
    ...planSearch(given),
    batched,
    screen: given.vad === undefined && !batched,
    translate: given.task === 'translate',
    initialPrompt: (given.initialPrompt ?? '').slice(-MAX_TEXT_CHARS),
    prefix: (given.prefix ?? '').slice(0, MAX_TEXT_CHARS),
    hotwords: [given.hotwords ?? []].flat().join(', ').slice(0, MAX_TEXT_CHARS),
    maxLength: Math.min(given.maxLength ?? MAX_NEW_TOKENS, MAX_NEW_TOKENS),
    vad: vad === false ? null : planVad(vad === true ? {} : vad, batched),
  };
  return {
    settings: toNativeJson(settings),
    batchSize: given.batchSize,
    input: planInput({ raw, track, start, end }),
    separateChannels: channels === 'separate',
    warnings: model.turbo && settings.translate ? [NO_TRANSLATION] : [],
    onProgress,
    signal,
  };
}

/** @internal JSON without the lone surrogates that Rust's strings cannot hold. */
export function toNativeJson(value: object): string {
  return JSON.stringify(value, (_, each) =>
    typeof each === 'string' ? Buffer.from(each).toString() : each,
  );
}

function planVad(options: VadOptions, batched: boolean): Required<VadOptions> {
  const defaults = { threshold: 0.5, minSpeech: 0, minSilence: batched ? 0.16 : 2, padding: 0.4 };
  return { ...defaults, ...is.checkOptions(options, VAD_SCHEMA, 'vad') };
}

function planSearch(given: TranscribeOptions): TranscribeOptions {
  const { samplingTopk, numHypotheses = 1, patience = 1 } = given;
  const temperature = given.samplingTemperature ?? ((samplingTopk ?? 1) === 1 ? 0 : 1);
  const sampling = temperature > 0 && samplingTopk !== 1;
  const { beamSize = sampling ? 1 : Math.max(5, numHypotheses) } = given;
  const finished = Math.round(beamSize * Math.min(patience, 1));
  if ((beamSize > 1 || !sampling) && numHypotheses > Math.max(finished, 1)) {
    const expected = `at most ${Math.max(finished, 1)}, the readings that beamSize and patience allow`;
    throw is.invalid('numHypotheses', expected, numHypotheses);
  }
  return {
    beamSize,
    numHypotheses,
    // The search must wait for at least one reading.
    patience: Math.max(patience, 1 / beamSize),
    samplingTemperature: sampling ? Math.max(temperature, 0.01) : 0,
    samplingTopk: sampling ? (samplingTopk ?? 0) : 1,
  };
}

function conflict(message: string): NifError {
  return new NifError('INVALID_REQUEST', message);
}
