// Real Redis servers on loopback, for tests and benchmarks.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const HOST = '127.0.0.1';

/** Whether Redis is installed. With `NIF_REQUIRE_REDIS` set, tests run, and fail, without it. */
export const hasRedis: boolean =
  Boolean(process.env.NIF_REQUIRE_REDIS) || spawnSync('redis-server', ['--version']).status === 0;

export interface RedisServer {
  host: string;
  port: number;
  url: string;
  /** Kills the server and deletes its files. */
  stop(): Promise<void>;
}

export interface RedisCluster {
  nodes: RedisServer[];
  stop(): Promise<void>;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** Starts a server that keeps nothing on disk, unless `flags` say otherwise. */
export async function startRedis(flags: string[] = []): Promise<RedisServer> {
  const directory = mkdtempSync(join(tmpdir(), 'nif-redis-'));
  const port = await freePort();
  const base = ['--bind', HOST, '--port', `${port}`, '--dir', directory, '--save', ''];
  const child = spawn('redis-server', [...base, ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const kill = (): boolean => child.kill('SIGKILL');
  process.once('exit', kill);
  const ended = new Promise((resolve) => child.once('close', resolve));

  await new Promise<void>((resolve, reject) => {
    let log = '';
    child.stdout.on('data', (chunk: Buffer) => {
      log += chunk;
      if (log.includes('Ready to accept connections')) resolve();
    });
    child.once('error', reject);
    ended.then(() => reject(new Error(`redis-server ended at start:\n${log}`)));
  });
  return {
    host: HOST,
    port,
    url: `redis://${HOST}:${port}`,
    async stop() {
      process.off('exit', kill);
      kill();
      await ended;
      rmSync(directory, { recursive: true, force: true });
    },
  };
}

async function cli(...args: string[]): Promise<string> {
  return (await promisify(execFile)('redis-cli', args)).stdout;
}

/** Starts three masters that share the slots, and waits until each knows it. */
export async function startCluster(): Promise<RedisCluster> {
  const nodes: RedisServer[] = [];
  while (nodes.length < 3) {
    nodes.push(
      await startRedis(['--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`]),
    );
  }
  await cli('--cluster', 'create', ...nodes.map(({ port }) => `${HOST}:${port}`), '--cluster-yes');
  for (const { port } of nodes) {
    while (
      !(await cli('-h', HOST, '-p', `${port}`, 'cluster', 'info')).includes('cluster_state:ok')
    ) {
      await sleep(50);
    }
  }
  return {
    nodes,
    async stop() {
      await Promise.all(nodes.map((node) => node.stop()));
    },
  };
}
