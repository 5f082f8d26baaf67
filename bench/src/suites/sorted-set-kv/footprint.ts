// Memory over long runs, and how long the event loop ever waits.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { open } from '@nif/sorted-set-kv';
import { seeded } from '../../harness/random.ts';
import { longestStall } from '../../harness/stall.ts';
import type { Bench } from '../../harness/types.ts';
import { inFolder, keyOf, MB, putOf } from './data.ts';
import type { Figures, Mode } from './soak.ts';

async function soak<M extends Mode>(bench: Bench, mode: M, folder: string): Promise<Figures<M>> {
  const program = fileURLToPath(new URL('soak.js', import.meta.url));
  const args = [program, mode, folder, bench.quick ? '0.01' : '1'];
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
}

function recorder(bench: Bench, group: string) {
  return (name: string, value: number, unit: string, goal?: number): void => {
    const better = unit.endsWith('/s') ? 'higher' : 'lower';
    bench.record({ group, name, unit, goal, better, cells: [{ name: 'nif', value }] });
  };
}

export async function churn(bench: Bench, group: string): Promise<void> {
  const figures = await inFolder((folder) => soak(bench, 'churn', folder));
  const record = recorder(bench, group);
  record('peak memory of the process', figures.peakBytes / MB, 'MB', 300);
  record('memory in the last fifth, over the second', figures.growth, 'times', 1.15);
  record('rate, checkpoints included', figures.writesPerSecond, 'writes/s');
  record('disk size at the end', figures.diskBytes / MB, 'MB');
}

export async function overwrites(bench: Bench, group: string): Promise<void> {
  const figures = await inFolder((folder) => soak(bench, 'overwrite', folder));
  const record = recorder(bench, group);
  record('rate, checkpoints included', figures.putsPerSecond, 'puts/s');
  record('live data, as disk size after compact()', figures.diskBytes / MB, 'MB');
  record('mean disk size, over the live data', figures.mean / figures.diskBytes, 'times', 3);
  record('greatest disk size, over the live data', figures.most / figures.diskBytes, 'times', 3);
  record('peak memory of the process', figures.peakBytes / MB, 'MB');
}

export function large(bench: Bench, group: string): Promise<void> {
  const record = recorder(bench, group);
  return inFolder(async (folder) => {
    const loaded = await soak(bench, 'large', folder);
    record('load of 670 MB in 4 kB values', loaded.putsPerSecond, 'puts/s');
    record('peak memory during the load', loaded.peakBytes / MB, 'MB', 300);
    record('disk size', loaded.diskBytes / MB, 'MB');
    const used = await soak(bench, 'reopen', folder);
    record('first open after the load', used.openMs, 'ms');
    record('memory after opening', used.openBytes / MB, 'MB');
    record('random synchronous get', used.getsPerSecond, 'gets/s');
    record('random put, batches of 500', used.putsPerSecond, 'puts/s');
    record('peak memory of those gets and puts', used.peakBytes / MB, 'MB', 300);
  });
}

export function stalls(bench: Bench, group: string): Promise<void> {
  const count = bench.quick ? 2000 : 200_000;
  const record = recorder(bench, group);
  return inFolder(async (folder) => {
    const db = await open(folder, { sweepIntervalMs: 0 });
    const random = seeded(4);
    for (let first = 0; first < count; first += 1000) {
      const puts = Array.from({ length: 1000 }, (_, offset) => putOf(first + offset, random));
      await db.batch(puts.map((put) => ({ op: 'zAdd', collection: 'kept', ...put })));
      await db.batch(puts.map((put) => ({ op: 'zAdd', collection: 'stale', ...put, ttlMs: 1 })));
    }
    await sleep(5);
    globalThis.gc?.();

    let seen = 0;
    const iterating = await longestStall(async () => {
      for await (const { value } of db.entries('kept')) seen += value?.length === 100 ? 1 : 0;
    });
    assert.equal(seen, count);
    record('iterating over 200k entries', iterating, 'ms', 20);

    // A synchronous read has to wait for the step of the sweep that is under way.
    const reader = setInterval(() => db.zGetByKeySync('kept', keyOf(1)), 1);
    const sweeping = await longestStall(async () => assert.equal(await db.sweep(), count));
    clearInterval(reader);
    record('sweeping 200k keys, beside synchronous reads', sweeping, 'ms', 20);
    await db.close();
  });
}
