import type { LiveHandle } from '#binding';
import { native } from '../native.ts';

const RATE = 16_000;
/** The source is not read while this many samples wait to be heard. */
const MAX_BACKLOG = 30 * RATE;
/** Fewer new samples than this are not worth a trip to the model's thread. */
const LEAST_SAMPLES = 1024;

/** @internal Starts a session's audio, and must end it when `signal` fires. */
export type OpenAudio = (signal: AbortSignal) => AsyncIterable<Float32Array>;

/** @internal Reads a session's audio while its steps run, for as long as the backlog has room. */
export class Feeder {
  readonly #stopping = new AbortController();
  readonly #signal: AbortSignal;
  readonly #reading: Promise<void>;
  /** In samples: given to the session, given before its last step, and dealt with. */
  #fed = 0;
  #taken = 0;
  #heard = 0;
  #ended = false;
  #failure: { error: unknown } | undefined;
  readonly #sleepers: (() => void)[] = [];
  readonly #abort = (): void => {
    this.#stopping.abort(this.#signal.reason);
    this.#wake();
  };

  constructor(session: LiveHandle, open: OpenAudio, signal: AbortSignal) {
    this.#signal = signal;
    signal.addEventListener('abort', this.#abort, { once: true });
    this.#reading = this.#read(session, open);
  }

  /** Waits for new audio, unless a step is `due` anyway. Says whether the audio has ended. */
  async take(due: boolean): Promise<boolean> {
    await this.#until(() => due || this.#ended || this.#fed - this.#taken >= LEAST_SAMPLES);
    this.#taken = this.#fed;
    return this.#ended;
  }

  /** Makes room, now that `seconds` of the audio have been dealt with. */
  release(seconds: number): void {
    this.#heard = Math.round(seconds * RATE);
    this.#wake();
  }

  /** A source that fails has ended: its error comes after the words that it gave. */
  throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
  }

  /** Closes the source. */
  stop(): Promise<void> {
    this.#signal.removeEventListener('abort', this.#abort);
    this.#abort();
    return this.#reading;
  }

  async #read(session: LiveHandle, open: OpenAudio): Promise<void> {
    try {
      for await (const samples of open(this.#stopping.signal)) {
        native.feedLive(session, samples, false);
        this.#fed += samples.length;
        this.#wake();
        await this.#until(() => this.#fed - this.#heard < MAX_BACKLOG);
      }
    } catch (error) {
      this.#failure = { error };
    }
    native.feedLive(session, new Float32Array(), true);
    this.#ended = true;
    this.#wake();
  }

  async #until(isReady: () => boolean): Promise<void> {
    for (;;) {
      this.#stopping.signal.throwIfAborted();
      if (isReady()) return;
      await new Promise<void>((resolve) => this.#sleepers.push(resolve));
    }
  }

  #wake(): void {
    for (const wake of this.#sleepers.splice(0)) wake();
  }
}
