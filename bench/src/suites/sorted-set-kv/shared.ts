// Four processes on one shared store, beside four on a Redis server on loopback.
import assert from 'node:assert/strict';
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { RedisServer } from '../../../../packages/core/testing/redis.ts';
import type { Bench } from '../../harness/types.ts';
import { IN_FLIGHT, inFolder } from './data.ts';
import type { Task } from './sharer.ts';

const PROCESSES = 4;

function answerOf(child: ChildProcess): Promise<number> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error('a process of the benchmark ended early'));
    child.once('exit', fail).once('message', (count) => {
      child.off('exit', fail);
      resolve(Number(count));
    });
  });
}

async function startTeam(args: string[]): Promise<ChildProcess[]> {
  const team = Array.from({ length: PROCESSES }, () =>
    fork(new URL('sharer.js', import.meta.url), args),
  );
  await Promise.all(team.map(answerOf));
  return team;
}

/** Gives how many calls the team has made. */
async function perform(
  team: ChildProcess[],
  task: Omit<Task, 'first'>,
  keys: number,
): Promise<number> {
  for (const [index, child] of team.entries()) child.send({ ...task, first: index * keys });
  return (await Promise.all(team.map(answerOf))).reduce((sum, count) => sum + count);
}

export function shared(bench: Bench, group: string, server: RedisServer): Promise<void> {
  const keys = bench.quick ? 200 : 12_500;
  return inFolder(async (folder) => {
    const teams = {
      nif: await startTeam([folder]),
      Redis: await startTeam([server.url, 'false']),
      'Redis, auto-pipelined': await startTeam([server.url, 'true']),
    };
    try {
      for (const team of Object.values(teams))
        await perform(team, { work: 'put', count: keys, width: IN_FLIGHT }, keys);
      for (const work of ['get', 'put'] as const) {
        for (const [width, count, how] of [
          [1, keys / 5, 'one at a time'],
          [IN_FLIGHT, keys, '100 in flight'],
        ] as const) {
          await bench.compare({
            group,
            name: `${work}, ${how} in each`,
            operations: PROCESSES * count,
            rate: 'ops/s',
            check: (made) => assert.equal(made, PROCESSES * count),
            contenders: Object.entries(teams).map(([name, team]) => ({
              name,
              target: name === 'nif' ? undefined : 1,
              run: () => perform(team, { work, count, width }, keys),
            })),
          });
        }
      }
    } finally {
      const living = Object.values(teams)
        .flat()
        .filter(({ connected }) => connected);
      for (const child of living) child.disconnect();
      await Promise.all(living.map((child) => once(child, 'exit')));
    }
  });
}
