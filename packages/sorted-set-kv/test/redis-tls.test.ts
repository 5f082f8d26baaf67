import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hasRedis } from '../../core/testing/redis.ts';
import { eventually, numbers, run, scratch } from './helpers.ts';
import { client, ownServer } from './redis-helpers.ts';

/** A node of a cluster that takes TLS connections at the port that it gives. */
async function tlsNode(flags, tries = 20) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  try {
    return { port, server: await ownServer([...flags, '--tls-port', `${port}`]) };
  } catch (error) {
    // The port of the cluster's bus lies 10,000 above, and may be taken or too high.
    if (tries === 0) throw error;
    return await tlsNode(flags, tries - 1);
  }
}

test.skipIf(!hasRedis)(
  'a cluster whose certificate names a host connects by that name, and by no other',
  async () => {
    const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(scratch(), name));
    const request = 'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -days 2';
    const names = '-subj /CN=localhost -addext subjectAltName=DNS:localhost';
    execFileSync(
      'openssl',
      [...`${request} ${names}`.split(' '), '-keyout', key, '-out', certificate],
      { stdio: 'pipe' },
    );
    const { port, server } = await tlsNode([
      ...[
        '--cluster-enabled',
        'yes',
        '--cluster-announce-ip',
        '127.0.0.1',
        '--tls-cluster',
        'yes',
        '--tls-auth-clients',
        'no',
      ],
      ...['--tls-cert-file', certificate, '--tls-key-file', key, '--tls-ca-cert-file', certificate],
    ]);
    const admin = client(new Redis(server.url));
    await admin.cluster('ADDSLOTS', numbers(16_384));
    await eventually(() => admin.cluster('INFO')).toContain('cluster_state:ok');

    vi.stubEnv('NODE_EXTRA_CA_CERTS', certificate);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await run('over-tls', `rediss://localhost:${port}`)).toBe('item 2');
    expect(await run('over-tls', `rediss://127.0.0.1:${port}`)).toMatch(
      /^CONNECTION_LOST .*altnames/,
    );
  },
);
