import { setTimeout as sleep } from 'node:timers/promises';
import { EnvHttpProxyAgent, fetch } from 'undici';
import { fail, outputOf } from './process.ts';

const ATTEMPTS = 4;

/** The user's Python package index. pip is asked if it happens to be installed, but is not needed. */
export function indexUrl(): string {
  const configured =
    process.env.PIP_INDEX_URL ||
    process.env.UV_DEFAULT_INDEX ||
    process.env.UV_INDEX_URL ||
    outputOf('pip3', ['config', 'get', 'global.index-url'])?.trim();
  return (configured || 'https://pypi.org/simple').replace(/\/*$/, '/');
}

/** Gets `url` through the user's proxy, with retries. `url` in the result is where redirects led. */
export async function download(url: URL): Promise<{ body: Buffer; url: URL }> {
  // A private index carries its login in the URL, which fetch refuses.
  const bare = Object.assign(new URL(url), { username: '', password: '' });
  const login = decodeURIComponent(`${url.username}:${url.password}`);
  const headers: Record<string, string> = { accept: 'text/html, */*;q=0.1' };
  if (url.username) headers.authorization = `Basic ${Buffer.from(login).toString('base64')}`;

  let problem = '';
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    await sleep(attempt * 1000);
    try {
      const response = await fetch(bare, { headers, dispatcher: new EnvHttpProxyAgent() });
      const body = Buffer.from(await response.arrayBuffer());
      if (response.ok) return { body, url: response.redirected ? new URL(response.url) : url };
      problem = `HTTP ${response.status}`;
      if (response.status < 500) break;
    } catch (error) {
      problem = String(error instanceof Error ? (error.cause ?? error) : error);
    }
  }
  return fail(
    `Could not download ${bare}: ${problem}\nBehind a mirror or a proxy, set PIP_INDEX_URL or HTTPS_PROXY.`,
  );
}
