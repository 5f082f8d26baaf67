// Failures, in the shape that OpenAI's clients read.
import { NifError } from '../index.ts';
import type { Settings } from './options.ts';

const RETRY_AFTER_SECONDS = 2;

/** @internal */
export class HttpError extends Error {
  readonly status: number;
  readonly code: string;
  /** The field of the request that is at fault. */
  readonly param: string | null;
  readonly headers: Record<string, string> = {};

  constructor(status: number, code: string, message: string, param: string | null = null) {
    super(message);
    [this.status, this.code, this.param] = [status, code, param];
    if (status === 429 || status === 503) this.headers['retry-after'] = `${RETRY_AFTER_SECONDS}`;
    if (status === 401) this.headers['www-authenticate'] = 'Bearer';
  }

  toJSON(): { error: Record<string, string | null> } {
    const { status, message, param, code } = this;
    const byClient = status === 429 ? 'rate_limit_error' : 'invalid_request_error';
    return { error: { message, type: status >= 500 ? 'server_error' : byClient, param, code } };
  }
}

/** @internal */
export function badField(param: string, expected: string, value: string): HttpError {
  const message = `${param} must be ${expected}, received ${JSON.stringify(value.slice(0, 60))}`;
  return new HttpError(400, 'invalid_value', message, param);
}

/** @internal */
export function overloaded(what: string): HttpError {
  return new HttpError(
    429,
    'rate_limit_exceeded',
    `the server is busy with ${what}; try again soon`,
  );
}

/** @internal */
export function shuttingDown(): HttpError {
  return new HttpError(503, 'shutting_down', 'the server is shutting down; try again soon');
}

/** @internal The server's own failures may name its files, so only the operator sees them whole. */
export function toHttpError(error: unknown, { onError }: Settings): HttpError {
  if (error instanceof HttpError) return error;
  const code = error instanceof NifError ? error.code : 'RUNTIME_ERROR';
  if (code === 'QUEUE_FULL') return overloaded('other calls');
  if (code === 'CLOSED') return shuttingDown();
  if (code === 'INVALID_REQUEST') {
    // This advice is for callers of the library.
    const message = (error as Error).message.replace(/; pass raw samples[^;]*/, '');
    if (message.startsWith('cannot decode')) {
      return new HttpError(400, 'invalid_audio', message, 'file');
    }
    return new HttpError(
      400,
      'invalid_value',
      message,
      /\blanguage must/.test(message) ? 'language' : null,
    );
  }
  onError(error);
  return new HttpError(
    500,
    code.toLowerCase(),
    `the server failed with ${code}; its log has the cause`,
  );
}
