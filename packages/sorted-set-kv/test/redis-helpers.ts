import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createConnection, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { startRedis } from '../../core/testing/redis.ts';

export const own = (options?) => ({ prefix: `${randomUUID()}:`, sweepIntervalMs: 0, ...options });

export function client(made) {
  made.on('error', () => {});
  onTestFinished(() => made.disconnect());
  return made;
}

export async function ownServer(flags?) {
  const server = await startRedis(flags);
  onTestFinished(() => server.stop());
  return server;
}

/** Stands before a server. When a command holds `marker`, it lets it through and cuts off the reply. */
export async function faultyLink(server, marker) {
  const { host } = server;
  const link = { host, port: 0, server, armed: false, silent: false };
  const proxy = createServer((near) => {
    const far = createConnection(link.server.port, host);
    let doomed = false;
    near.on('data', (data) => {
      if (link.armed && data.includes(marker)) [doomed, link.armed] = [true, false];
      far.write(data);
    });
    far.on('data', (data) => (doomed ? near.destroy() : link.silent || near.write(data)));
    for (const [one, other] of [
      [near, far],
      [far, near],
    ]) {
      one.on('error', () => {}).on('close', () => other.destroy());
    }
  }).listen(0, host);
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close());
  link.port = proxy.address().port;
  return link;
}
