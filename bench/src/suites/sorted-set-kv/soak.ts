// A program, so that its memory is the store's alone: `soak.js churn|overwrite|large|reopen FOLDER SCALE`.
// It checks its own answers, and prints its figures as JSON.
import assert from 'node:assert/strict';
import { open } from '@nif/sorted-set-kv';
import { peakBytes } from '../../harness/memory.ts';
import { seeded } from '../../harness/random.ts';
import { folderBytes, keyOf, putOf, valueFor } from './data.ts';

const [mode, folder, scaleText] = process.argv.slice(2);
const scale = Number(scaleText);
const cacheBytes = Math.round((64 << 20) * scale);
const random = seeded(3);
const BATCH = 500;
const LARGE_VALUE = 4000;
const LARGE_COUNT = Math.ceil((10 * cacheBytes) / LARGE_VALUE / BATCH) * BATCH;

const opening = performance.now();
const db = await open(folder, mode === 'overwrite' ? {} : { cacheBytes });
const openMs = performance.now() - opening;

function add(index: number, length?: number) {
  const { key, value, score } = putOf(index, random, length);
  return { op: 'zAdd', collection: 'c', key, value, score } as const;
}

function rate(count: number, start: number): number {
  return (count / (performance.now() - start)) * 1000;
}

function footprint() {
  return { peakBytes: peakBytes(), diskBytes: folderBytes(folder) };
}

/** Each new key replaces the oldest, until there have been five million writes and deletes. */
async function churn() {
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
  return { ...footprint(), writesPerSecond, growth: peaks[4] / peaks[1] };
}

/** Loads a million keys, replaces twice as many at random, and looks at the folder all the while. */
async function overwrite() {
  const count = 1_000_000 * scale;
  const fill = (index: (offset: number) => number) =>
    db.batch(Array.from({ length: BATCH }, (_, offset) => add(index(offset))));
  for (let first = 0; first < count; first += BATCH) await fill((offset) => first + offset);
  const sizes = [folderBytes(folder)];
  const watch = setInterval(() => sizes.push(folderBytes(folder)), 20);
  const start = performance.now();
  for (let done = 0; done < 2 * count; done += BATCH)
    await fill(() => Math.floor(random() * count));
  const putsPerSecond = rate(2 * count, start);
  clearInterval(watch);
  assert.deepEqual([await db.zCard('c'), await db.zCount('c', { gte: 1 })], [count, count]);
  await db.compact();
  const mean = sizes.reduce((sum, size) => sum + size) / sizes.length;
  return { ...footprint(), putsPerSecond, mean, most: Math.max(...sizes) };
}

/** Ten times the cache, written in random order. */
async function large() {
  const start = performance.now();
  for (let first = 0; first < LARGE_COUNT; first += BATCH) {
    await db.batch(Array.from({ length: BATCH }, (_, offset) => add(first + offset, LARGE_VALUE)));
  }
  return { putsPerSecond: rate(LARGE_COUNT, start), ...footprint() };
}

/** Reads and replaces random keys of the store that `large` left. */
async function reopen() {
  const openBytes = footprint().peakBytes;
  const pick = (): number => Math.floor(random() * LARGE_COUNT);
  const count = Math.ceil(LARGE_COUNT / 20 / BATCH) * BATCH;
  let start = performance.now();
  for (let done = 0; done < count; done++) {
    const found = db.zGetByKeySync('c', keyOf(pick()));
    assert(found?.score !== undefined && found.value === valueFor(found.score, LARGE_VALUE));
  }
  const getsPerSecond = rate(count, start);
  start = performance.now();
  for (let done = 0; done < count; done += BATCH) {
    await db.batch(Array.from({ length: BATCH }, () => add(pick(), LARGE_VALUE)));
  }
  const putsPerSecond = rate(count, start);
  assert.equal(await db.zCount('c', { gte: 1 }), LARGE_COUNT);
  return { ...footprint(), openMs, openBytes, getsPerSecond, putsPerSecond };
}

const modes = { churn, overwrite, large, reopen };
export type Mode = keyof typeof modes;
export type Figures<M extends Mode> = Awaited<ReturnType<(typeof modes)[M]>>;

const figures = await modes[mode as Mode]();
await db.close();
console.log(JSON.stringify(figures));
