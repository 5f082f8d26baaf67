// Who may reach the server.
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { HttpError } from './errors.ts';
import type { Settings } from './options.ts';

/** @internal A browser cannot set a WebSocket's headers, so it offers this and the key in base64url as a subprotocol. */
export const KEY_PROTOCOL = 'key.';

function allows(list: readonly string[], value: string): boolean {
  return list.includes(value) || list.includes('*');
}

/**
 * @internal Refuses what a page on another site could make a browser send: a request from its own
 * origin, or one by a name of its own that it has pointed at this machine. Returns the origin, if it
 * is another site's that is allowed.
 */
export function checkSite({ headers }: IncomingMessage, settings: Settings): string | undefined {
  // Browsers always name a host. Some load balancers' health checks do not.
  const host = (headers.host ?? 'localhost').toLowerCase();
  const name = host.replace(/:\d*$/, '').replace(/^\[(.*)\]$/, '$1');
  if (name !== 'localhost' && !isIP(name) && !allows(settings.allowedHosts, name)) {
    const message = `the host name ${JSON.stringify(name)} is not allowed; the operator can allow it with --allow-host or allowedHosts`;
    throw new HttpError(403, 'host_not_allowed', message);
  }
  const origin = headers.origin?.toLowerCase();
  if (origin === undefined || origin.replace(/^https?:\/\//, '') === host) return undefined;
  if (allows(settings.allowedOrigins, origin)) return headers.origin;
  const message = `pages from ${JSON.stringify(origin)} are not allowed; the operator can allow them with --allow-origin or allowedOrigins`;
  throw new HttpError(403, 'origin_not_allowed', message);
}

function keyIn({ headers }: IncomingMessage): string {
  const offered = (headers['sec-websocket-protocol'] ?? '')
    .split(/\s*,\s*/)
    .find((protocol) => protocol.startsWith(KEY_PROTOCOL));
  if (offered) return Buffer.from(offered.slice(KEY_PROTOCOL.length), 'base64url').toString();
  return /^bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
}

/** @internal */
export function checkKey(request: IncomingMessage, { apiKey }: Settings): void {
  const digest = (key: string): Buffer => createHash('sha256').update(key).digest();
  if (apiKey === '' || timingSafeEqual(digest(keyIn(request)), digest(apiKey))) return;
  const message = "the API key is missing or wrong; send it as 'Authorization: Bearer KEY'";
  throw new HttpError(401, 'invalid_api_key', message);
}
