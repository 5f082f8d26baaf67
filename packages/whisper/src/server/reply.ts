import type { IncomingMessage, ServerResponse } from 'node:http';
import type { HttpError } from './errors.ts';

/** How long a client may go on sending a body that was refused. */
const LINGER_MS = 10_000;

/** @internal */
export interface Reply {
  status?: number;
  type: string;
  body: string | Buffer;
  headers?: Record<string, string>;
}

/** @internal */
export function json(value: unknown): Reply {
  return { type: 'application/json', body: JSON.stringify(value) };
}

/** @internal */
export function failure(error: HttpError): Reply {
  return { ...json(error), status: error.status, headers: error.headers };
}

/** @internal */
export function headersOf({ type, body, headers }: Reply): Record<string, string> {
  return {
    'content-type': `${type}; charset=utf-8`,
    'content-length': `${Buffer.byteLength(body)}`,
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
    ...headers,
  };
}

/** @internal */
export function send(request: IncomingMessage, response: ServerResponse, reply: Reply): void {
  response.writeHead(reply.status ?? 200, headersOf(reply)).end(reply.body);
  // Most clients hear no answer until they have sent everything, so the rest is read and dropped.
  request.resume();
  if (request.complete) return;
  const linger = setTimeout(() => request.destroy(), LINGER_MS).unref();
  request.once('close', () => clearTimeout(linger));
}

/** @internal Sends a server-sent event, and before the first one the headers. */
export function sendEvent(response: ServerResponse, event?: object): void {
  if (!response.headersSent) {
    response.writeHead(200, {
      'content-type': 'text/event-stream; charset=utf-8',
      'cache-control': 'no-store, no-transform',
      // Or nginx would hold the events back.
      'x-accel-buffering': 'no',
    });
  }
  // A comment keeps proxies from giving up on a long stretch without speech.
  response.write(event ? `data: ${JSON.stringify(event)}\n\n` : ':\n\n');
}
