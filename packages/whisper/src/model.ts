import type { ModelHandle } from '#binding';
import { NifError } from '../../core/src/errors.ts';
import { runJob } from '../../core/src/job.ts';
import * as is from '../../core/src/validate.ts';
import { type CheckedAudio, checkAudio } from './audio/check.ts';
import { decodeChunks, type LiveSource } from './audio/feed.ts';
import { INPUT_SCHEMA, type InputOptions, planInput } from './audio/options.ts';
import { uploadMixed } from './audio/upload.ts';
import { LIVE_SCHEMA, LiveSessions } from './live/sessions.ts';
import type { LiveOptions, LivePiece } from './live/types.ts';
import { native } from './native.ts';
import { type ModelTraits, planCall, type TranscribeOptions } from './options.ts';
import { collect, runCall, trimmed, UNDETERMINED } from './session.ts';
import type {
  AbortOptions,
  AudioInput,
  LanguageDetection,
  Segment,
  Transcription,
} from './types.ts';
import type { Update } from './update.ts';

const MAX_CALLS = 1024;

/** What `loadModel` found out beside the native facts. */
interface Loaded extends Omit<ModelTraits, 'languages'> {
  path: string;
  device: 'cpu' | 'cuda';
}

/** A call's place among those in progress. */
interface Ticket {
  /** Fires with the caller's signal, and when the model is closed. */
  signal: AbortSignal;
  release(): void;
}

/**
 * A loaded model, from {@link loadModel}. Any number of calls may be in progress, up to 1,024; they
 * take turns window by window, on threads of the model's own. Live sessions and recordings of up to
 * a minute go before longer ones.
 */
export class WhisperModel implements AsyncDisposable {
  /** The CTranslate2 folder that was loaded. */
  readonly path: string;
  /** Where the model runs. */
  readonly device: 'cpu' | 'cuda';
  /** The codes that `language` accepts. */
  readonly languages: readonly string[];
  /** False for an English-only model. */
  readonly multilingual: boolean;
  /** The mel bins that the encoder takes: 80, or 128 from large-v3 on. */
  readonly mels: number;
  /** How many threads inference uses. */
  readonly threads: number;
  /** Whether the tuned kernels are in use. They need int8 and a CPU that they were written for. */
  readonly tunedKernels: boolean;

  readonly #handle: ModelHandle;
  readonly #traits: ModelTraits;
  readonly #batchSize: number;
  readonly #live: LiveSessions;
  readonly #calls = new Set<AbortController>();
  #closing: Promise<void> | undefined;

  private constructor(handle: unknown, { path, device, ...traits }: Loaded) {
    this.#handle = handle as ModelHandle;
    const facts = native.modelFacts(this.#handle);
    this.path = path;
    this.device = device;
    this.languages = Object.freeze(facts.languages);
    this.multilingual = facts.multilingual;
    this.mels = facts.mels;
    this.threads = facts.threads;
    this.tunedKernels = facts.tunedKernels;
    this.#traits = { ...traits, languages: this.languages };
    this.#batchSize = facts.batchSize;
    this.#live = new LiveSessions(this.#handle, facts.batchSize);
  }

  /** @internal */
  static wrap(handle: ModelHandle, loaded: Loaded): WhisperModel {
    return new WhisperModel(handle, loaded);
  }

  /**
   * Transcribes audio of any length. Time grows with each 30 s begun; memory does not, if the audio
   * is a path or a stream.
   *
   * @example
   * ```ts
   * const model = await loadModel('openai/whisper-tiny');
   * const { segments } = await model.transcribe('speech.wav', { wordTimestamps: true });
   * segments[0].words[1].text; // => 'weather'
   * await model.close();
   * ```
   */
  async transcribe(audio: AudioInput, options?: TranscribeOptions): Promise<Transcription> {
    const [result] = await collect(this.#run([checkAudio(audio, 'audio')], options, false));
    return result;
  }

  /**
   * Transcribes many inputs, several at once, which is faster than one by one. Each has its own
   * language. Only `batchSize` of them are held in native memory at a time. If one is bad the call
   * rejects, and the message starts with its index.
   *
   * @example
   * ```ts
   * await using model = await loadModel('openai/whisper-tiny');
   * const results = await model.transcribeBatch(['speech.wav', new Float32Array(16_000)]);
   * results.map(({ language }) => language); // => ['en', 'und']
   * ```
   */
  async transcribeBatch(
    inputs: readonly AudioInput[],
    options?: TranscribeOptions,
  ): Promise<Transcription[]> {
    return collect(this.#run(is.arrayOf(checkAudio)(inputs, 'inputs'), options, true));
  }

  /**
   * Yields segments as each window is finished. Work goes on only while they are taken, and leaving
   * the loop ends it.
   *
   * @example
   * ```ts
   * await using model = await loadModel('openai/whisper-tiny');
   * for await (const { text } of model.stream('speech.wav')) {
   *   text; // => /walk to the park/
   * }
   * ```
   */
  async *stream(
    audio: AudioInput,
    options?: TranscribeOptions,
  ): AsyncGenerator<Segment, void, void> {
    for await (const update of this.#run([checkAudio(audio, 'audio')], options, false)) {
      for (const segment of update.segments) {
        options?.signal?.throwIfAborted();
        yield trimmed(segment);
      }
    }
  }

  /**
   * Captions audio as it arrives. Final pieces never change, and joined they are the transcript. A
   * piece that is not final is a guess at what follows them, and the next piece replaces it.
   *
   * Silence costs almost nothing, and a pause of half a second makes the words before it final. No
   * audio is ever dropped: if the machine falls behind, each step takes in more, and `source` is not
   * read while 30 s are waiting. Leaving the loop closes `source`.
   *
   * @example
   * ```ts
   * await using model = await loadModel('openai/whisper-tiny');
   * const chunks = [await decodeAudio('speech.wav')];
   * let transcript = '';
   * for await (const { text, final } of model.live(chunks)) {
   *   if (final) transcript += text;
   * }
   * transcript; // => /walk to the park/
   * ```
   */
  async *live(source: LiveSource, options?: LiveOptions): AsyncGenerator<LivePiece, void, void> {
    const { raw, ...given } = is.checkOptions(options, LIVE_SCHEMA);
    const call = planCall(given, this.#traits);
    const { signal, release } = this.#admit(call.signal);
    try {
      const open = (stop: AbortSignal) => decodeChunks(source, raw, stop);
      yield* this.#live.run(open, call.settings, signal, call.onProgress);
    } finally {
      release();
    }
  }

  /**
   * Finds the language of the first 30 s that hold speech, for the cost of one encoder pass.
   *
   * @example
   * ```ts
   * await using model = await loadModel('openai/whisper-tiny');
   * (await model.detectLanguage('speech.wav')).language; // => 'en'
   * ```
   */
  async detectLanguage(
    audio: AudioInput,
    options?: InputOptions & AbortOptions,
  ): Promise<LanguageDetection> {
    const checked = checkAudio(audio, 'audio');
    const given = is.checkOptions(options, { ...INPUT_SCHEMA, signal: is.signal });
    const { signal, release } = this.#admit(given.signal);
    try {
      const input = await uploadMixed(checked, planInput(given), signal);
      const json = await runJob(() => native.detectLanguage(this.#handle, input), signal);
      const ranking: [string, number][] = JSON.parse(json);
      const [language, probability] = ranking[0] ?? [UNDETERMINED, 0];
      return { language, probability, probabilities: Object.fromEntries(ranking) };
    } finally {
      release();
    }
  }

  /**
   * Rejects the calls in progress with `CLOSED`, and resolves when the model's memory and threads
   * are released. Calling it again is harmless.
   */
  close(): Promise<void> {
    if (this.#closing === undefined) {
      for (const call of this.#calls) call.abort(closed());
      this.#closing = runJob(() => native.closeModel(this.#handle));
    }
    return this.#closing;
  }

  /** The same as {@link WhisperModel.close}, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  hookCounts(): Record<string, number> {
    return Object.fromEntries(JSON.parse(native.hookCounts(this.#handle)));
  }

  async *#run(
    inputs: CheckedAudio[],
    options: TranscribeOptions | undefined,
    numbered: boolean,
  ): AsyncGenerator<Update> {
    const call = planCall(options, this.#traits);
    const { signal, release } = this.#admit(call.signal);
    const batchSize = call.batchSize ?? this.#batchSize;
    try {
      yield* runCall(this.#handle, { ...call, inputs, numbered, batchSize, signal });
    } finally {
      release();
    }
  }

  #admit(outer: AbortSignal | undefined): Ticket {
    if (this.#closing) throw closed();
    outer?.throwIfAborted();
    if (this.#calls.size >= MAX_CALLS) {
      const message = `the model already has ${MAX_CALLS} calls in progress; let some finish, or use transcribeBatch`;
      throw new NifError('QUEUE_FULL', message);
    }
    const call = new AbortController();
    const abort = (): void => call.abort(outer?.reason);
    outer?.addEventListener('abort', abort, { once: true });
    this.#calls.add(call);
    const release = (): void => {
      outer?.removeEventListener('abort', abort);
      this.#calls.delete(call);
    };
    return { signal: call.signal, release };
  }
}

function closed(): NifError {
  return new NifError('CLOSED', 'the model has been closed; load it again with loadModel');
}
