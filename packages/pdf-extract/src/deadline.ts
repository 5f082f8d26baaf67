import { NifError } from '../../core/src/errors.ts';

const followers = new WeakMap<AbortSignal, Set<AbortController>>();

/**
 * Makes `controller` abort when `signal` does, until the returned function is called. One listener
 * serves all the extractions that share a signal, since Node warns on stderr of more than ten.
 */
function follow(signal: AbortSignal, controller: AbortController): () => void {
  const all = followers.get(signal) ?? new Set();
  if (!followers.has(signal)) {
    followers.set(signal, all);
    signal.addEventListener('abort', () => {
      for (const each of all) each.abort(signal.reason);
    });
  }
  if (signal.aborted) controller.abort(signal.reason);
  all.add(controller);
  return () => all.delete(controller);
}

/** The caller's signal and time limit as one signal. The clock runs only inside `timed`. */
export class Deadline {
  readonly #controller = new AbortController();
  readonly #unfollow?: () => void;
  readonly #limitMs?: number;
  #spentMs = 0;

  constructor(signal?: AbortSignal, limitMs?: number) {
    this.#unfollow = signal && follow(signal, this.#controller);
    this.#limitMs = limitMs;
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Waits for `work`, but rejects as soon as the signal fires, whether or not `work` heeds it. */
  async timed<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const { signal } = this;
    signal.throwIfAborted();
    const started = performance.now();
    const expire = (): void => {
      const message = `the extraction took longer than the limit of ${this.#limitMs} ms; raise timeoutMs to allow more`;
      this.#controller.abort(new NifError('TIMEOUT', message));
    };
    const timer =
      this.#limitMs === undefined
        ? undefined
        : setTimeout(expire, Math.max(0, this.#limitMs - this.#spentMs));
    let stop = (): void => {};
    try {
      return await new Promise<T>((resolve, reject) => {
        stop = () => reject(signal.reason);
        signal.addEventListener('abort', stop, { once: true });
        work(signal).then(resolve, reject);
      });
    } finally {
      signal.removeEventListener('abort', stop);
      clearTimeout(timer);
      this.#spentMs += performance.now() - started;
    }
  }

  dispose(): void {
    this.#unfollow?.();
  }
}
