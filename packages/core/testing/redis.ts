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
/** A cluster node talks to the others on the port this far above its own. */
const BUS_OFFSET = 10_000;

function isInstalled(): boolean {
  const { stdout } = spawnSync('redis-server', ['--version'], { encoding: 'utf8' });
  const [, major, minor] = (/v=(\d+)\.(\d+)/.exec(stdout ?? '') ?? []).map(Number);
  return major > 6 || (major === 6 && minor >= 2);
}

/** Whether Redis 6.2 or later is there. With `NIF_REQUIRE_REDIS` set, tests run, and fail, without it. */
export const hasRedis: boolean = Boolean(process.env.NIF_REQUIRE_REDIS) || isInstalled();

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

/** Rejects if the `wanted` port is taken. */
async function freePort(wanted = 0): Promise<number> {
  const probe = createServer().listen(wanted, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** Starts a server that keeps nothing on disk, unless `flags` say otherwise. */
export async function startRedis(flags: string[] = []): Promise<RedisServer> {
  return startOn(await freePort(), flags);
}

async function startOn(port: number, flags: string[]): Promise<RedisServer> {
  const directory = mkdtempSync(join(tmpdir(), 'nif-redis-'));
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
    // Redis 6.2 cannot be told its bus port, so both must be free.
    const port = await freePort((await freePort()) - BUS_OFFSET).catch(() => undefined);
    if (port !== undefined) nodes.push(await startOn(port, ['--cluster-enabled', 'yes']));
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
