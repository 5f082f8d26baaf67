// Ranks and pages on the Redis back end, beside a sorted set of Redis's own.
import assert from 'node:assert/strict';
import { connect } from '@nif/sorted-set-kv/redis';
import { Redis } from 'ioredis';
import type { RedisServer } from '../../../../packages/core/testing/redis.ts';
import { seeded } from '../../harness/random.ts';
import type { Bench } from '../../harness/types.ts';
import { chunks, inFlight, keyOf, MAX_SCORE } from './data.ts';

interface Row {
  key: string;
  score: number;
}

interface Board {
  load(rows: Row[]): Promise<unknown>;
  rank(key: string): Promise<number | null | undefined>;
  page(offset: number): Promise<Row[]>;
  /** The `REACH` rows on each side of one, and itself. */
  around(row: Row): Promise<Row[]>;
  removeBelow(score: number): Promise<number>;
  close(): Promise<unknown>;
}

const NATIVE = 'native sorted set';
const TARGET = 1 / 2;
const [PAGE, REACH] = [50, 5];
const TIED = MAX_SCORE / 2;

async function ours(url: string): Promise<Board> {
  const [db, collection] = [await connect(url), 'c'];
  return {
    load: (rows) => db.batch(rows.map((row) => ({ op: 'zAdd', collection, ...row }))),
    rank: (key) => db.zRank(collection, key),
    page: (offset) => db.zEntries(collection, { offset, limit: PAGE }),
    async around(after) {
      const [below, above] = await db.batch([
        { op: 'zEntries', collection, range: { after, limit: REACH, reverse: true } },
        { op: 'zEntries', collection, range: { after, limit: REACH } },
      ]);
      return [...below.reverse(), after, ...above];
    },
    removeBelow: (lt) => db.zRemRangeByScore(collection, { lt }),
    close: () => db.close(),
  };
}

function native(url: string): Board {
  const client = new Redis(url);
  const range = async (first: number, count: number): Promise<Row[]> => {
    const reply = await client.zrange('z', first, `${first + count - 1}`, 'WITHSCORES');
    return chunks(reply, 2).map(([key, score]) => ({ key, score: Number(score) }));
  };
  return {
    load: (rows) => client.zadd('z', ...rows.flatMap(({ key, score }) => [score, key])),
    rank: (key) => client.zrank('z', key),
    page: (offset) => range(offset, PAGE),
    around: async ({ key }) => range(Number(await client.zrank('z', key)) - REACH, 2 * REACH + 1),
    removeBelow: (score) => client.zremrangebyscore('z', '-inf', `(${score}`),
    close: () => client.quit(),
  };
}

export async function redisRanks(bench: Bench, group: string, server: RedisServer): Promise<void> {
  const [size, calls] = bench.quick ? [2000, 20] : [1_000_000, 1000];
  const random = seeded(11);
  const rows = Array.from({ length: size }, (_, index) => ({
    key: keyOf(index),
    score: index % 5 === 0 ? TIED : Math.floor(random() * MAX_SCORE),
  }));
  const boards = { nif: await ours(server.url), [NATIVE]: native(server.url) };
  for (const some of chunks(rows, 5000)) {
    await Promise.all(Object.values(boards).map((board) => board.load(some)));
  }
  rows.sort((a, b) => a.score - b.score || (a.key < b.key ? -1 : 1));

  // The middle of the order lies among the ties.
  const middle = Array.from({ length: calls }, () => Math.floor(size * (0.45 + random() / 10)));
  const row = <T>(
    name: string,
    ask: (board: Board, at: number) => Promise<T>,
    check: (answer: T, at: number) => void,
  ): Promise<void> =>
    bench.compare<T[]>({
      group,
      name,
      operations: calls,
      rounds: 9,
      check(answers) {
        for (const [index, answer] of answers.entries()) check(answer, middle[index]);
      },
      contenders: Object.entries(boards).map(([contender, board]) => ({
        name: contender,
        target: contender === NATIVE ? TARGET : undefined,
        run: () => inFlight(middle, (at) => ask(board, at), 1),
      })),
    });
  const expectRows = (found: Row[], first: number, count: number): void =>
    assert.deepEqual(
      found.map(({ key, score }) => ({ key, score })),
      rows.slice(first, first + count),
    );

  await row('rank of a key', (board, at) => board.rank(rows[at].key), assert.equal);
  await row(
    'page of 50 from the middle',
    (board, at) => board.page(at),
    (found, at) => expectRows(found, at, PAGE),
  );
  await row(
    'neighbours of a key among 200,000 ties',
    (board, at) => board.around(rows[at]),
    (found, at) => expectRows(found, at - REACH, 2 * REACH + 1),
  );
  await bench.compare({
    group,
    name: 'removing the lowest 400,000 keys in one call',
    rounds: 1,
    warmups: 0,
    check: (removed) =>
      assert.equal(
        removed,
        rows.findIndex(({ score }) => score === TIED),
      ),
    contenders: Object.entries(boards).map(([name, board]) => ({
      name,
      run: () => board.removeBelow(TIED),
    })),
  });
  for (const board of Object.values(boards)) await board.close();
}
