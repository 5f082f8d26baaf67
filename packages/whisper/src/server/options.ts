import * as is from '../../../core/src/validate.ts';

/** Who may use the server, and how much of it. */
export interface HandlerOptions {
  /** The key that clients must send, as `Authorization: Bearer KEY`. Default: none is needed. */
  apiKey?: string;
  /** The host names that clients reach the server by, or `'*'` for any. `localhost` and IP addresses always pass. */
  allowedHosts?: readonly string[];
  /** Other sites whose pages may call the server, such as `'https://app.example'`, or `'*'` for any. Default: none. */
  allowedOrigins?: readonly string[];
  /** The largest file that may be uploaded. Default 100,000,000. */
  maxUploadBytes?: number;
  /** The longest recording that may be uploaded, in seconds. A small file can hold many hours. Default 14,400. */
  maxAudioSeconds?: number;
  /** How many uploads are worked on at once. Further ones get a 429. Default 8. */
  maxRequests?: number;
  /** How many live sessions may be open at once. Further ones get a 429. Default 4. */
  maxLiveSessions?: number;
  /** An upload or a live session that sends nothing for this long is ended. Default 60,000. */
  idleTimeoutMs?: number;
  /** Whether `/` is a page on which to transcribe a recording or the microphone. Default true. */
  page?: boolean;
  /** Gets the failures that are the server's own, of which clients hear only the code. Default `console.error`. */
  onError?: (error: unknown) => void;
}

/** @internal */
export type Settings = Required<HandlerOptions>;

const hostName = is.check<string>(
  "a host name such as 'speech.example', or '*'",
  (v) => typeof v === 'string' && /^([\w.-]+(:\d+)?|\*)$/.test(v),
);
const origin = is.check<string>(
  "an origin such as 'https://app.example', or '*'",
  (v) => v === '*' || (typeof v === 'string' && /^[a-z][\w+.-]*:\/\/[^/\s?#@]+\/?$/i.test(v)),
);

const SCHEMA: is.Schema<HandlerOptions> = {
  // The value is a secret, so it stays out of the message.
  apiKey: (value, name) =>
    is.check(
      'a string of visible ASCII characters',
      () => typeof value === 'string' && /^[!-~]+$/.test(value),
    )(value === '' ? value : typeof value, name),
  allowedHosts: is.arrayOf(hostName),
  allowedOrigins: is.arrayOf(origin),
  maxUploadBytes: is.integer(1),
  maxAudioSeconds: is.number(1),
  maxRequests: is.integer(1, 512),
  maxLiveSessions: is.integer(0, 512),
  idleTimeoutMs: is.integer(1, 2 ** 31 - 1),
  page: is.boolean,
  onError: is.callback,
};

/** @internal */
export function planSettings(options: HandlerOptions | undefined): Settings {
  const { allowedHosts = [], allowedOrigins = [], ...given } = is.checkOptions(options, SCHEMA);
  return {
    apiKey: '',
    maxUploadBytes: 100_000_000,
    maxAudioSeconds: 4 * 3600,
    maxRequests: 8,
    maxLiveSessions: 4,
    idleTimeoutMs: 60_000,
    page: true,
    onError: console.error,
    ...given,
    allowedHosts: allowedHosts.map((host) => host.toLowerCase().replace(/:\d+$/, '')),
    allowedOrigins: allowedOrigins.map((each) => each.toLowerCase().replace(/\/$/, '')),
  };
}
