// Checksums of a cached folder. Damaged weights load without complaint and give wrong text.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { runJob } from '../../../core/src/job.ts';
import { native } from '../native.ts';
import type { AbortOptions } from '../types.ts';
import { CT2_WEIGHTS } from './files.ts';

/** The CRC-32 of each file, by name. */
const SEAL = '.checksums.json';

function checksum(file: string, { signal }: AbortOptions): Promise<number | null | undefined> {
  return runJob(() => native.checksumFile(file), signal);
}

/** @internal Notes the checksums of the files in `folder`. */
export async function seal(folder: string, options: AbortOptions): Promise<void> {
  const names = (await readdir(folder)).filter((name) => !name.startsWith('.'));
  const sums = names.map(async (name) => [name, await checksum(join(folder, name), options)]);
  const text = JSON.stringify(Object.fromEntries(await Promise.all(sums)));
  const draft = join(folder, `${SEAL}.${randomUUID()}`);
  try {
    await writeFile(draft, text);
    await rename(draft, join(folder, SEAL));
  } finally {
    await rm(draft, { force: true });
  }
}

/** @internal Whether `folder` exists, and its files are as they were when it was made. */
export async function isSound(folder: string, options: AbortOptions): Promise<boolean> {
  if (!existsSync(folder)) return false;
  const sums = await readFile(join(folder, SEAL), 'utf8')
    .then((text) => Object.entries(JSON.parse(text)))
    .catch(() => []);
  if (sums.length === 0) return adopt(folder, options);
  const matches = sums.map(
    async ([name, sum]) => (await checksum(join(folder, name), options)) === sum,
  );
  return (await Promise.all(matches)).every(Boolean);
}

/** The first release noted no checksums. Its folders are examined, and sealed if they pass. */
async function adopt(folder: string, options: AbortOptions): Promise<boolean> {
  const converted = basename(folder) !== 'original';
  if (converted || existsSync(join(folder, CT2_WEIGHTS))) {
    if (!(await runJob(() => native.looksWhole(folder, converted), options.signal))) return false;
  }
  // A cache that cannot be written, as in a container's image, is examined at each load.
  await seal(folder, options).catch(() => options.signal?.throwIfAborted());
  return true;
}
