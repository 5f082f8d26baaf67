/**
 * OpenAI's transcription API, live captions over a WebSocket and a front page, as a handler for an
 * HTTP server of your own. `nif-whisper serve` is a ready-made server.
 *
 * @module server
 */
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { ModelList, type Models } from './models.ts';
import { type HandlerOptions, planSettings } from './options.ts';
import { Service } from './service.ts';

export type { Models } from './models.ts';
export type { HandlerOptions } from './options.ts';

/** A listener for `http.createServer`, which is also middleware for Express and Connect. */
export interface Handler {
  /** Answers a request. One for a path that is not ours goes to `next`, or else gets a 404. */
  (request: IncomingMessage, response: ServerResponse, next?: () => void): void;
  /** The listener for the server's `'upgrade'` event, which live captions need. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  /**
   * Refuses further work with a 503, ends the live sessions after the audio that they have sent, and
   * resolves when the requests in hand are answered. The models stay open.
   */
  close(): Promise<void>;
}

/**
 * Makes the handler for `models`. It never loads or downloads a model itself.
 *
 * @example
 * ```ts
 * import { once } from 'node:events';
 * import { createServer } from 'node:http';
 * import { createHandler } from '@nif/whisper/server';
 *
 * await using model = await loadModel('openai/whisper-tiny');
 * const handler = createHandler(model);
 * const server = createServer(handler).on('upgrade', handler.upgrade);
 * await once(server.listen(0, '127.0.0.1'), 'listening');
 *
 * const health = await fetch(`http://127.0.0.1:${server.address().port}/health`);
 * (await health.json()).status; // => 'ok'
 *
 * server.close();
 * await handler.close();
 * ```
 */
export function createHandler(models: Models, options?: HandlerOptions): Handler {
  const service = new Service(new ModelList(models), planSettings(options));
  const answer = (request: IncomingMessage, response: ServerResponse, next?: () => void): void =>
    void service.answer(request, response, next);
  return Object.assign(answer, {
    upgrade: service.upgrade.bind(service),
    close: service.close.bind(service),
  });
}
