import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Row, Suite } from '../../harness/types.ts';
import { KINDS } from './kinds.ts';
import { BUILDING, MAPPING, MEMORY, reading, SPREAD, updating } from './scene.ts';
import { runSharing } from './sharing.ts';
import type { Task } from './worker.ts';

const method = `
The map holds members under \`[rank, name, id]\` keys, which each call builds. sorted-containers holds the
members themselves in its \`SortedSet\`, with a comparator written for them, or with \`Intl.Collator\` where
names are collated. Members join, move and leave at random positions.

In the other groups the values are 31-bit integers, strings of 12 random letters, the same after a shared prefix of 41
characters, and \`[rank, name, id]\` tuples. Each kind runs in a fresh worker thread, and the peers get
a comparator written for it. Every library has its default settings, and every answer is checked.

A time is the median of five rounds, each the mean of its calls, with the contenders taking turns.
The p99 comes from two more rounds that time each call. An update round removes up to 2,000 values
at one position and then puts them back; the large arrays do 10. The values are the very ones that
the peers hold, read into the cache just before. Reads are at random positions. Sets of 1M are
built once. At 5k, \`indexAdd\` and \`indexRemove\` share a row.

Work at the beginning, middle or end stays in the CPU's cache. Work at random positions waits for
main memory, since the other contenders have run in between.

sorted-btree cannot report a position, so its rows time the insert or delete alone. js-sdsl runs
with \`enableIndex\`. Neither has a quick \`at\` or \`slice\`. The peers return references to values that
they have not touched, where nif builds each value, so one more row also serialises the slice.
Most slices of sorted-containers are far quicker than its mean, which the tenth that span two of
its lists dominate.

Memory is the growth of the heap after a collection, plus the values for the peers, and plus its
native allocations for nif.
`;

async function inWorker(file: string, workerData: Partial<Task>): Promise<Row[]> {
  const worker = new Worker(new URL(file, import.meta.url), { workerData });
  const [[rows]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
  return rows;
}

const suite: Suite = {
  method,
  async run(bench) {
    for (const peer of ['sorted-containers', 'sorted-btree', 'js-sdsl']) bench.peer(peer);
    if (bench.wants(MAPPING)) {
      for (const row of await inWorker('./mapping.js', { quick: bench.quick })) bench.record(row);
    }
    await runSharing(bench);
    const rows: Row[] = [];
    const record = (...groups: string[]): void => {
      for (const group of groups.filter(bench.wants)) {
        for (const row of rows) if (row.group === group) bench.record(row);
      }
    };
    for (const kindName of Object.keys(KINDS)) {
      const updates = bench.wants(updating(kindName)) || bench.wants(SPREAD);
      const reads = bench.wants(reading(kindName));
      if (!updates && !reads && ![BUILDING, MEMORY].some(bench.wants)) continue;
      rows.push(
        ...(await inWorker('./worker.js', { kindName, quick: bench.quick, updates, reads })),
      );
      record(updating(kindName), reading(kindName));
    }
    record(SPREAD, BUILDING, MEMORY);
  },
};

export default suite;
