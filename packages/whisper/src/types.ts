/** Mono 16 kHz samples as bytes, as `ffmpeg -ar 16000 -ac 1 -f f32le` writes them. */
export interface PcmBytes {
  /** Little-endian 32-bit floats from -1 to 1. */
  pcmF32: Uint8Array | ArrayBuffer;
}

/** Samples at any rate, with any number of channels. */
export interface PcmSamples {
  /** Floats from -1 to 1, or 16-bit integers. Channels are interleaved. */
  samples: Float32Array | Int16Array;
  /** Frames per second, from 1,000 to 768,000. */
  sampleRate: number;
  /** How many channels to mix down. Default 1. */
  channels?: number;
}

/**
 * Audio in any accepted form: the path or `file:` URL of an audio file; the file's bytes, in memory
 * or as a `Blob`, a stream or a `Response`; a `Float32Array` of mono 16 kHz samples; or raw samples
 * with their format.
 *
 * Files may be WAV, FLAC, MP3, M4A/MP4, AAC, Ogg Vorbis, Ogg Opus or WebM, and most other formats if
 * ffmpeg is installed. A path is read as it is needed. A stream is first read to its end, into a
 * temporary file. Memory is copied a slice at a time, so leave it unchanged until the call settles.
 */
export type AudioInput =
  | string
  | URL
  | Uint8Array
  | ArrayBuffer
  | Blob
  | Response
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>
  | Float32Array
  | PcmBytes
  | PcmSamples;

/** A word and when it was spoken. In Chinese, Japanese, Thai, Lao and Burmese it is one token. */
export interface Word {
  /** The word with its punctuation. */
  text: string;
  /** Seconds from the start of the audio. */
  start: number;
  /** Seconds from the start of the audio. */
  end: number;
  /** How sure the model was, from 0 to 1. */
  probability: number;
}

/** One reading of a window of up to 30 s. */
export interface Alternative {
  /** The text of the whole window. */
  text: string;
  /** The ids of its text tokens. */
  tokens: number[];
  /** The mean log-probability of its tokens. */
  avgLogprob: number;
}

/** A stretch of speech, usually a sentence or a clause. Its scores are those of its 30 s window. */
export interface Segment {
  /** Seconds from the start of the audio. */
  start: number;
  /** Seconds from the start of the audio, and never past its end. */
  end: number;
  /** What was said, with no space at either end. */
  text: string;
  /** The ids of the text tokens. */
  tokens: number[];
  /** The code of the language that was spoken. */
  language: string;
  /** The model's probability that the window holds no speech. */
  noSpeechProb: number;
  /** The mean log-probability of the window's tokens. Below -1 the text is doubtful. */
  avgLogprob: number;
  /** How well the window's text compresses. Above 2.4 it probably repeats itself. */
  compressionRatio: number;
  /** The temperature that gave the text. 0 unless it was sampled. */
  temperature: number;
  /** With `channels: 'separate'`, the channel that it was said on. 0 is the left one. */
  channel?: number;
  /** Present with `wordTimestamps`. */
  words?: Word[];
  /** With `numHypotheses` above 1, the readings of the window, best first. */
  alternatives?: Alternative[];
}

/** The result for one input. It is plain data, and survives `JSON.stringify`. */
export interface Transcription {
  /** All the text. Empty if nothing was said. */
  text: string;
  /** The code of the language, given or detected; `'und'` if there was no speech to judge by. */
  language: string;
  /** How sure the detection was, from 0 to 1. 1 if the language was given. */
  languageProbability: number;
  /** The length of the audio in seconds. With `start` or `end`, the length of that stretch. */
  duration: number;
  /** The text with its times, in order. */
  segments: Segment[];
  /** What may have spoilt the result, such as damage in the file or a silent track. Usually empty. */
  warnings: string[];
}

/** How far a transcription has come. */
export interface Progress {
  /** Which input of a batch this is about. 0 outside a batch. */
  index: number;
  /** The seconds of that input that are done. The last report has `position === duration`. */
  position: number;
  /** Its length in seconds. A file that states none, as browsers record, has it only at the end. */
  duration: number | undefined;
}

/** What language a recording is in. */
export interface LanguageDetection {
  /** The likeliest code, or `'und'` if there is no speech. */
  language: string;
  /** Its probability, from 0 to 1. */
  probability: number;
  /** The probability of each language, likeliest first. */
  probabilities: Record<string, number>;
}

/** Options of a call that can only be stopped. */
export interface AbortOptions {
  /** Stops the call, which rejects with the signal's reason. */
  signal?: AbortSignal;
}
