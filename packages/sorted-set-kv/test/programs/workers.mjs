// Four workers of Node's cluster count on one shared store, and end without closing it.
import cluster from 'node:cluster';
import { once } from 'node:events';
import { open } from '@nif/sorted-set-kv';

const [folder] = process.argv.slice(2);
if (cluster.isPrimary) {
  const workers = Array.from({ length: 4 }, () => cluster.fork());
  await Promise.all(workers.map((worker) => once(worker, 'message')));
  const exits = workers.map((worker) => once(worker.disconnect(), 'exit'));
  console.log((await Promise.all(exits)).map(([code]) => code).join(''));
} else {
  const db = await open(folder, { shared: true, lockTimeoutMs: Infinity });
  const count = () => db.update('c', 'k', (item) => ({ score: (item?.score ?? 0) + 1 }));
  await Promise.all(Array.from({ length: 25 }, count));
  process.send('done');
}
