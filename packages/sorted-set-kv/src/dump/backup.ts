import { createHash, randomBytes } from 'node:crypto';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import {
  type Awaitable,
  type Backend,
  Filter,
  type Place,
  type Snapshot,
  type Step,
} from '../backend.ts';
import { fileError } from '../files.ts';
import { Packer } from '../packing.ts';
import { buildQuery } from '../requests/ranges.ts';
import type { DumpSummary } from '../types.ts';
import { CHECKSUM, packHeader, packItems, packKeys } from './format.ts';

const WRITE_BYTES = 1 << 20;
/** The most names that are read together. A step of each may hold a long value. */
const MAX_NAMES = 128;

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

/** Gathers small blocks into large writes. */
class Output {
  readonly blocks = new Packer(Buffer.allocUnsafeSlow(2 * WRITE_BYTES));
  readonly #hash = createHash(CHECKSUM);
  readonly #file: FileHandle;
  #written = 0;

  constructor(file: FileHandle) {
    this.#file = file;
  }

  get size(): number {
    return this.#written + this.blocks.length;
  }

  async spill(atLeast = WRITE_BYTES): Promise<void> {
    if (this.blocks.length < atLeast) return;
    this.#hash.update(this.blocks.packed());
    await this.#file.appendFile(this.blocks.packed());
    this.#written += this.blocks.length;
    this.blocks.reset();
  }

  async finish(): Promise<void> {
    this.blocks.raw(Buffer.alloc(4));
    await this.spill(0);
    await this.#file.appendFile(this.#hash.digest());
  }
}

/** Asks for the first steps of many names at once while they are small, to spare the round trips. */
async function eachName<T>(
  count: number,
  out: Output,
  first: (index: number) => Awaitable<T>,
  write: (index: number, step: T) => Promise<void>,
): Promise<void> {
  for (let index = 0, width = 1; index < count; ) {
    const [from, before] = [index, out.size];
    const length = Math.min(width, count - from);
    for (const step of await Promise.all(Array.from({ length }, (_, at) => first(from + at)))) {
      await write(index++, step);
    }
    width = out.size - before < WRITE_BYTES ? Math.min(2 * width, MAX_NAMES) : Math.ceil(width / 2);
  }
}

async function writeDump(snapshot: Snapshot, file: FileHandle): Promise<DumpSummary> {
  const [summary, out] = [{ keys: 0, items: 0 }, new Output(file)];
  const collections = await snapshot.names('collection');
  const floats = await Promise.all(
    collections.map((name) => snapshot.read({ op: 'isFloat', name })),
  );
  packHeader(out.blocks, floats.includes(true));

  const keys = (index: number, after?: Place): Awaitable<Step> => {
    const query = buildQuery({}, Filter.any, '', after);
    return snapshot.read({ op: 'step', name: collections[index], float: floats[index], query });
  };
  await eachName(collections.length, out, keys, async (index, first) => {
    for (let { entries, next } = first; ; { entries, next } = await keys(index, next)) {
      if (entries.length > 0) packKeys(out.blocks, collections[index], floats[index], entries);
      summary.keys += entries.length;
      await out.spill();
      if (!next) return;
    }
  });

  const queues = await snapshot.names('queue');
  const lengths = await Promise.all(
    queues.map((name) => snapshot.read({ op: 'size', name, kind: 'queue' })),
  );
  const items = (index: number, start = 0): Awaitable<Buffer[]> =>
    snapshot.read({ op: 'items', name: queues[index], start });
  await eachName(queues.length, out, items, async (index, first) => {
    for (let some = first, done = 0; some.length > 0; some = await items(index, done)) {
      packItems(out.blocks, queues[index], some);
      summary.items += some.length;
      done += some.length;
      await out.spill();
      if (done === lengths[index]) return;
    }
  });
  await out.finish();
  return summary;
}
