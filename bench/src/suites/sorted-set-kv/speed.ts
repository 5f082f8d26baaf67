// The embedded store beside its peers, at one size.
import assert from 'node:assert/strict';
import { seeded } from '../../harness/random.ts';
import type { Bench, Cell } from '../../harness/types.ts';
import { chunks, inFlight, keyOf, MB, type Put, putOf, randomFor, valueFor } from './data.ts';
import type { Engine, Found, Session } from './engines.ts';
import { ranks } from './ranks.ts';

type Targets = Record<string, number>;
type Sessions = Map<string, Session>;

const LOAD_BATCH = 10_000;
const WRITE_TARGETS: Targets = { lmdb: 2, 'better-sqlite3': 2 };
const QUEUE_TARGETS: Targets = { lmdb: 1, 'better-sqlite3': 1, 'classic-level': 1 };

export interface Setting {
  bench: Bench;
  group: string;
  size: number;
  engines: Engine[];
}

/** A way of making puts, and what share of the store's size it makes. */
interface Puts {
  name: string;
  share: number;
  write(session: Session, puts: Put[]): Promise<unknown>;
  fsync?: boolean;
  targets?: Targets;
  headline?: string;
}

const many: Puts['write'] = (session, all) => inFlight(all, session.put);

/** Operations in one timed run of a row that is repeated. Reads make a multiple of it. */
const sampleOf = (bench: Bench): number => (bench.quick ? 1000 : 10_000);

/** The rows that the size of a store decides. */
export async function atSize(setting: Setting): Promise<void> {
  const { bench, group, engines } = setting;
  const scores = await load(setting);
  await withSessions(engines, async (sessions) => {
    await reads(setting, sessions, scores);
    await ranks(bench, group, sessions, scores);
  });
  await puts(setting, {
    name: 'sustained random puts in batches of 1,000, and close',
    share: 0.25,
    write: (session, all) => inFlight(chunks(all, 1000), session.putMany, 1),
    targets: WRITE_TARGETS,
    headline: 'Updating random scores among 1M keys',
  });
}

/** The rows that a commit's own cost decides. */
export async function commits(setting: Setting): Promise<void> {
  await load(setting);
  const ways: Puts[] = [
    { name: 'put, 100 in flight, and close', share: 0.5, write: many, targets: WRITE_TARGETS },
    {
      name: 'put, one at a time, and close',
      share: 0.15,
      write: (session, all) => inFlight(all, session.put, 1),
    },
    { name: 'put, 100 in flight, fsync, and close', share: 0.15, write: many, fsync: true },
  ];
  for (const way of ways) await puts(setting, way);
  await withSessions(setting.engines, (sessions) => queue(setting, sessions));
}

async function withSessions(
  engines: Engine[],
  work: (sessions: Sessions) => Promise<void>,
): Promise<void> {
  const sessions: Sessions = new Map();
  try {
    for (const engine of engines) sessions.set(engine.name, await engine.open(false));
    await work(sessions);
  } finally {
    for (const session of sessions.values()) await session.close();
  }
}

/** Fills every engine, and gives the score of each key. Closing is timed, for the work it defers. */
export async function load({ bench, group, size, engines }: Setting): Promise<Float64Array> {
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
    const target = name === 'better-sqlite3' ? 1 / 1.2 : undefined;
    sizes.push({ name, value: (await diskBytes()) / MB, target });
  }
  const name = 'load in batches of 10,000, and close';
  bench.record({ group, name, unit: 'puts/s', better: 'higher', cells: rates });
  bench.record({ group, name: 'disk size after the load', unit: 'MB', cells: sizes });
  return scores;
}

async function reads(
  { bench, group, size }: Setting,
  sessions: Sessions,
  scores: Float64Array,
): Promise<void> {
  const sample = sampleOf(bench);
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
  const starts = picks.slice(0, sample / 5);
  await bench.compare<string[][]>({
    group,
    name: 'range of 100 by score',
    rate: 'ranges/s',
    operations: starts.length,
    contenders: [...sessions].map(([name, session]) => ({
      name,
      target: ({ lmdb: 1, 'better-sqlite3': 2 } as Targets)[name],
      async run() {
        const kept: string[][] = [];
        for (const rank of starts) {
          const answer = session.range(scores[order[rank]]);
          const found = Array.isArray(answer) ? answer : await answer;
          if (kept.length < 20) kept.push(found);
        }
        return kept;
      },
    })),
    check(kept) {
      const expected = (rank: number): string[] => Array.from(order.slice(rank, rank + 100), keyOf);
      assert.deepEqual(kept, starts.slice(0, 20).map(expected));
    },
  });
}

/**
 * Gives random keys new values and scores, so that each put also moves an index entry. It is one
 * long run that ends with closing the store, so that no engine can leave work for later.
 */
async function puts({ bench, group, size, engines }: Setting, way: Puts): Promise<void> {
  const { name: row, share, write, fsync = false, targets = {}, headline } = way;
  const random = randomFor(row);
  const all = Array.from({ length: size * share }, () =>
    putOf(Math.floor(random() * size), random),
  );
  const { key, value, score } = all[all.length - 1];
  const cells: Cell[] = [];
  for (const { name, open } of engines) {
    let session = await open(fsync);
    const old = await session.get(key);
    const start = performance.now();
    await write(session, all);
    await session.close();
    const seconds = (performance.now() - start) / 1000;
    cells.push({ name, value: all.length / seconds, target: targets[name] });

    session = await open(false);
    assert.deepEqual(await session.get(key), { value, score });
    assert.equal((await session.range(score))[0], key);
    assert.notEqual((await session.range(old?.score as number))[0], key);
    await session.close();
  }
  bench.record({ group, name: row, unit: 'puts/s', better: 'higher', cells, headline });
}

async function queue({ bench, group }: Setting, sessions: Sessions): Promise<void> {
  const sample = sampleOf(bench);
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
