// The Redis back end beside the ioredis calls that one would write for the same layout.
import assert from 'node:assert/strict';
import { connect } from '@nif/sorted-set-kv/redis';
import { Redis } from 'ioredis';
import type { RedisServer } from '../../../../packages/core/testing/redis.ts';
import { seeded } from '../../harness/random.ts';
import type { Bench } from '../../harness/types.ts';
import { chunks, inFlight, type Put, putOf, randomFor } from './data.ts';
import type { Session } from './engines.ts';

const TARGET = 1 / 1.3;

/** Keeps the record, the exact score index and the key index that prefix scans need. */
const PUT = `
for a = 1, #ARGV, 3 do
  local key, score = ARGV[a], ARGV[a + 1]
  local old = redis.call('HGET', KEYS[1], key)
  redis.call('HSET', KEYS[1], key, score .. ARGV[a + 2])
  if old then redis.call('ZREM', KEYS[2], old:sub(1, 16) .. key) else redis.call('ZADD', KEYS[3], 0, key) end
  redis.call('ZADD', KEYS[2], 0, score .. key)
end`;

async function byHand(url: string, enableAutoPipelining: boolean): Promise<Session> {
  const client = new Redis(url, { enableAutoPipelining, db: enableAutoPipelining ? 1 : 0 });
  const sha = (await client.script('LOAD', PUT)) as string;
  const hex = (score: number): string => BigInt(score).toString(16).padStart(16, '0');
  const putMany = (puts: Put[]): Promise<unknown> => {
    const args = puts.flatMap(({ key, value, score }) => [key, hex(score), value]);
    return client.evalsha(sha, 3, '{c}:r', '{c}:s', '{c}:k', ...args);
  };
  return {
    put: (put) => putMany([put]),
    putMany,
    async get(key) {
      const record = await client.hget('{c}:r', key);
      if (record === null) return undefined;
      return { value: record.slice(16), score: Number.parseInt(record.slice(0, 16), 16) };
    },
    async range(from) {
      const members = await client.zrangebylex('{c}:s', `[${hex(from)}`, '+', 'LIMIT', 0, 100);
      return members.map((member) => member.slice(16));
    },
    push: (item) => client.rpush('q', item),
    pop: () => client.lpop('q'),
    close: () => client.quit(),
  };
}

async function ours(url: string): Promise<Session> {
  const db = await connect(url);
  return {
    put: ({ key, value, score }) => db.zAdd('c', key, { value, score }),
    putMany: (puts) =>
      db.batch(
        puts.map(({ key, value, score }) => ({ op: 'zAdd', collection: 'c', key, value, score })),
      ),
    get: (key) => db.zGetByKey('c', key),
    range: (from) => db.zRangeByScore('c', { gte: from, limit: 100 }),
    push: (item) => db.rPush('q', item),
    pop: () => db.lPop('q'),
    close: () => db.close(),
  };
}

export async function onRedis(bench: Bench, group: string, server: RedisServer): Promise<void> {
  const [size, sample] = bench.quick ? [1000, 200] : [50_000, 5000];
  const sessions = {
    nif: await ours(server.url),
    ioredis: await byHand(server.url, false),
    'ioredis, auto-pipelined': await byHand(server.url, true),
  };
  const random = seeded(5);
  const loaded = Array.from({ length: size }, (_, index) => putOf(index, random));
  for (const batch of chunks(loaded, 1000)) {
    for (const session of Object.values(sessions)) await session.putMany(batch);
  }

  const row = <T>(
    name: string,
    operations: number,
    run: (session: Session, fresh: Put[]) => Promise<T>,
    check: (answer: T, session: Session) => unknown,
  ): Promise<void> =>
    bench.compare({
      group,
      name,
      operations,
      rate: 'ops/s',
      check: (answer, contender) => check(answer, sessions[contender as 'nif']),
      contenders: Object.entries(sessions).map(([contender, session]) => {
        const scores = randomFor(name);
        let fresh: Put[] = [];
        return {
          name: contender,
          target: contender === 'nif' ? undefined : TARGET,
          before() {
            fresh = Array.from({ length: sample }, (_, index) => putOf(index, scores));
          },
          run: () => run(session, fresh),
        };
      }),
    });

  const some = loaded.slice(0, sample);
  await row(
    'get, 100 in flight',
    sample,
    (session) => inFlight(some, ({ key }) => session.get(key)),
    (found) =>
      assert.deepEqual(
        found,
        some.map(({ value, score }) => ({ value, score })),
      ),
  );
  const sorted = loaded.toSorted((a, b) => a.score - b.score);
  const starts = Array.from({ length: sample / 10 }, () => Math.floor(random() * size));
  await row(
    'range of 100, one at a time',
    starts.length,
    (session) => inFlight(starts, (rank) => session.range(sorted[rank].score), 1),
    (found) =>
      assert.deepEqual(
        found,
        starts.map((rank) => sorted.slice(rank, rank + 100).map(({ key }) => key)),
      ),
  );

  const stored = async ([{ key, value, score }]: Put[], session: Session): Promise<void> => {
    assert.deepEqual(await session.get(key), { value, score });
    assert.equal((await session.range(score))[0], key);
  };
  await row(
    'put, one at a time',
    sample / 5,
    (session, fresh) => inFlight(fresh.slice(0, sample / 5), session.put, 1).then(() => fresh),
    stored,
  );
  await row(
    'put, 100 in flight',
    sample,
    (session, fresh) => inFlight(fresh, session.put).then(() => fresh),
    stored,
  );
  await row(
    'put, batches of 1,000',
    sample,
    (session, fresh) => inFlight(chunks(fresh, 1000), session.putMany, 1).then(() => fresh),
    stored,
  );
  const items = some.map(({ value }) => value);
  await row(
    'queue push, then pop, 100 in flight',
    2 * sample,
    (session) => inFlight(items, session.push).then(() => inFlight(items, () => session.pop())),
    (popped) => assert.deepEqual(popped, items),
  );
  for (const session of Object.values(sessions)) await session.close();
}
