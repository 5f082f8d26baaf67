// A program, so that its memory is the store's alone: `soak.js churn|large FOLDER SCALE`.
// It checks its own answers, and prints its figures as JSON.
import assert from 'node:assert/strict';
import { open } from '@nif/sorted-set-kv';
import { seeded } from '../../harness/random.ts';
import { folderBytes, keyOf, putOf, valueFor } from './data.ts';

export interface Figures {
  peakBytes: number;
  diskBytes: number;
  compactedBytes: number;
  writesPerSecond: number;
  /** For `churn`: peak memory in the last fifth of the run, over that in the second. */
  growth?: number;
  /** For `large`. */
  getsPerSecond?: number;
}

const [mode, folder, scaleText] = process.argv.slice(2);
const scale = Number(scaleText);
const cacheBytes = Math.round((64 << 20) * scale);
const db = await open(folder, { cacheBytes });
const random = seeded(3);
const BATCH = 500;

function add(index: number, length?: number) {
  return { op: 'zAdd', collection: 'c', ...putOf(index, random, length) } as const;
}

function rate(count: number, start: number): number {
  return (count / (performance.now() - start)) * 1000;
}

/** Each new key replaces the oldest, until there have been five million writes and deletes. */
async function churn(): Promise<Partial<Figures>> {
  const [live, added] = [100_000 * scale, 2_550_000 * scale];
  const peaks = [0, 0, 0, 0, 0];
  const start = performance.now();
  for (let first = 0; first < added; first += BATCH) {
    const indices = Array.from({ length: BATCH }, (_, offset) => first + offset);
    const stale = first < live ? [] : indices.map((index) => keyOf(index - live));
    const results = await db.batch([
      ...indices.map((index) => add(index)),
      ...stale.map((key) => ({ op: 'zRem', collection: 'c', key }) as const),
    ]);
    assert(results.every(Boolean));
    const fifth = Math.floor((first / added) * 5);
    peaks[fifth] = Math.max(peaks[fifth], process.memoryUsage.rss());
  }
  const writesPerSecond = rate(2 * added - live, start);
  assert.deepEqual([await db.zCard('c'), await db.zCount('c', { gte: 1 })], [live, live]);
  return { writesPerSecond, growth: peaks[4] / peaks[1] };
}

/** Ten times the cache, written and read in random order. */
async function large(): Promise<Partial<Figures>> {
  const length = 4000;
  const count = Math.ceil((10 * cacheBytes) / length / BATCH) * BATCH;
  let start = performance.now();
  for (let first = 0; first < count; first += BATCH) {
    await db.batch(Array.from({ length: BATCH }, (_, offset) => add(first + offset, length)));
  }
  const writesPerSecond = rate(count, start);
  const gets = count / 10;
  start = performance.now();
  for (let done = 0; done < gets; done++) {
    const found = db.zGetByKeySync('c', keyOf(Math.floor(random() * count)));
    assert(found?.score !== undefined && found.value === valueFor(found.score, length));
  }
  return { writesPerSecond, getsPerSecond: rate(gets, start) };
}

const figures = await (mode === 'churn' ? churn() : large());
const peakBytes = process.resourceUsage().maxRSS * 1024;
const diskBytes = folderBytes(folder);
if (mode === 'churn') await db.compact();
await db.close();
console.log(
  JSON.stringify({ ...figures, peakBytes, diskBytes, compactedBytes: folderBytes(folder) }),
);
