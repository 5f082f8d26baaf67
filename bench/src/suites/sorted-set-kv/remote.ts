// A store that another process serves: ours, or Redis through the calls that one would write by hand.
import type { Store } from '@nif/sorted-set-kv';
import { Redis } from 'ioredis';
import type { Put } from './data.ts';
import type { Session } from './engines.ts';

/** Keeps the record, the exact score index and the key index that prefix scans need. */
const PUT = `
for a = 1, #ARGV, 3 do
  local key, score = ARGV[a], ARGV[a + 1]
  local old = redis.call('HGET', KEYS[1], key)
  redis.call('HSET', KEYS[1], key, score .. ARGV[a + 2])
  if old then redis.call('ZREM', KEYS[2], old:sub(1, 16) .. key) else redis.call('ZADD', KEYS[3], 0, key) end
  redis.call('ZADD', KEYS[2], 0, score .. key)
end`;

export async function byHand(url: string, enableAutoPipelining: boolean): Promise<Session> {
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

export function onStore(db: Store): Session {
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
