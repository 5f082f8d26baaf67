import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { hasRedis, type RedisServer, startRedis } from '../../../../packages/core/testing/redis.ts';
import type { Bench, Suite } from '../../harness/types.ts';
import { inFolder } from './data.ts';
import { level, lmdbEngine, nif, redis, sqlite } from './engines.ts';
import { churn, large, overwrites, stalls } from './footprint.ts';
import { onRedis } from './on-redis.ts';
import { redisRanks } from './redis-ranks.ts';
import { shared } from './shared.ts';
import { atSize, commits, load, type Setting } from './speed.ts';
import { sqliteAddon } from './sqlite-addon.ts';

interface Size {
  group: string;
  full: number;
  quick: number;
  run(setting: Setting): Promise<unknown>;
  /** For a store that outgrows it. Only lmdb and SQLite are compared then. */
  cacheBytes?: number;
}

const SIZES: Size[] = [
  { group: '1M entries', full: 1_000_000, quick: 5000, run: atSize },
  { group: '200k entries', full: 200_000, quick: 2000, run: commits },
  {
    group: 'A 13 MiB cache for 500k entries',
    full: 500_000,
    quick: 2000,
    run: load,
    cacheBytes: 13 << 20,
  },
];
// It takes about half an hour.
if (process.env.NIF_BENCH_HUGE) {
  SIZES.push({
    group: '10M entries',
    full: 10_000_000,
    quick: 2000,
    run: load,
    cacheBytes: 256 << 20,
  });
}
/** A rewrite of the append-only file would run during another engine's turn. */
const DURABLE_REDIS = ['--appendonly', 'yes', '--auto-aof-rewrite-percentage', '0'];

async function withRedis(flags: string[], work: (server?: RedisServer) => Promise<void>) {
  const server = hasRedis ? await startRedis(flags) : undefined;
  await work(server).finally(() => server?.stop());
}

function recordPeers(bench: Bench, withSqlite: boolean): void {
  for (const peer of ['lmdb', 'classic-level', 'ioredis']) bench.peer(peer);
  if (withSqlite) bench.peer('better-sqlite3');
  if (!hasRedis) {
    bench.leaveOut('Redis', 'redis-server is not installed; apt-get install redis-server');
    return;
  }
  const banner = execFileSync('redis-server', ['--version'], { encoding: 'utf8' });
  bench.peer('Redis', /v=(\S+)/.exec(banner)?.[1] ?? banner);
}

const suite: Suite = {
  method: `
Keys are 16 random characters, values 100, and scores random below 2^48. Every engine changes a
record and its score index in one atomic step, and each put gives an existing key a new score.

A write survives \`kill -9\` and nothing more: our default level, lmdb's \`noSync\`, SQLite's WAL with
\`synchronous = OFF\`, LevelDB's \`sync: false\`, and Redis's append-only file with \`appendfsync no\`.
In the fsync row, every engine syncs every commit. Calls in flight share one transaction for each
turn of the event loop on the embedded peers, as they do in ours, and Redis's are pipelined.

Ours has its default cache of 256 MiB, and SQLite and LevelDB are given the same. lmdb has no cache to
set, and all of them use the operating system's cache freely. Every row of puts is a single run that
starts on a store just opened and ends with closing it, so checkpoints and compactions are inside the
time. With a 13 MiB cache, the store is seven times its cache; lmdb is not held to that.
\`NIF_BENCH_HUGE=1\` adds the same load at twenty times the size, with the default cache.

Ranks and pages use each engine's own way: a count or an offset over the index in lmdb and SQLite,
and a native sorted set in Redis, which includes a round trip on loopback. LevelDB has none.

The Redis back end is timed against hand-written ioredis calls and one Lua script, on the same server
with 50,000 entries. They keep the same indexes, but check no input and know nothing of expiry. Ours
gathers the calls of one tick into one script, so ioredis also runs with its auto-pipelining. Its ranks
are timed, one call at a time, against a sorted set of Redis's own on the same server, which holds only
keys and float scores.

For the shared store, four processes each put or get their own 12,500 keys. Ours is held by one of the
four. Redis is a fifth process on loopback, with the same hand-written calls and its append-only file on.`,

  async run(bench) {
    const sizes = SIZES.filter(({ group }) => bench.wants(group));
    const addon = sizes.length > 0 ? sqliteAddon(bench) : undefined;
    recordPeers(bench, addon !== undefined);

    for (const { group, full, quick, run, cacheBytes } of sizes) {
      await inFolder((root) =>
        withRedis(DURABLE_REDIS, async (server) => {
          const folder = (name: string): string => {
            mkdirSync(join(root, name));
            return join(root, name);
          };
          const engines = [
            nif(folder('nif'), cacheBytes),
            lmdbEngine(folder('lmdb')),
            ...(addon ? [sqlite(folder('sqlite'), addon, cacheBytes)] : []),
          ];
          if (cacheBytes === undefined) {
            engines.push(level(folder('level')), ...(server ? [redis(server)] : []));
          }
          await run({ bench, group, size: bench.quick ? quick : full, engines });
        }),
      );
    }

    const groups: Record<string, (bench: Bench, group: string) => Promise<void>> = {
      '5M writes and deletes over 100k keys, 64 MiB cache': churn,
      'Endless overwrites of 1M entries': overwrites,
      'A store ten times its cache': large,
      'Longest stall of the event loop': stalls,
      'The Redis back end': (_, group) =>
        withRedis([], async (server) => server && (await onRedis(bench, group, server))),
      'Ranks on Redis, 1M entries': (_, group) =>
        withRedis([], async (server) => server && (await redisRanks(bench, group, server))),
      'Four processes on one store': (_, group) =>
        withRedis(
          [...DURABLE_REDIS, '--appendfsync', 'no'],
          async (server) => server && (await shared(bench, group, server)),
        ),
    };
    for (const [group, run] of Object.entries(groups)) {
      if (bench.wants(group)) await run(bench, group);
    }
  },
};

export default suite;
