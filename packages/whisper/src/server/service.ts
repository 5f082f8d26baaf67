// Routes requests, and counts the work in hand.
import { setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { unescape as decodePath } from 'node:querystring';
import type { Duplex } from 'node:stream';
import { checkKey, checkSite } from './access.ts';
import { HttpError, overloaded, shuttingDown, toHttpError } from './errors.ts';
import type { Task } from './fields.ts';
import { accept, declineUpgrade, refuse } from './handshake.ts';
import { caption, readLiveOrder } from './live.ts';
import type { ModelList } from './models.ts';
import type { Settings } from './options.ts';
import { pageFile } from './page.ts';
import { failure, json, type Reply, send, sendEvent } from './reply.ts';
import { transcribeUpload } from './transcription.ts';

const LIVE = '/v1/audio/live';
const MODEL = '/v1/models/';

interface Route {
  method: 'GET' | 'POST';
  /** Whether it needs no key. */
  open?: boolean;
  /** Gives the reply, unless it has sent one. */
  run(request: IncomingMessage, response: ServerResponse): Reply | Promise<Reply | undefined>;
}

function target({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path] = url.split('?', 1);
  return { path, query: new URLSearchParams(url.slice(path.length)) };
}

function notFound(path: string): HttpError {
  return new HttpError(404, 'unknown_url', `there is nothing at ${path.slice(0, 100)}`);
}

/** @internal */
export class Service {
  readonly #models: ModelList;
  readonly #settings: Settings;
  readonly #uploads = new Set<Promise<unknown>>();
  readonly #sessions = new Set<Promise<unknown>>();
  /** Replies that may not have left yet. */
  readonly #replies = new Set<Promise<unknown>>();
  readonly #closing = new AbortController();

  constructor(models: ModelList, settings: Settings) {
    this.#models = models;
    this.#settings = settings;
    setMaxListeners(0, this.#closing.signal);
  }

  async answer(
    request: IncomingMessage,
    response: ServerResponse,
    next?: () => void,
  ): Promise<void> {
    const { path } = target(request);
    const route = this.#find(path);
    if (!route && next) return next();
    try {
      const origin = checkSite(request, this.#settings);
      if (origin !== undefined) allowOrigin(origin, request, response);
      if (!route) throw notFound(path);
      if (request.method === 'OPTIONS') {
        response.writeHead(204, { allow: route.method }).end();
        return;
      }
      if (!route.open) checkKey(request, this.#settings);
      if ((request.method === 'HEAD' ? 'GET' : request.method) !== route.method) {
        response.setHeader('allow', route.method);
        throw new HttpError(405, 'method_not_allowed', `${path} takes only ${route.method}`);
      }
      const reply = await route.run(request, response);
      if (reply) send(request, response, reply);
    } catch (cause) {
      if (response.destroyed) return;
      const error = toHttpError(cause, this.#settings);
      if (!response.headersSent) return send(request, response, failure(error));
      if (!response.writableEnded) sendEvent(response, error);
      response.end();
    }
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    if (request.headers.upgrade?.toLowerCase() === 'h2c') {
      declineUpgrade(request, socket, head);
      return;
    }
    socket.on('error', () => socket.destroy());
    try {
      const { path, query } = target(request);
      checkSite(request, this.#settings);
      // What the path starts with is the place at which the handler is mounted.
      if (!path.endsWith(LIVE)) throw notFound(path);
      checkKey(request, this.#settings);
      this.#admit(this.#sessions, this.#settings.maxLiveSessions, 'live sessions');
      const [model, order] = [this.#models.pick(query.get('model')), readLiveOrder(query)];
      accept(request, socket, head, (client) => {
        track(this.#replies, new Promise((resolve) => client.once('close', resolve)));
        track(this.#sessions, caption(client, model, order, this.#settings, this.#closing.signal));
      });
    } catch (cause) {
      refuse(socket, toHttpError(cause, this.#settings));
    }
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.allSettled([...this.#uploads, ...this.#sessions, ...this.#replies]);
  }

  #find(path: string): Route | undefined {
    if (path === '/v1/audio/transcriptions') return this.#uploadRoute('transcribe');
    if (path === '/v1/audio/translations') return this.#uploadRoute('translate');
    if (path === '/v1/models')
      return { method: 'GET', run: () => json(this.#models.describeAll()) };
    if (path.startsWith(MODEL)) {
      const name = decodePath(path.slice(MODEL.length));
      return { method: 'GET', run: () => json(this.#models.describe(name)) };
    }
    if (path === LIVE) {
      const error = new HttpError(426, 'upgrade_required', `${LIVE} takes only WebSockets`);
      return { method: 'GET', run: () => failure(error) };
    }
    if (path === '/health') return { method: 'GET', open: true, run: () => this.#health() };
    const run = this.#settings.page ? pageFile(path) : undefined;
    return run && { method: 'GET', open: true, run };
  }

  #health(): Reply {
    if (this.#closing.signal.aborted) throw shuttingDown();
    return json({ status: 'ok', requests: this.#uploads.size, live: this.#sessions.size });
  }

  #uploadRoute(task: Task): Route {
    const run: Route['run'] = async (request, response) => {
      this.#admit(this.#uploads, this.#settings.maxRequests, 'requests');
      const hangUp = new AbortController();
      if (response.destroyed) return undefined;
      response.once('close', () => hangUp.abort());
      track(this.#replies, new Promise((resolve) => response.once('close', resolve)));
      const exchange = { request, response, signal: hangUp.signal };
      return track(this.#uploads, transcribeUpload(exchange, task, this.#models, this.#settings));
    };
    return { method: 'POST', run };
  }

  #admit(work: Set<unknown>, limit: number, what: string): void {
    if (this.#closing.signal.aborted) throw shuttingDown();
    if (work.size >= limit) throw overloaded(`${limit} ${what}`);
  }
}

function track<T>(set: Set<Promise<unknown>>, work: Promise<T>): Promise<T> {
  const forget = (): unknown => set.delete(work);
  set.add(work);
  work.then(forget, forget);
  return work;
}

function allowOrigin(origin: string, { headers }: IncomingMessage, response: ServerResponse): void {
  response.setHeader('access-control-allow-origin', origin).setHeader('vary', 'origin');
  response.setHeader('access-control-expose-headers', 'retry-after');
  const asked = headers['access-control-request-headers'];
  if (asked) response.setHeader('access-control-allow-headers', asked);
}
