import { setTimeout as sleep } from 'node:timers/promises';
import { type Dispatcher, EnvHttpProxyAgent, request } from 'undici';
import { messageOf } from '../../../core/src/errors.ts';
import { endpoint, timeoutIn } from './options.ts';

const ATTEMPTS = 4;
const FIRST_DELAY_MS = 200;
const MAX_REDIRECTS = 10;

/** @internal A failure that may pass. Any other ends the download at once. */
export class TransientError extends Error {}

/** @internal */
export type Reply = Dispatcher.ResponseData;

/** @internal */
export function header(reply: Reply, name: string): string | undefined {
  return [reply.headers[name]].flat()[0];
}

/** @internal Requests to the hub, through the proxy that the environment names. */
export class HubClient {
  readonly #agent = new EnvHttpProxyAgent();
  readonly #token: string;
  readonly #signal: AbortSignal | undefined;

  constructor(token: string, signal: AbortSignal | undefined) {
    this.#token = token;
    this.#signal = signal;
  }

  /** A `HEAD` is not followed to a large file's storage, since the hub's own reply describes it. */
  async send(method: 'HEAD' | 'GET', path: string, from = 0): Promise<Reply> {
    let url = new URL(`${endpoint()}/${path}`);
    const { origin } = url;
    const timeout = timeoutIn(
      method === 'HEAD' ? 'HF_HUB_ETAG_TIMEOUT' : 'HF_HUB_DOWNLOAD_TIMEOUT',
    );
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      const reply = await request(url, {
        method,
        headers: {
          'user-agent': 'nif-whisper',
          'accept-encoding': 'identity',
          ...(from > 0 && { range: `bytes=${from}-` }),
          ...(this.#token && url.origin === origin && { authorization: `Bearer ${this.#token}` }),
        },
        dispatcher: this.#agent,
        signal: this.#signal,
        headersTimeout: timeout,
        bodyTimeout: timeout,
      }).catch((cause) => {
        const reason = messageOf(cause) || cause.code;
        throw new TransientError(
          `${url.host} cannot be reached (${reason}); check the network, HTTPS_PROXY and HF_ENDPOINT`,
          { cause },
        );
      });
      const { statusCode } = reply;
      if (method === 'GET' && statusCode < 300) return reply;
      await reply.body.dump();
      if (statusCode >= 500 || statusCode === 429 || statusCode === 408) {
        throw new TransientError(`${url.host} answered with HTTP ${statusCode}; try again later`);
      }
      const location = statusCode >= 300 && statusCode < 400 && header(reply, 'location');
      if (!location || (method === 'HEAD' && header(reply, 'x-linked-size'))) return reply;
      url = new URL(location, url);
    }
    throw new Error(`${url.host} redirects in a loop`);
  }

  /** Tries `work` until it has failed several times in a row with no rise in `progress`. */
  async retrying<T>(work: () => Promise<T>, progress: () => number = () => 0): Promise<T> {
    for (let failures = 0, best = progress(); ; ) {
      try {
        return await work();
      } catch (error) {
        failures = progress() > best ? 1 : failures + 1;
        best = Math.max(best, progress());
        if (!(error instanceof TransientError) || failures === ATTEMPTS) throw error;
        await sleep(FIRST_DELAY_MS * 2 ** (failures - 1), undefined, { signal: this.#signal });
      }
    }
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }
}
