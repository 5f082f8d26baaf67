// The embedded store beside its peers, at one size.
import assert from 'node:assert/strict';
import { seeded } from '../../harness/random.ts';
import type { Bench, Cell } from '../../harness/types.ts';
import { chunks, inFlight, keyOf, MB, type Put, putOf, randomFor, valueFor } from './data.ts';
import type { Engine, Found, Session } from './engines.ts';

type Targets = Record<string, number>;
type Sessions = Map<string, Session>;
type Write = (session: Session, puts: Put[]) => Promise<unknown>;

const LOAD_BATCH = 10_000;
const WRITE_TARGETS: Targets = { lmdb: 2, 'better-sqlite3': 1.5 };
const QUEUE_TARGETS: Targets = { lmdb: 1, 'better-sqlite3': 1, 'classic-level': 1 };

interface Setting {
  bench: Bench;
  group: string;
  size: number;
  /** Operations in one timed run of writes. Reads make a multiple of it. */
  sample: number;
}

/** With `latencies`, it adds the rows that a commit's own cost decides, whatever the size. */
export async function speed(
  bench: Bench,
  group: string,
  size: number,
  engines: Engine[],
  latencies: boolean,
): Promise<void> {
  const setting = { bench, group, size, sample: bench.quick ? 1000 : 10_000 };
  const scores = await load(setting, engines);
  const many: Write = (session, all) => inFlight(all, session.put);
  const single: Write = (session, all) => inFlight(all, session.put, 1);
  const batched: Write = (session, all) => inFlight(chunks(all, 1000), session.putMany, 1);
  const fewer = { ...setting, sample: setting.sample / 10 };
  await withSessions(engines, false, async (sessions) => {
    await reads(setting, sessions, scores);
    await puts(setting, sessions, 'put, 100 in flight', many, WRITE_TARGETS);
    await puts(setting, sessions, 'put, batches of 1,000', batched, WRITE_TARGETS);
    await queue(setting, sessions);
    if (latencies) await puts(fewer, sessions, 'put, one at a time', single);
  });
  if (!latencies) return;
  await withSessions(engines, true, (sessions) =>
    puts(fewer, sessions, 'put, 100 in flight, fsync', many),
  );
}

async function withSessions(
  engines: Engine[],
  fsync: boolean,
  work: (sessions: Sessions) => Promise<void>,
): Promise<void> {
  const sessions: Sessions = new Map();
  try {
    for (const engine of engines) sessions.set(engine.name, await engine.open(fsync));
    await work(sessions);
  } finally {
    for (const session of sessions.values()) await session.close();
  }
}

/** Fills every engine, and gives the score of each key. Closing is timed, for the work it defers. */
async function load({ bench, group, size }: Setting, engines: Engine[]): Promise<Float64Array> {
  const scores = new Float64Array(size);
  const rates: Cell[] = [];
  const sizes: Cell[] = [];
  for (const { name, open, diskBytes } of engines) {
    const [session, random] = [await open(false), seeded(1)];
    let elapsed = 0;
    const timed = async (work: () => unknown): Promise<void> => {
      const start = performance.now();
      await work();
      elapsed += performance.now() - start;
    };
    for (let first = 0; first < size; first += LOAD_BATCH) {
      const length = Math.min(LOAD_BATCH, size - first);
      const batch = Array.from({ length }, (_, index) => putOf(first + index, random));
      scores.set(
        batch.map(({ score }) => score),
        first,
      );
      await timed(() => session.putMany(batch));
    }
    await timed(() => session.close());
    rates.push({ name, value: (size / elapsed) * 1000 });
    sizes.push({ name, value: (await diskBytes()) / MB });
  }
  const name = 'load in batches of 10,000, and close';
  bench.record({ group, name, unit: 'puts/s', better: 'higher', cells: rates });
  bench.record({ group, name: 'disk size after the load', unit: 'MB', cells: sizes });
  return scores;
}

async function reads(
  { bench, group, size, sample }: Setting,
  sessions: Sessions,
  scores: Float64Array,
): Promise<void> {
  const embedded = [...sessions].filter(([name]) => name !== 'Redis');
  const random = seeded(2);
  const picks = Array.from({ length: sample * 5 }, () => Math.floor(random() * size));
  const keys = picks.map(keyOf);
  // Every engine starts with its cache as warm as reading each key once makes it.
  for (let index = 0; index < size; index += 4) {
    const key = keyOf(index);
    for (const [, session] of embedded) session.get(key);
  }
  await bench.compare<Found[]>({
    group,
    name: 'synchronous get',
    rate: 'gets/s',
    operations: keys.length,
    contenders: embedded.map(([name, session]) => ({
      name,
      target: ({ lmdb: 1, 'better-sqlite3': 3 } as Targets)[name],
      run() {
        const kept: Found[] = [];
        for (let index = 0; index < keys.length; index++) {
          const found = session.get(keys[index]) as Found;
          if (index % 100 === 0) kept.push(found);
        }
        return kept;
      },
    })),
    check(kept) {
      const expected = picks.filter((_, index) => index % 100 === 0).map((pick) => scores[pick]);
      assert.deepEqual(
        kept,
        expected.map((score) => ({ value: valueFor(score), score })),
      );
    },
  });

  const order = Uint32Array.from(scores.keys()).sort((a, b) => scores[a] - scores[b]);
  const ranks = picks.slice(0, sample / 5);
  await bench.compare<string[][]>({
    group,
    name: 'range of 100 by score',
    rate: 'ranges/s',
    operations: ranks.length,
    contenders: [...sessions].map(([name, session]) => ({
      name,
      target: ({ lmdb: 1, 'better-sqlite3': 2 } as Targets)[name],
      async run() {
        const kept: string[][] = [];
        for (const rank of ranks) {
          const answer = session.range(scores[order[rank]]);
          const found = Array.isArray(answer) ? answer : await answer;
          if (kept.length < 20) kept.push(found);
        }
        return kept;
      },
    })),
    check(kept) {
      const expected = (rank: number): string[] => Array.from(order.slice(rank, rank + 100), keyOf);
      assert.deepEqual(kept, ranks.slice(0, 20).map(expected));
    },
  });
}

/** Gives random keys new values and scores, so that each put also moves an index entry. */
async function puts(
  { bench, group, size, sample }: Setting,
  sessions: Sessions,
  name: string,
  write: Write,
  targets: Targets = {},
): Promise<void> {
  await bench.compare<{ session: Session; last: Put; old: Found }>({
    group,
    name,
    rate: 'puts/s',
    operations: sample,
    rounds: 3,
    contenders: [...sessions].map(([engine, session]) => {
      const random = randomFor(name);
      let all: Put[] = [];
      let old: Found;
      return {
        name: engine,
        target: targets[engine],
        async before() {
          all = Array.from({ length: sample }, () => putOf(Math.floor(random() * size), random));
          old = await session.get(all[sample - 1].key);
        },
        run: () => write(session, all).then(() => ({ session, last: all[sample - 1], old })),
      };
    }),
    async check({ session, last: { key, value, score }, old }) {
      assert.deepEqual(await session.get(key), { value, score });
      assert.equal((await session.range(score))[0], key);
      assert.notEqual((await session.range(old?.score as number))[0], key);
    },
  });
}

async function queue({ bench, group, sample }: Setting, sessions: Sessions): Promise<void> {
  const items = Array.from({ length: sample }, (_, index) => valueFor(index));
  await bench.compare({
    group,
    name: 'queue push, then pop, 100 in flight',
    rate: 'calls/s',
    operations: 2 * sample,
    contenders: [...sessions].map(([name, session]) => ({
      name,
      target: QUEUE_TARGETS[name],
      run: () => inFlight(items, session.push).then(() => inFlight(items, () => session.pop())),
    })),
    check: (popped) => assert.deepEqual(popped, items),
  });
}
