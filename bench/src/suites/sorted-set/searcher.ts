// A thread that looks up its own part of a shared set whenever it is asked.
import { parentPort, workerData } from 'node:worker_threads';
import { type SharedSetToken, SortedSet } from '@nif/sorted-set';
import { seeded } from '../../harness/random.ts';

const { token, seed, calls }: { token: SharedSetToken; seed: number; calls: number } = workerData;
const set = SortedSet.attach(token);
const random = seeded(seed);
const places = Array.from({ length: calls }, () => Math.floor(random() * set.size));
const values = places.map((place) => set.at(place) ?? null);

parentPort?.on('message', () => {
  let wrong = 0;
  for (let call = 0; call < calls; call++) if (set.indexOf(values[call]) !== places[call]) wrong++;
  parentPort?.postMessage(wrong);
});
