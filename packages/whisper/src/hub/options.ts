import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import * as is from '../../../core/src/validate.ts';
import type { AbortOptions } from '../types.ts';

/** A step in getting a model ready. None is reported for a model that is already in the cache. */
export interface LoadProgress {
  /** `'wait'` means that another process is fetching or converting the same model. */
  stage: 'wait' | 'download' | 'convert';
  /** Bytes downloaded so far, over all files. 0 in the other stages. */
  loaded: number;
  /** Bytes to download in all. 0 in the other stages. */
  total: number;
}

/** Where a model comes from, and where it is kept. */
export interface FetchOptions extends AbortOptions {
  /** A branch, tag or commit of a hub model. Default `'main'`. */
  revision?: string;
  /** Asks the hub whether `revision` has moved, even if it is cached. Default false. */
  refresh?: boolean;
  /** Never uses the network. Default: whether `HF_HUB_OFFLINE` is set. */
  offline?: boolean;
  /** For private and gated models. Default: `HF_TOKEN`, or the token that `hf auth login` saved. */
  token?: string;
  /** For how many milliseconds a download is tried again while the hub is down or busy. Default 45,000. */
  retryMs?: number;
  /** The folder for downloads and conversions. Default: `nif-whisper` in `HF_HUB_CACHE` if that is set, else in `HF_HOME`. */
  cacheDir?: string;
  /** Reports on downloading and converting. If it throws, the call rejects. */
  onProgress?: (progress: LoadProgress) => void;
}

/** @internal */
export const FETCH_SCHEMA: is.Schema<FetchOptions> = {
  revision: is.check(
    'a branch, tag or commit',
    (v) => typeof v === 'string' && /^\w\S{0,79}$/.test(v) && !v.includes('..'),
  ),
  refresh: is.boolean,
  offline: is.boolean,
  // The value is a secret, so it stays out of the message.
  token: (value, name) => is.check('a string', () => typeof value === 'string')(typeof value, name),
  retryMs: is.milliseconds,
  cacheDir: is.check('a path', (v) => typeof v === 'string' && v !== ''),
  onProgress: is.callback,
  signal: is.signal,
};

function isSet(variable: string): boolean {
  return /^(1|on|yes|true)$/i.test(process.env[variable] ?? '');
}

function pathIn(variable: string): string | undefined {
  return process.env[variable]?.replace(/^~(?=$|[\\/])/, homedir()) || undefined;
}

function home(): string {
  return (
    pathIn('HF_HOME') ?? join(pathIn('XDG_CACHE_HOME') ?? join(homedir(), '.cache'), 'huggingface')
  );
}

/** @internal The cache of Hugging Face's own tools, which is only read. */
export function sharedHubCache(): string {
  return resolve(pathIn('HF_HUB_CACHE') ?? join(home(), 'hub'));
}

/** @internal */
export function cacheRoot(options: FetchOptions): string {
  return resolve(options.cacheDir ?? join(pathIn('HF_HUB_CACHE') ?? home(), 'nif-whisper'));
}

/** @internal */
export function isOffline(options: FetchOptions): boolean {
  return options.offline ?? isSet('HF_HUB_OFFLINE');
}

/** @internal */
export function endpoint(): string {
  return (process.env.HF_ENDPOINT || 'https://huggingface.co').replace(/\/+$/, '');
}

/** @internal */
export async function findToken(options: FetchOptions): Promise<string> {
  if (options.token !== undefined) return options.token.trim();
  if (isSet('HF_HUB_DISABLE_IMPLICIT_TOKEN')) return '';
  const file = pathIn('HF_TOKEN_PATH') ?? join(home(), 'token');
  return (process.env.HF_TOKEN || (await readFile(file, 'utf8').catch(() => ''))).trim();
}

/** @internal Milliseconds to wait for a silent server, from a variable that counts seconds. */
export function timeoutIn(variable: string): number {
  const seconds = Number(process.env[variable]);
  return Math.min(Math.ceil((seconds > 0 ? seconds : 30) * 1000), 2 ** 31 - 1);
}
