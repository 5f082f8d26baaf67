// Each engine as a store that keeps a record and its score index atomically, and has a queue.
import { join } from 'node:path';
import { open } from '@nif/sorted-set-kv';
import Sqlite from 'better-sqlite3';
import { ClassicLevel } from 'classic-level';
import { Redis } from 'ioredis';
import * as lmdb from 'lmdb';
import type { RedisServer } from '../../../../packages/core/testing/redis.ts';
import { folderBytes, type Put } from './data.ts';

/** Our default, which the peers that have a cache get too. */
const CACHE_BYTES = 256 << 20;

export type Found = { value: string | undefined; score: number | undefined } | undefined;

export interface Session {
  put(put: Put): Promise<unknown>;
  putMany(puts: Put[]): unknown;
  get(key: string): Found | Promise<Found>;
  /** The first 100 keys from a score up. */
  range(from: number): string[] | Promise<string[]>;
  push(item: string): Promise<unknown>;
  pop(): Promise<string | null | undefined>;
  ranks?: Ranks;
  close(): unknown;
}

export const PAGE = 50;
export const NEIGHBOURS = 5;

type Maybe<T> = T | Promise<T>;

/** Positions in the order of the scores. */
export interface Ranks {
  rank(key: string): Maybe<number | null | undefined>;
  /** The keys of a page. */
  page(offset: number): Maybe<string[]>;
  /** The same page with its values and scores. */
  rows(offset: number): Maybe<Found[]>;
  /** The keys on both sides of one, rising, without that one. */
  around(key: string): Maybe<string[]>;
}

export interface Engine {
  name: string;
  /** With `fsync`, a write survives a power cut, and otherwise `kill -9`. */
  open(fsync: boolean): Promise<Session>;
  diskBytes(): number | Promise<number>;
}

/** Lets the calls of one turn of the event loop share a transaction, as ours do. */
function grouped<T, R>(commit: (inputs: T[]) => R[] | Promise<R[]>): (input: T) => Promise<R> {
  let inputs: T[] = [];
  let callers: ((result: R) => void)[] = [];
  let busy = false;
  const dispatch = async (): Promise<void> => {
    const [group, waiting] = [inputs, callers];
    [inputs, callers] = [[], []];
    const results = await commit(group);
    for (let index = 0; index < waiting.length; index++) waiting[index](results[index]);
    busy = inputs.length > 0;
    if (busy) setImmediate(dispatch);
  };
  return (input) =>
    new Promise((resolve) => {
      inputs.push(input);
      callers.push(resolve);
      if (!busy) setImmediate(dispatch);
      busy = true;
    });
}

export function nif(folder: string, cacheBytes: number = CACHE_BYTES): Engine {
  return {
    name: 'nif',
    diskBytes: () => folderBytes(folder),
    async open(fsync) {
      const durability = fsync ? 'sync' : 'process';
      const db = await open(folder, { durability, cacheBytes });
      return {
        put: ({ key, value, score }) => db.zAdd('c', key, { value, score }),
        putMany: (puts) =>
          db.batch(
            puts.map(({ key, value, score }) => ({
              op: 'zAdd',
              collection: 'c',
              key,
              value,
              score,
            })),
          ),
        get: (key) => db.zGetByKeySync('c', key),
        range: (from) => db.zRangeByScoreSync('c', { gte: from, limit: 100 }),
        push: (item) => db.rPush('q', item),
        pop: () => db.lPop('q'),
        ranks: {
          rank: (key) => db.zRankSync('c', key),
          page: (offset) => db.zRangeByScoreSync('c', { offset, limit: PAGE }),
          rows: (offset) => db.zEntriesSync('c', { offset, limit: PAGE }),
          around(key) {
            const after = { key, score: db.zScoreSync('c', key).score as number };
            const side = (reverse: boolean): string[] =>
              db.zRangeByScoreSync('c', { after, reverse, limit: NEIGHBOURS });
            return [...side(true).reverse(), ...side(false)];
          },
        },
        close: () => db.close(),
      };
    },
  };
}

export function sqlite(
  folder: string,
  nativeBinding: string,
  cacheBytes: number = CACHE_BYTES,
): Engine {
  return {
    name: 'better-sqlite3',
    diskBytes: () => folderBytes(folder),
    async open(fsync) {
      const db = new Sqlite(join(folder, 'db'), { nativeBinding });
      db.exec(`
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = ${fsync ? 'FULL' : 'OFF'};
        PRAGMA cache_size = -${cacheBytes >> 10};
        CREATE TABLE IF NOT EXISTS c (key TEXT PRIMARY KEY, value TEXT, score INTEGER) WITHOUT ROWID;
        CREATE INDEX IF NOT EXISTS by_score ON c (score);
        CREATE TABLE IF NOT EXISTS q (id INTEGER PRIMARY KEY, item TEXT);`);
      const upsert = db.prepare(`INSERT INTO c VALUES (?, ?, ?)
        ON CONFLICT (key) DO UPDATE SET value = excluded.value, score = excluded.score`);
      const get = db.prepare<[string], Found>('SELECT value, score FROM c WHERE key = ?');
      const range = db
        .prepare<[number], string>(
          'SELECT key FROM c WHERE score >= ? ORDER BY score, key LIMIT 100',
        )
        .pluck();
      const column = <T>(sql: string) => db.prepare<unknown[], T>(sql).pluck();
      const scoreOf = column<number>('SELECT score FROM c WHERE key = ?');
      const rank = column<number>('SELECT count(*) FROM c WHERE (score, key) < (?, ?)');
      const page = column<string>(`SELECT key FROM c ORDER BY score, key LIMIT ${PAGE} OFFSET ?`);
      const [below, above] = [
        ['<', 'DESC'],
        ['>', 'ASC'],
      ].map(([side, order]) =>
        column<string>(`SELECT key FROM c WHERE (score, key) ${side} (?, ?)
          ORDER BY score ${order}, key ${order} LIMIT ${NEIGHBOURS}`),
      );
      const push = db.prepare('INSERT INTO q (item) VALUES (?)');
      const first = db.prepare<[], [number, string]>('SELECT * FROM q ORDER BY id LIMIT 1').raw();
      const remove = db.prepare('DELETE FROM q WHERE id = ?');
      const pop = (): string | undefined => {
        const row = first.get();
        if (row) remove.run(row[0]);
        return row?.[1];
      };
      const putMany = db.transaction((puts: Put[]) =>
        puts.map(({ key, value, score }) => upsert.run(key, value, score)),
      );
      return {
        put: grouped(putMany),
        putMany,
        get: (key) => get.get(key),
        range: (from) => range.all(from),
        push: grouped(db.transaction((items: string[]) => items.map((item) => push.run(item)))),
        pop: grouped<void, string | undefined>(db.transaction((calls) => calls.map(pop))),
        ranks: {
          rank: (key) => rank.get(scoreOf.get(key), key),
          page: (offset) => page.all(offset),
          rows: (offset) => page.all(offset).map((key) => get.get(key)),
          around(key) {
            const score = scoreOf.get(key);
            return [...below.all(score, key).reverse(), ...above.all(score, key)];
          },
        },
        close: () => db.close(),
      };
    },
  };
}

// The engines without an index of their own store a record as its score and then its value, and an
// index entry as the score and then the key. Twelve hexadecimal digits hold a score.
const WIDTH = 12;
const HALF = 2 ** 24;

function hex(number: number): string {
  const digits = (half: number): string => (HALF + half).toString(16).slice(1);
  return digits(Math.floor(number / HALF)) + digits(number % HALF);
}

function parse(record: string | null | undefined): Found {
  if (!record) return undefined;
  return { value: record.slice(WIDTH), score: Number.parseInt(record.slice(0, WIDTH), 16) };
}

export function lmdbEngine(folder: string): Engine {
  return {
    name: 'lmdb',
    diskBytes: () => folderBytes(folder),
    async open(fsync) {
      const root = lmdb.open(join(folder, 'db'), { noSync: !fsync, overlappingSync: false });
      const table = <K extends lmdb.Key>(name: string) =>
        root.openDB<string, K>(name, { encoding: 'string' });
      const [records, index, queue] = [table<string>('c'), table<string>('i'), table<number>('q')];
      const atomically =
        <T, R>(each: (input: T) => R) =>
        (inputs: T[]): R[] =>
          root.transactionSync(() => inputs.map(each));
      const putMany = atomically(({ key, value, score }: Put) => {
        const [old, digits] = [records.get(key), hex(score)];
        if (old) index.removeSync(old.slice(0, WIDTH) + key);
        records.putSync(key, digits + value);
        index.putSync(digits + key, '');
      });
      const keysOf = (range: lmdb.RangeOptions): string[] => {
        const keys: string[] = [];
        for (const entry of index.getKeys(range)) keys.push(entry.slice(WIDTH));
        return keys;
      };
      const placeOf = (key: string): string => `${records.get(key)?.slice(0, WIDTH)}${key}`;
      // The queue is empty between sessions, so its ends can stay in memory.
      let [head, tail] = [0, 0];
      const pop = (): string | undefined => {
        const item = queue.get(head);
        if (item !== undefined) queue.removeSync(head++);
        return item;
      };
      return {
        put: grouped(putMany),
        putMany,
        get: (key) => parse(records.get(key)),
        range: (from) => keysOf({ start: hex(from), limit: 100 }),
        push: grouped(atomically((item: string) => queue.putSync(tail++, item))),
        pop: grouped<void, string | undefined>(atomically(pop)),
        ranks: {
          rank: (key) => index.getKeysCount({ end: placeOf(key) }),
          page: (offset) => keysOf({ offset, limit: PAGE }),
          rows: (offset) => keysOf({ offset, limit: PAGE }).map((key) => parse(records.get(key))),
          around(key) {
            const range = { start: placeOf(key), exclusiveStart: true, limit: NEIGHBOURS };
            return [...keysOf({ ...range, reverse: true }).reverse(), ...keysOf(range)];
          },
        },
        close: () => root.close(),
      };
    },
  };
}

export function level(folder: string): Engine {
  return {
    name: 'classic-level',
    diskBytes: () => folderBytes(folder),
    async open(sync) {
      const db = new ClassicLevel(folder, { cacheSize: CACHE_BYTES });
      await db.open();
      const atomically =
        <T, R>(each: (batch: ReturnType<typeof chain>, input: T, seen: Map<string, string>) => R) =>
        async (inputs: T[]): Promise<R[]> => {
          const [batch, seen] = [chain(), new Map<string, string>()];
          const results = inputs.map((input) => each(batch, input, seen));
          await batch.write({ sync });
          return results;
        };
      const chain = () => db.batch();
      const putMany = atomically((batch, { key, value, score }: Put, seen) => {
        const [old, digits] = [seen.get(key) ?? db.getSync(`c${key}`), hex(score)];
        if (old) batch.del(`i${old.slice(0, WIDTH)}${key}`);
        batch.put(`c${key}`, digits + value).put(`i${digits}${key}`, '');
        seen.set(key, digits);
      });
      let [head, tail] = [0, 0];
      return {
        put: grouped(putMany),
        putMany,
        get: (key) => parse(db.getSync(`c${key}`)),
        async range(from) {
          const entries = await db.keys({ gte: `i${hex(from)}`, lt: 'j', limit: 100 }).all();
          return entries.map((entry) => entry.slice(1 + WIDTH));
        },
        push: grouped(atomically((batch, item: string) => batch.put(`q${hex(tail++)}`, item))),
        pop: grouped<void, string | undefined>(
          atomically((batch) => {
            const item = db.getSync(`q${hex(head)}`);
            if (item !== undefined) batch.del(`q${hex(head++)}`);
            return item;
          }),
        ),
        close: () => db.close(),
      };
    },
  };
}

const REDIS_PUT = `
for a = 1, #ARGV, 3 do
  redis.call('HSET', KEYS[1], ARGV[a], ARGV[a + 1])
  redis.call('ZADD', KEYS[2], ARGV[a + 2], ARGV[a])
end`;

/** `server` must have its append-only file on. */
export function redis(server: RedisServer): Engine {
  const connected = async <T>(use: (client: Redis) => Promise<T>): Promise<T> => {
    const client = new Redis(server.url);
    return await use(client).finally(() => client.disconnect());
  };
  return {
    name: 'Redis',
    diskBytes: () =>
      connected(async (client) => Number(/aof_current_size:(\d+)/.exec(await client.info())?.[1])),
    async open(fsync) {
      const client = new Redis(server.url, { enableAutoPipelining: true });
      await client.config('SET', 'appendfsync', fsync ? 'always' : 'no');
      const sha = (await client.script('LOAD', REDIS_PUT)) as string;
      const putMany = (puts: Put[]): Promise<unknown> =>
        client.evalsha(
          sha,
          2,
          ...['c', 'i'].concat(
            puts.flatMap(({ key, value, score }) => [key, hex(score) + value, `${score}`]),
          ),
        );
      const slice = (start: number, length: number): Promise<string[]> =>
        client.zrange('i', start, `${start + length - 1}`);
      return {
        put: (put) => putMany([put]),
        putMany,
        get: async (key) => parse(await client.hget('c', key)),
        range: (from) => client.zrangebyscore('i', from, '+inf', 'LIMIT', 0, 100),
        push: (item) => client.rpush('q', item),
        pop: () => client.lpop('q'),
        ranks: {
          rank: (key) => client.zrank('i', key),
          page: (offset) => slice(offset, PAGE),
          rows: async (offset) =>
            (await client.hmget('c', ...(await slice(offset, PAGE)))).map(parse),
          async around(key) {
            const rank = (await client.zrank('i', key)) as number;
            const keys = await slice(rank - NEIGHBOURS, 2 * NEIGHBOURS + 1);
            return keys.filter((other) => other !== key);
          },
        },
        close: () => client.quit(),
      };
    },
  };
}
