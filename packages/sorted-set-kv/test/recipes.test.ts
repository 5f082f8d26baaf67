// Each recipe, used by several processes at once, which are killed while they work.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { Jobs } from '../examples/recipes/jobs.ts';
import { Leaderboard } from '../examples/recipes/leaderboard.ts';
import { admit } from '../examples/recipes/limiter.ts';
import { eventually, HOUR, numbers, openKept, program, scratch, start } from './helpers.ts';

const node = (...args) => start(process.execPath, ['--import', 'tsx', ...args]);
const linesOf = (...users) => users.flatMap(({ output }) => output.split('\n').slice(0, -1));
const hasDone = (user, count = 1) =>
  eventually(() => linesOf(user).length).toBeGreaterThanOrEqual(count);

async function kill(user) {
  user.child.kill('SIGKILL');
  expect(await user.ended).toEqual([null, 'SIGKILL']);
}

/** Three processes use a recipe, and the first holds the store. This one joins last. */
async function crowd(recipe, meanwhile?) {
  const folder = scratch();
  const options = { shared: true, values: 'json', lockTimeoutMs: Infinity };
  if (meanwhile) await openKept(options, folder).then((db) => meanwhile(db).then(() => db.close()));
  const join = (name) => node(program('recipes'), recipe, folder, `${name}`);
  const users = [join(0)];
  await hasDone(users[0]);
  users.push(join(1), join(2));
  return { users, db: await openKept(options, folder) };
}

/** Retries what may be repeated, when the holder dies under it. */
const surely = (call) =>
  call().catch((error) =>
    error.code === 'CONNECTION_LOST' ? surely(call) : Promise.reject(error),
  );

test.each([
  ['leaderboard', /563.*athlete 500/],
  ['limiter', /Admitted 10 of 100/],
  ['jobs', /welcome to ada\n.*reminder to bo/],
  ['sessions', /is view .*2/],
])('the %s recipe runs as a program', async (name, output) => {
  const running = node(fileURLToPath(new URL(`../examples/recipes/${name}.ts`, import.meta.url)));
  expect([await running.ended, running.output]).toEqual([[0, null], expect.stringMatching(output)]);
});

test('the leaderboard keeps every best score, and its neighbours are always in order', async () => {
  const { users, db } = await crowd('leaderboard');
  const board = new Leaderboard(db, 'board');
  for (const user of users) {
    do {
      const rows = await surely(() => board.around('p0', 3));
      expect(rows.filter(({ player }) => player === 'p0')).toHaveLength(1);
      expect(rows.map(({ place }) => place - rows[0].place)).toEqual(numbers(rows.length));
      expect(rows).toEqual(
        rows.toSorted((a, b) => b.score - a.score || (a.player < b.player ? 1 : -1)),
      );
      await new Promise((resolve) => setTimeout(resolve, 5));
    } while (linesOf(user).length < 40);
    await kill(user);
  }
  const top = await board.top(100);
  const best = Object.fromEntries(top.map(({ player, score }) => [player, score]));
  expect(
    linesOf(...users)
      .map((line) => line.split(' '))
      .filter(([player, score]) => !(best[player] >= score)),
  ).toEqual([]);
  for (const [at, { player }] of top.entries()) {
    expect(await board.around(player, 2)).toEqual(top.slice(Math.max(0, at - 2), at + 3));
  }
  expect(await board.around('nobody', 2)).toEqual([]);
});

test('the limiter admits exactly its limit, and more once the window has moved on', async () => {
  const { users, db } = await crowd('limiter');
  for (const user of users) await hasDone(user, 40).then(() => kill(user));
  const admitted = linesOf(...users).filter((line) => line.endsWith('true'));
  const counts = await Promise.all((await db.collections()).map((name) => db.zCard(name)));
  expect(
    Math.max(...counts, ...admitted.map((line) => admitted.filter((same) => same === line).length)),
  ).toBe(5);
  // A process may die, or lose its holder, between an admission and hearing of it.
  expect(counts.reduce((sum, count) => sum + count) - admitted.length).toBeLessThanOrEqual(6);

  const burst = await Promise.all(
    numbers(200).map(() => admit(db, 'x'.repeat(999), { limit: 17, windowMs: HOUR })),
  );
  expect(burst.filter(Boolean)).toHaveLength(17);
  const [brief, began] = [{ limit: 1, windowMs: 40 }, Date.now()];
  expect(await admit(db, 'brief', brief)).toBe(true);
  await eventually(() => admit(db, 'brief', brief)).toBe(true);
  expect(Date.now() - began).toBeGreaterThanOrEqual(40);
});

test('every job is done, even one whose consumer dies, and none before its time', async () => {
  const { users, db } = await crowd('jobs', (first) => new Jobs(first, 'jobs').add('0', { n: 0 }));
  const jobs = new Jobs(db, 'jobs');
  await Promise.all([
    jobs.add('distant', { n: -1 }, HOUR),
    ...numbers(99).map((n) => jobs.add(`${n + 1}`, { n: n + 1 }, n)),
  ]);
  expect(await jobs.add('distant', { n: -1 })).toBe(false);
  await kill(users[0]);
  await eventually(() => linesOf(...users).length).toBeGreaterThan(20);
  await kill(users[1]);
  await eventually(() => db.zRangeByScore('jobs')).toEqual(['distant']);
  await kill(users[2]);
  expect(linesOf(users[0])).toEqual(['started 0']);
  const finished = linesOf(...users).filter((line) => line.startsWith('finished'));
  expect(new Set(finished)).toEqual(new Set(numbers(100).map((n) => `finished ${n}`)));
});

test('sessions are the same on every server, and outlive those that die', async () => {
  const { users, db } = await crowd('sessions');
  await Promise.all(users.map((user) => hasDone(user)));
  const visitors = numbers(12).map(() => ({ cookie: '' }));
  const visit = async (headers, user, method = 'GET') => {
    const response = await fetch(`http://127.0.0.1:${linesOf(user)[0]}/`, { headers, method });
    headers.cookie = response.headers.get('set-cookie')?.split(';')[0] ?? headers.cookie;
    return await response.text();
  };
  for (const views of [1, 2, 3, 4]) {
    const seen = await Promise.all(
      visitors.map((visitor, at) => visit(visitor, users[(at + views) % users.length])),
    );
    expect(seen).toEqual(visitors.map(() => `${views}`));
    if (views === 2 || views === 3) await kill(users.shift());
  }
  await visit(visitors[0], users[0], 'DELETE');
  expect([await db.zCard('sessions'), await visit(visitors[0], users[0])]).toEqual([11, '1']);
  const { value } = await db.entries('sessions').next();
  expect(await db.zTtl('sessions', value.key)).toBeLessThanOrEqual(HOUR);
});
