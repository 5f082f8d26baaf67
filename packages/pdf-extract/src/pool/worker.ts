import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { NifError } from '../../../core/src/errors.ts';
import { type Command, OUT_OF_MEMORY, type Reply } from './messages.ts';

/** One child process. It keeps its parent alive only while a reply is awaited. */
export class Worker {
  /** Resolves when the process has gone. */
  readonly ended: Promise<void>;
  readonly #child: ChildProcess;
  #pending?: { resolve(reply: Reply): void; reject(error: unknown): void };
  #failure?: { error: unknown };
  #worn = false;

  constructor(memoryLimitMb: number) {
    const program = fileURLToPath(new URL('./child.js', import.meta.url));
    this.#child = fork(program, [`${memoryLimitMb}`], {
      // A group of its own, so that a kill takes any Tesseract with it.
      detached: true,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.#child.on('message', (reply: Reply) => {
      this.#worn = reply.worn === true;
      this.#pending?.resolve(reply);
    });
    this.ended = new Promise((resolve) => {
      this.#child.on('error', (cause) => {
        this.kill(
          new NifError('RUNTIME_ERROR', `a worker process failed: ${cause.message}`, { cause }),
        );
        if (this.#child.pid === undefined) resolve();
      });
      this.#child.on('exit', (status, signal) => {
        this.#fail(explainExit(status, signal, memoryLimitMb));
        resolve();
      });
    });
  }

  get usable(): boolean {
    return this.#failure === undefined && !this.#worn;
  }

  tell(command: Command): void {
    // A send fails only when the process is gone, and its exit says why.
    if (this.#failure === undefined) this.#child.send?.(command, () => {});
  }

  /** Waits for the next reply. If `signal` fires first, the process is killed. */
  async reply(signal: AbortSignal): Promise<Reply> {
    const abort = (): void => this.kill(signal.reason);
    if (signal.aborted) abort();
    if (this.#failure) throw this.#failure.error;
    signal.addEventListener('abort', abort, { once: true });
    this.#child.ref();
    // Bun's channel has no such methods, and follows the process.
    this.#child.channel?.ref?.();
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        this.#pending = { resolve, reject };
      });
      if (reply.error === undefined) return reply;
      const { code, message, cause } = reply.error;
      throw new NifError(
        code,
        message,
        cause === undefined ? undefined : { cause: new Error(cause) },
      );
    } finally {
      signal.removeEventListener('abort', abort);
      this.#pending = undefined;
      if (this.#failure === undefined) {
        this.#child.unref();
        this.#child.channel?.unref?.();
      }
    }
  }

  /** Ends the process. A reply that is awaited, now or later, rejects with `error`. */
  kill(error: unknown): void {
    const { pid } = this.#child;
    if (this.#failure === undefined && pid !== undefined) {
      this.#child.ref();
      try {
        process.kill(-pid, 'SIGKILL');
      } catch {
        // It has just ended by itself.
      }
    }
    this.#fail(error);
  }

  #fail(error: unknown): void {
    this.#failure ??= { error };
    this.#pending?.reject(this.#failure.error);
  }
}

function explainExit(
  status: number | null,
  signal: string | null,
  memoryLimitMb: number,
): NifError {
  if (status === OUT_OF_MEMORY) {
    const message = `the document needs more than the limit of ${memoryLimitMb} MiB of memory; raise memoryLimitMb to read it`;
    return new NifError('LIMIT_EXCEEDED', message);
  }
  const message = `the worker process ended with ${signal ?? `status ${status}`} while it read the document; the next request gets a new one`;
  return new NifError('NATIVE_ERROR', message);
}
