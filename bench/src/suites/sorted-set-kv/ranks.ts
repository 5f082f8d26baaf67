// Positions in the order of the scores. Some engines take microseconds and others many
// milliseconds, so each runs for the same time, and not the same number of times.
import assert from 'node:assert/strict';
import { seeded } from '../../harness/random.ts';
import type { Bench, Cell, Row } from '../../harness/types.ts';
import { chunks, keyOf, MAX_SCORE, valueFor } from './data.ts';
import { NEIGHBOURS, PAGE, type Ranks, type Session } from './engines.ts';

const GOAL_MICROSECONDS = 50;
const TIED_SCORE = MAX_SCORE / 2;

/** Asks about random ones of `inputs`, and checks each of the first answers. */
interface Question<Input, Answer> extends Pick<Row, 'name' | 'headline' | 'goal'> {
  inputs: Input[];
  ask(ranks: Ranks, input: Input): Answer | Promise<Answer>;
  check(answer: Answer, input: Input): void;
}

export async function ranks(
  bench: Bench,
  group: string,
  sessions: Map<string, Session>,
  scores: Float64Array,
): Promise<void> {
  const able = [...sessions].filter(([, session]) => session.ranks);
  async function time<I, A>({ inputs, ask, check, ...row }: Question<I, A>): Promise<void> {
    const cells: Cell[] = [];
    for (const [name, session] of able) {
      const engine = session.ranks as Ranks;
      for (const input of inputs.slice(0, 3)) check(await ask(engine, input), input);
      // The first of the rounds warms the cache.
      const rounds: number[] = [];
      for (let next = 0; rounds.length < (bench.quick ? 1 : 5); ) {
        const [start, first] = [performance.now(), next];
        while (performance.now() - start < (bench.quick ? 5 : 150)) {
          const answer = ask(engine, inputs[next++ % inputs.length]);
          if (answer instanceof Promise) await answer;
        }
        rounds.push(((performance.now() - start) * 1000) / (next - first));
      }
      const value = rounds.sort((a, b) => a - b)[rounds.length >> 1];
      cells.push({ name, value, target: name === 'nif' ? undefined : 1 });
    }
    bench.record({ group, unit: 'µs', cells, ...row });
  }

  const [size, random] = [scores.length, seeded(5)];
  const between = (low: number, high: number): number[] =>
    Array.from({ length: 2000 }, () => Math.floor(low + random() * (high - low)));
  const order = Uint32Array.from(scores.keys()).sort((a, b) => scores[a] - scores[b]);
  const pageAt = (offset: number): number[] => Array.from(order.slice(offset, offset + PAGE));
  const offsets = between(size * 0.49, size * 0.51);
  await time({
    name: 'rank of a key',
    headline: "A player's rank among 1M",
    goal: GOAL_MICROSECONDS,
    inputs: between(0, size).map((rank) => ({ rank, key: keyOf(order[rank]) })),
    ask: (engine, { key }) => engine.rank(key),
    check: (answer, { rank }) => assert.equal(answer, rank),
  });
  await time({
    name: 'page of 50 keys, half way down',
    goal: GOAL_MICROSECONDS,
    inputs: offsets,
    ask: (engine, offset) => engine.page(offset),
    check: (keys, offset) => assert.deepEqual(keys, pageAt(offset).map(keyOf)),
  });
  await time({
    name: 'the same page with values and scores',
    goal: GOAL_MICROSECONDS,
    inputs: offsets,
    ask: (engine, offset) => engine.rows(offset),
    check: (rows, offset) =>
      assert.deepEqual(
        rows.map((row) => [row?.score, row?.value]),
        pageAt(offset).map((index) => [scores[index], valueFor(scores[index])]),
      ),
  });

  const tied = Array.from({ length: size / 5 }, (_, index) => keyOf(index)).sort();
  const value = valueFor(TIED_SCORE);
  for (const keys of chunks(tied, 10_000)) {
    const puts = keys.map((key) => ({ key, value, score: TIED_SCORE }));
    for (const [, session] of able) await session.putMany(puts);
  }
  await time({
    name: 'five neighbours on each side, among a fifth of the keys tied',
    goal: GOAL_MICROSECONDS,
    inputs: between(NEIGHBOURS, tied.length - NEIGHBOURS),
    ask: (engine, at) => engine.around(tied[at]),
    check: (keys, at) =>
      assert.deepEqual(keys, [
        ...tied.slice(at - NEIGHBOURS, at),
        ...tied.slice(at + 1, at + 1 + NEIGHBOURS),
      ]),
  });
}
