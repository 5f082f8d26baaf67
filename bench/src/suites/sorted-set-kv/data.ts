import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seeded } from '../../harness/random.ts';

export interface Put {
  key: string;
  value: string;
  score: number;
}

export const MAX_SCORE: number = 2 ** 48;
export const IN_FLIGHT = 100;
export const MB = 1e6;

/** Values are cut from this, so that they neither compress away nor fill the heap. */
const NOISE = ((): string => {
  const random = seeded(7);
  return Buffer.from(Uint8Array.from({ length: 3 << 20 }, () => random() * 256)).toString('base64');
})();

const HEX = Array.from({ length: 1 << 16 }, (_, number) => number.toString(16).padStart(4, '0'));

function scramble(number: number): string {
  const bits = Math.imul(number ^ (number >>> 15), 0x2c1b3c6d);
  const mixed = bits ^ (bits >>> 12);
  return HEX[mixed >>> 16] + HEX[mixed & 0xffff];
}

/** The 16 characters of key number `index`. Neighbouring numbers give distant keys. */
export function keyOf(index: number): string {
  // Joining gives a flat string, where `+` would leave the first reader to flatten it.
  return [scramble(index + 1), scramble(~index)].join('');
}

/** The value that goes with a score, so that any answer can be checked. */
export function valueFor(score: number, length = 100): string {
  const start = score % (NOISE.length - length);
  return NOISE.slice(start, start + length);
}

/** Random numbers of a row's own. With another row's, its puts would find their scores in place. */
export function randomFor(row: string): () => number {
  return seeded(createHash('sha256').update(row).digest().readInt32LE());
}

export function putOf(index: number, random: () => number, length?: number): Put {
  const score = Math.floor(random() * MAX_SCORE);
  return { key: keyOf(index), value: valueFor(score, length), score };
}

export function chunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** Calls `work` for each item, with `width` calls under way, and gives the results in order. */
export async function inFlight<T, R>(
  items: T[],
  work: (item: T) => R | Promise<R>,
  width: number = IN_FLIGHT,
): Promise<R[]> {
  const results = new Array<R>(items.length);
  let next = 0;
  const caller = async (): Promise<void> => {
    for (let index = next++; index < items.length; index = next++) {
      results[index] = await work(items[index]);
    }
  };
  await Promise.all(Array.from({ length: width }, caller));
  return results;
}

/** A checkpoint may be deleting files meanwhile, so a look that fails is taken again. */
export function folderBytes(folder: string): number {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((name) => statSync(join(folder, name)))
      .reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || !existsSync(folder)) throw error;
    return folderBytes(folder);
  }
}

export async function inFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'nif-bench-kv-'));
  return await work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}
