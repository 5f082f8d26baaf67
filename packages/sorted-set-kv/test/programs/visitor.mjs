// Does one thing with a store, as a process or as a worker thread. Most never close it.
import { parentPort, threadId } from 'node:worker_threads';
import { open } from '@nif/sorted-set-kv';

const [action, folder] = process.argv.slice(2);
const say = (message) => (parentPort ? parentPort.postMessage(message) : console.log(message));

const actions = {
  async count() {
    say(await (await open(folder)).zCard('c'));
  },
  async idle() {
    const db = await open(folder, { durability: 'buffered', sweepIntervalMs: 1 });
    await db.blPop('q', { timeoutMs: 5 });
    await db.zAdd('c', 'idle', { value: 'v', ttlMs: 3_600_000 });
  },
  async exit() {
    const db = await open(folder, { durability: 'buffered' });
    await db.zAdd('c', 'exit', { value: 'v' });
    process.exit(0);
  },
  async increment() {
    const db = await open(folder);
    for (let count = 0; count < 200; count++) await db.zIncrBy('c', 'n', 1);
    say(await db.blPop('q'));
  },
  async flush() {
    const db = await open(folder, { cacheBytes: 65_536 });
    const add = (n) => db.zAdd('c', `${threadId}:${n}`, { value: 'x'.repeat(500), score: n });
    await Promise.all(Array.from({ length: 100 }, (_, n) => add(n).then(() => db.flush())));
    await db.close();
  },
  async busy() {
    const db = await open(folder);
    db.blPop('never');
    for (let count = 1; ; count++) {
      await db.zIncrBy('c', 'n', 1);
      if (count % 5 === 0) db.backup(`${folder}/../busy.dump`);
      say(count);
    }
  },
  async churn() {
    const db = await open(folder, { cacheBytes: 4 << 20 });
    const value = 'x'.repeat(1500);
    for (let round = 0; round < 240; round++) {
      const keys = Array.from({ length: 500 }, (_, n) => `${n}-${round >> 1}`);
      const write = round % 2 ? { op: 'zRem' } : { op: 'zAdd', value, score: round };
      await db.batch([
        { op: 'zAdd', collection: 'c', key: 'stays', value },
        ...keys.map((key) => ({ ...write, collection: 'c', key })),
      ]);
      if (round % 80 === 79) {
        globalThis.gc();
        say(process.memoryUsage.rss());
      }
    }
  },
};

await actions[action]().catch((error) => say(`${error.code}: ${error.message}`));
