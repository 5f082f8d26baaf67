/** Work on a native scheduler, as `nif_support::js::spawn` returns it. */
export interface Job<T> {
  readonly result: Promise<T>;
  cancel(): void;
}

/**
 * Starts a native job and waits for it. When `signal` fires, the promise rejects at once with the
 * signal's reason, and the job stops at its next check.
 *
 * A job may still finish after that. `discard` then gets its result, to release what it holds.
 */
export function runJob<T>(
  start: () => Job<T>,
  signal?: AbortSignal,
  discard?: (late: T) => void,
): Promise<T> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const job = start();
    const abort = (): void => {
      job.cancel();
      reject(signal?.reason);
    };
    signal?.addEventListener('abort', abort, { once: true });
    job.result
      .finally(() => signal?.removeEventListener('abort', abort))
      .then((value) => (signal?.aborted ? discard?.(value) : resolve(value)))
      .catch(reject);
  });
}
