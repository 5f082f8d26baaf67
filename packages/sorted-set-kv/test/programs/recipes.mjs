// Uses one recipe on a shared store until it is killed, and prints a line for each thing that it has done.
import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { open } from '@nif/sorted-set-kv';

const [recipe, folder, name] = process.argv.slice(2);
const say = (line) => writeSync(1, `${line}\n`);
const { Leaderboard, admit, Jobs, counter, SessionStore } = await import(
  `../../examples/recipes/${recipe}.ts`
);
const db = await open(folder, { shared: true, values: 'json', lockTimeoutMs: Infinity });

async function forever(step) {
  for (let count = 0; ; count++) {
    await step(count).catch((error) => {
      if (error.code !== 'CONNECTION_LOST') throw error;
    });
    await sleep(2);
  }
}

const users = {
  leaderboard: () =>
    forever(async (count) => {
      const [player, score] = [`p${(count * 7 + Number(name)) % 20}`, count >> 2];
      await new Leaderboard(db, 'board').submit(player, score);
      say(`${player} ${score}`);
    }),
  limiter: () =>
    forever(async (count) => {
      const client = `c${count >> 3}`;
      say(`${client} ${await admit(db, client, { limit: 5, windowMs: 3_600_000 })}`);
    }),
  jobs: () =>
    new Jobs(db, 'jobs').work(
      async (job, id) => {
        say(`started ${id}`);
        // The first consumer never finishes a job, so it is sure to die with one in hand.
        await sleep(name === '0' ? 1e9 : 2);
        say(`finished ${job.n}`);
      },
      { leaseMs: 300, signal: new AbortController().signal, onError: console.error },
    ),
  async sessions() {
    const server = counter(new SessionStore(db), 'secret').listen(0, '127.0.0.1');
    await once(server, 'listening');
    say(server.address().port);
  },
};
await users[recipe]();
