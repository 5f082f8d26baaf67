import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { SortedSet } from '@nif/sorted-set';
import { seeded } from '../../harness/random.ts';
import type { Bench } from '../../harness/types.ts';
import { KINDS } from './kinds.ts';
import { expectRight, SHARING } from './scene.ts';

async function search(worker: Worker): Promise<number> {
  worker.postMessage('go');
  const [wrong] = await once(worker, 'message');
  return wrong;
}

export async function runSharing(bench: Bench): Promise<void> {
  if (!bench.wants(SHARING)) return;
  const [size, calls] = bench.quick ? [5000, 1000] : [1_000_000, 200_000];
  const random = seeded(size);
  const set = SortedSet.from(
    Array.from({ length: size }, (_, id) => KINDS.tuples.make(id, random)),
  );
  const [first, second] = [1, 2].map((seed) => {
    const workerData = { token: set.share(), seed, calls };
    return new Worker(new URL('./searcher.js', import.meta.url), { workerData });
  });
  try {
    await bench.compare({
      group: SHARING,
      name: 'indexOf, 1M tuples',
      contenders: [
        { name: 'nif, two threads', run: () => Promise.all([search(first), search(second)]) },
        {
          name: 'nif, one thread',
          baseline: true,
          target: 1.6,
          run: async () => [await search(first), await search(second)],
        },
      ],
      check: (wrong, contender) =>
        expectRight(
          wrong.every((count) => count === 0),
          contender,
          SHARING,
        ),
      rounds: 9,
      operations: 2 * calls,
      rate: 'calls/s',
    });
  } finally {
    await Promise.all([first.terminate(), second.terminate()]);
    set.close();
  }
}
