import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { hasRedis, type RedisServer, startRedis } from '../../../../packages/core/testing/redis.ts';
import type { Bench, Suite } from '../../harness/types.ts';
import { inFolder } from './data.ts';
import { level, lmdbEngine, nif, redis, sqlite } from './engines.ts';
import { churn, large, stalls } from './footprint.ts';
import { onRedis } from './on-redis.ts';
import { speed } from './speed.ts';
import { sqliteAddon } from './sqlite-addon.ts';

const SIZES = [
  { group: '200k entries', full: 200_000, quick: 2000, latencies: true },
  { group: '1M entries', full: 1_000_000, quick: 5000, latencies: false },
];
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

Each engine has a 512 MiB cache or none to set, so these stores fit in memory. Ours is at its best
there: it writes pages to sled in occasional checkpoints, which a short sample of puts can miss. The
load row (a single run) and the two long runs include them. A store that is much larger than its
cache takes random reads and writes far more slowly, as the group for it shows.

The Redis back end is timed against hand-written ioredis calls and one Lua script, on the same server
with 50,000 entries. They keep the same indexes, but check no input and know nothing of expiry. Ours
gathers the calls of one tick into few socket writes, so ioredis also runs with its auto-pipelining.`,

  async run(bench) {
    const sizes = SIZES.filter(({ group }) => bench.wants(group));
    const addon = sizes.length > 0 ? sqliteAddon(bench) : undefined;
    recordPeers(bench, addon !== undefined);

    for (const { group, full, quick, latencies } of sizes) {
      await inFolder((root) =>
        withRedis(DURABLE_REDIS, (server) => {
          const folder = (name: string): string => {
            mkdirSync(join(root, name));
            return join(root, name);
          };
          const engines = [
            nif(folder('nif')),
            lmdbEngine(folder('lmdb')),
            ...(addon ? [sqlite(folder('sqlite'), addon)] : []),
            level(folder('level')),
            ...(server ? [redis(server)] : []),
          ];
          return speed(bench, group, bench.quick ? quick : full, engines, latencies);
        }),
      );
    }

    const groups: Record<string, (bench: Bench, group: string) => Promise<void>> = {
      '5M writes and deletes over 100k keys, 64 MiB cache': churn,
      'A store ten times its cache': large,
      'Longest stall of the event loop': stalls,
      'The Redis back end': (_, group) =>
        withRedis([], async (server) => server && (await onRedis(bench, group, server))),
    };
    for (const [group, run] of Object.entries(groups)) {
      if (bench.wants(group)) await run(bench, group);
    }
  },
};

export default suite;
