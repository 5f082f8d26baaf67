import { setTimeout as sleep } from 'node:timers/promises';
import { type Dispatcher, EnvHttpProxyAgent, request } from 'undici';
import { messageOf } from '../../../core/src/errors.ts';
import { endpoint, type FetchOptions, timeoutIn } from './options.ts';

/** @internal For failures that waiting seldom cures. */
export const FEW_ATTEMPTS = 4;
const RETRY_MS = 45_000;
const FIRST_DELAY_MS = 200;
const LONGEST_DELAY_MS = 4_000;
/** The hub counts requests over five minutes. A longer wait is for the user to decide on. */
const LONGEST_RETRY_AFTER_MS = 300_000;
const MAX_REDIRECTS = 10;
const LONGEST_MESSAGE = 300;

interface Retry extends ErrorOptions {
  /** The most tries that are worth making. */
  attempts?: number;
  /** How long the server asked to be left alone. */
  waitMs?: number;
}

/** @internal A failure that may pass. Any other ends the download at once. */
export class TransientError extends Error {
  readonly retry: Retry;

  constructor(message: string, retry: Retry = {}) {
    super(message, retry);
    this.retry = retry;
  }
}

/** @internal `said` is the hub's own words on a failure, ready to append to a message, or empty. */
export type Reply = Dispatcher.ResponseData & { said: string };

/** @internal */
export function header(reply: Dispatcher.ResponseData, name: string): string | undefined {
  return [reply.headers[name]].flat()[0];
}

/** Reads the body of a reply that is not a file. */
async function explanation(reply: Dispatcher.ResponseData): Promise<string> {
  let text = header(reply, 'x-error-message');
  if (text === undefined && header(reply, 'content-type')?.includes('json')) {
    const error = await reply.body.json().then(
      (body) => Object(body).error,
      () => undefined,
    );
    if (typeof error === 'string') text = error;
  } else {
    await reply.body.dump();
  }
  return text ? ` ("${text.slice(0, LONGEST_MESSAGE).replace(/\p{Cc}+/gu, ' ')}")` : '';
}

/** `Retry-After` holds seconds or a date. */
function retryAfter(reply: Reply): number {
  const text = header(reply, 'retry-after') ?? '';
  return (
    Math.max(0, /^[\d.]+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || 0
  );
}

function busy(host: string, reply: Reply): Error {
  const waitMs = retryAfter(reply);
  const when = waitMs > 0 ? `in ${Math.ceil(waitMs / 1000)} s` : 'later';
  const message = `${host} answered with HTTP ${reply.statusCode}${reply.said}; try again ${when}`;
  return waitMs > LONGEST_RETRY_AFTER_MS
    ? new Error(message)
    : new TransientError(message, { waitMs });
}

/** @internal Requests to the hub, through the proxy that the environment names. */
export class HubClient {
  readonly #agent = new EnvHttpProxyAgent();
  readonly #options: FetchOptions;
  /** Ends the waits of other requests when one has failed for good. */
  readonly #closed = new AbortController();
  #token: string;
  #reached = false;

  constructor(token: string, options: FetchOptions) {
    this.#token = token;
    this.#options = options;
  }

  /** A `HEAD` is not followed to a large file's storage, since the hub's own reply describes it. */
  async send(method: 'HEAD' | 'GET', path: string, from = 0): Promise<Reply> {
    const token = this.#token;
    const reply = await this.#follow(method, path, from, token);
    const refused = reply.statusCode === 401 || reply.statusCode === 403;
    if (!refused || !token || this.#options.token !== undefined) return reply;
    // The hub refuses a token that has expired even for a model that needs none.
    const anonymous = await this.#follow(method, path, from, '');
    if (anonymous.statusCode === 401 || anonymous.statusCode === 403) return reply;
    this.#token = '';
    return anonymous;
  }

  async #follow(method: 'HEAD' | 'GET', path: string, from: number, token: string): Promise<Reply> {
    let url = new URL(`${endpoint()}/${path}`);
    const { origin } = url;
    const timeout = timeoutIn(
      method === 'HEAD' ? 'HF_HUB_ETAG_TIMEOUT' : 'HF_HUB_DOWNLOAD_TIMEOUT',
    );
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      const response = await request(url, {
        method,
        headers: {
          'user-agent': 'nif-whisper',
          'accept-encoding': 'identity',
          ...(from > 0 && { range: `bytes=${from}-` }),
          ...(token && url.origin === origin && { authorization: `Bearer ${token}` }),
        },
        dispatcher: this.#agent,
        signal: this.#options.signal,
        headersTimeout: timeout,
        bodyTimeout: timeout,
      }).catch((cause) => {
        const reason = messageOf(cause) || cause.code;
        // A machine with no network, or with the wrong certificates, should hear so at once.
        const lasting =
          !this.#reached && /ENOTFOUND|EAI_AGAIN|ENETUNREACH|CERT|SSL|SIGNATURE/.test(cause.code);
        throw new TransientError(
          `${url.host} cannot be reached (${reason}); check the network, HTTPS_PROXY and HF_ENDPOINT`,
          { cause, attempts: lasting ? FEW_ATTEMPTS : undefined },
        );
      });
      this.#reached = true;
      const { statusCode } = response;
      if (method === 'GET' && statusCode < 300) return { ...response, said: '' };
      const reply = { ...response, said: await explanation(response) };
      if (statusCode >= 500 || statusCode === 429 || statusCode === 408)
        throw busy(url.host, reply);
      const location = statusCode >= 300 && statusCode < 400 && header(reply, 'location');
      if (!location || (method === 'HEAD' && header(reply, 'x-linked-size'))) return reply;
      url = new URL(location, url);
    }
    throw new Error(`${url.host} redirects in a loop`);
  }

  /** Tries `work` until it has failed for `retryMs` with no rise in `progress`. */
  async retrying<T>(work: () => Promise<T>, progress: () => number = () => 0): Promise<T> {
    const { retryMs = RETRY_MS, signal } = this.#options;
    const stop = AbortSignal.any([this.#closed.signal, ...(signal ? [signal] : [])]);
    for (let failures = 0, best = progress(), since = 0; ; ) {
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof TransientError)) throw error;
        failures = progress() > best ? 1 : failures + 1;
        best = Math.max(best, progress());
        if (failures === 1) since = performance.now();
        const { attempts = Infinity, waitMs = 0 } = error.retry;
        if (failures >= attempts || performance.now() - since >= retryMs) throw error;
        const delay = Math.min(FIRST_DELAY_MS * 2 ** (failures - 1), LONGEST_DELAY_MS);
        await sleep(Math.max(delay, waitMs), undefined, { signal: stop });
      }
    }
  }

  close(): Promise<void> {
    this.#closed.abort();
    return this.#agent.destroy();
  }
}
