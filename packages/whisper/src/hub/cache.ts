// The cache, in format 1. A folder appears by a rename, so one that exists was whole, and
// its checksums say whether it still is.
//
//   v1/hub/OWNER--NAME/refs/REVISION       the commit that the revision named when it was fetched
//   v1/hub/OWNER--NAME/COMMIT/original     the files as published
//   v1/hub/OWNER--NAME/COMMIT/int8, float  conversions of a checkpoint
//   v1/local/PATH_HASH/FILES_HASH/int8, float
import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runJob } from '../../../core/src/job.ts';
import { native } from '../native.ts';
import { cacheRoot, type FetchOptions } from './options.ts';
import { seal } from './seal.ts';

const FORMAT = 'v1';
const LOCK_POLL_MS = 100;

/** @internal */
export const COMMIT: RegExp = /^[0-9a-f]{40}$/;

/** @internal */
export function cachePath(options: FetchOptions, ...parts: string[]): string {
  return join(cacheRoot(options), FORMAT, ...parts);
}

/** @internal The commit in a ref file, if there is one. */
export async function readRef(file: string): Promise<string | undefined> {
  const commit = (await readFile(file, 'utf8').catch(() => '')).trim();
  return COMMIT.test(commit) ? commit : undefined;
}

/** @internal */
export async function writeRef(file: string, commit: string): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  const draft = `${file}.${randomUUID()}`;
  await writeFile(draft, commit);
  await rename(draft, file);
}

/** @internal Puts a finished `draft` in the place of `folder`, which is missing or damaged. */
export async function publish(draft: string, folder: string, options: FetchOptions): Promise<void> {
  await seal(draft, options);
  await rm(folder, { recursive: true, force: true });
  await rename(draft, folder);
}

/** @internal Runs `work` while no other thread or process works in `folder`. */
export async function whileLocked<T>(
  folder: string,
  options: FetchOptions,
  work: () => Promise<T>,
): Promise<T> {
  await mkdir(folder, { recursive: true });
  const file = join(folder, '.lock');
  let lock = native.tryLock(file);
  if (!lock) options.onProgress?.({ stage: 'wait', loaded: 0, total: 0 });
  while (!lock) {
    await sleep(LOCK_POLL_MS, undefined, { signal: options.signal });
    lock = native.tryLock(file);
  }
  try {
    return await work();
  } finally {
    native.unlock(lock);
  }
}

/** @internal Converts a checkpoint to `target`, in place of anything there. The caller holds the lock. */
export async function convert(
  checkpoint: string,
  target: string,
  int8: boolean,
  options: FetchOptions,
): Promise<void> {
  options.onProgress?.({ stage: 'convert', loaded: 0, total: 0 });
  const draft = `${target}.partial`;
  await rm(draft, { recursive: true, force: true });
  await mkdir(draft, { recursive: true });
  let job: ReturnType<typeof native.convertCheckpoint> | undefined;
  try {
    await runJob(() => {
      job = native.convertCheckpoint(checkpoint, draft, int8);
      return job;
    }, options.signal);
    await publish(draft, target, options);
  } finally {
    // An aborted job may still be writing, and must stop before the lock is released.
    await job?.result.catch(() => {});
    await rm(draft, { recursive: true, force: true });
  }
}
