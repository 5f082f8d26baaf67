import { deepStrictEqual as same } from 'node:assert';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { SortedSet } from '@nif/sorted-set';
import { expect, test } from 'vitest';
import { failure } from './failure.ts';
import { MIB, run } from './in-process.ts';

/** Runs `body` in a worker that has `sets` attached and can `say` something. */
function start(body, ...sets) {
  const source = `
    const { parentPort, workerData } = require('node:worker_threads');
    const { SortedSet } = require('@nif/sorted-set');
    const sets = workerData.map(SortedSet.attach);
    const [set] = sets;
    const say = (message) => parentPort.postMessage(message);
    ${body}`;
  return new Worker(source, { eval: true, workerData: sets.map((set) => set.share()) });
}

const heard = async (worker) => (await once(worker, 'message'))[0];
const upTo = (length) => Array.from({ length }, (_, index) => index);

test('of threads that race, one adds each value and one takes it', async () => {
  const set = new SortedSet({ bucketSize: 8 });
  const race = (body) => Promise.all(upTo(3).map(() => heard(start(body, set))));
  const added = await race(`let added = 0;
    for (let n = 0; n < 10000; n++) added += n % 2 ? set.addMany([['job', n]]) : +(set.indexAdd(['job', n]) !== undefined);
    say(added);`);
  same(added[0] + added[1] + added[2], 10_000);
  set.checkInvariants();
  const taken = await race(`const taken = [];
    for (let job; (job = set.removeAt(taken.length % 2 ? 0 : -1)); ) taken.push(job[1]);
    say(taken);`);
  same(
    taken.flat().sort((a, b) => a - b),
    upTo(10_000),
  );
});

test('a read sees one moment, and a terminated writer leaves the set whole and unlocked', async () => {
  // The writer keeps a run of 3,000 consecutive numbers, which takes several crossings to read.
  const set = SortedSet.from(
    upTo(3000).map((n) => [n, 'some text']),
    { bucketSize: 16 },
  );
  const expectWhole = (values) => {
    const [[first]] = values;
    same(
      values.map(([n]) => n - first),
      upTo(3000),
    );
  };
  for (let round = 0; round < 3; round++) {
    const writer = start(
      `say(); for (let [n] = set.first(); ; n++) set.replace([n, 'some text'], [n + 3000, 'some text']);`,
      set,
    );
    await heard(writer);
    for (let read = 0; read < 8; read++) {
      expectWhole(set.toArray());
      expectWhole(set.range({ prefix: [], reverse: true }).reverse());
      expectWhole(set.union(set).toArray());
      same([set.size, set.at(2999).length], [3000, 2]);
    }
    await writer.terminate();
    set.checkInvariants();
    same(set.indexAdd(0), 0);
    set.delete(0);
  }
});

test('two shared sets combine in both orders at once, while they are written', async () => {
  const sets = [SortedSet.from(upTo(50)), SortedSet.from(upTo(70))];
  const sizes = ['sets', 'sets.toReversed()', 'sets', 'sets.toReversed()'].map((order) =>
    heard(
      start(
        `const [a, b] = ${order};
      for (let n = 0; n < 3000; n++) a.add(0).union(b).close();
      say(a.union(b).size);`,
        ...sets,
      ),
    ),
  );
  same(await Promise.all(sizes), [70, 70, 70, 70]);
});

test('a set outlives the worker that made it, and ends with its last user', async () => {
  const maker = start('say(SortedSet.from([2, 1]).share());');
  const [token] = await Promise.all([heard(maker), once(maker, 'exit')]);
  const [first, second] = [SortedSet.attach(token), SortedSet.attach(token)];
  same(first.share(), token);
  first.close();
  expect(() => first.size).toThrow(failure('CLOSED'));
  same(second.toArray(), [1, 2]);
  second.close();
  expect(() => SortedSet.attach(token)).toThrow(failure('CLOSED', 'shared set is gone'));
  for (const bad of [undefined, token.id, {}]) {
    expect(() => SortedSet.attach(bad)).toThrow(failure('INVALID_REQUEST', 'share()'));
  }
});

test('a set may become shared in the middle of an iteration, and its clone is private', () => {
  const set = SortedSet.from([1, 2, 3]);
  const seen = [];
  for (const value of set) if (seen.push(value) === 1) SortedSet.attach(set.share()).replace(2, 4);
  set.clone().clear();
  same(
    [seen, set.size, set.at(-Infinity), set.slice(-(2 ** 40), 2 ** 40)],
    [[1, 3, 4], 3, undefined, [1, 3, 4]],
  );
});

test('shared sets that are dropped in one synchronous loop are freed during it', async () => {
  const { made, grown } = await run(`
    const model = SortedSet.from(wide(2000));
    const before = rss();
    let grown = 0;
    for (let i = 0; i < 2000; i++) {
      SortedSet.attach(model.clone().share()).add(i);
      grown = Math.max(grown, rss() - before);
    }
    return { made: 2000 * model.stats().bytes, grown };`);
  expect(made).toBeGreaterThan(800 * MIB);
  expect(grown).toBeLessThan(made / 2);
});
