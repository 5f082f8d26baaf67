// One of the processes of `shared.ts`. It does the work that each message names, and checks its answers.
import assert from 'node:assert/strict';
import { open } from '@nif/sorted-set-kv';
import { seeded } from '../../harness/random.ts';
import { inFlight, putOf, valueFor } from './data.ts';
import { byHand, onStore } from './remote.ts';

export interface Task {
  work: 'put' | 'get';
  /** The numbers of this process's keys start here. */
  first: number;
  count: number;
  /** How many calls are in flight. */
  width: number;
}

const [place, pipelined] = process.argv.slice(2);
const session = place.startsWith('redis:')
  ? await byHand(place, pipelined === 'true')
  : onStore(await open(place, { shared: true }));
const random = seeded(3);

process.on('message', async ({ work, first, count, width }: Task) => {
  const puts = Array.from({ length: count }, (_, index) => putOf(first + index, random));
  if (work === 'put') await inFlight(puts, session.put, width);
  const read = work === 'put' ? puts.slice(-1) : puts;
  for (const [index, found] of (
    await inFlight(read, ({ key }) => session.get(key), width)
  ).entries()) {
    assert(found?.score !== undefined && found.value === valueFor(found.score));
    if (work === 'put') assert.equal(found.score, read[index].score);
  }
  process.send?.(count);
});
process.on('disconnect', () => session.close());
process.send?.(0);
