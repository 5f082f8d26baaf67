import { createHash, randomBytes } from 'node:crypto';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type Backend, Filter, type Snapshot } from '../backend.ts';
import { buildQuery } from '../requests.ts';
import type { DumpSummary } from '../types.ts';
import { CHECKSUM, fileError, header, itemsBlock, keysBlock } from './format.ts';

export async function backup(backend: Backend, path: string): Promise<DumpSummary> {
  const draft = `${path}.${randomBytes(6).toString('hex')}.part`;
  try {
    const summary = await withFile(draft, 'wx', async (file) => {
      const snapshot = await backend.snapshot();
      const written = await writeDump(snapshot, file).finally(() => snapshot.release());
      await file.sync();
      return written;
    });
    await rename(draft, path);
    if (process.platform !== 'win32') await withFile(dirname(path), 'r', (folder) => folder.sync());
    return summary;
  } catch (error) {
    // The first failure is the one to report.
    await rm(draft, { force: true }).catch(() => {});
    throw fileError(error, path);
  }
}

async function withFile<T>(
  path: string,
  flags: string,
  use: (file: FileHandle) => Promise<T>,
): Promise<T> {
  const file = await open(path, flags);
  return await use(file).finally(() => file.close());
}

async function writeDump(snapshot: Snapshot, file: FileHandle): Promise<DumpSummary> {
  const summary = { keys: 0, items: 0 };
  const hash = createHash(CHECKSUM);
  const append = (bytes: Buffer): Promise<void> => {
    hash.update(bytes);
    return file.appendFile(bytes);
  };
  await append(header());

  const everything = buildQuery({}, Filter.any);
  for (const collection of await snapshot.names('collection')) {
    let after: Buffer | undefined;
    do {
      const { entries, next } = await snapshot.step(collection, everything, after);
      if (entries.length > 0) await append(keysBlock(collection, entries));
      summary.keys += entries.length;
      after = next;
    } while (after);
  }
  for (const queue of await snapshot.names('queue')) {
    for (let start = 0; ; ) {
      const items = await snapshot.items(queue, start);
      if (items.length === 0) break;
      await append(itemsBlock(queue, items));
      summary.items += items.length;
      start += items.length;
    }
  }

  await append(Buffer.alloc(4));
  await file.appendFile(hash.digest());
  return summary;
}
