import { type FileHandle, open } from 'node:fs/promises';
import { NifError } from '../../../core/src/errors.ts';
import type { Backend, Stage } from '../backend.ts';
import { fileError } from '../files.ts';
import type { DumpSummary } from '../types.ts';
import { DumpReader } from './reader.ts';

export async function restore(
  backend: Backend,
  path: string,
  isEmpty: () => Promise<boolean>,
): Promise<DumpSummary> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    const dump = new DumpReader(file, path);
    await dump.readHeader();
    if (!(await isEmpty())) {
      throw new NifError('INVALID_REQUEST', 'restore needs an empty store; clear() it first');
    }
    const stage = await backend.stage(dump.version >= 2);
    const summary = await load(dump, stage).catch(async (error) => {
      // The first failure is the one to report, and the next restore removes what this one leaves.
      await stage.discard().catch(() => {});
      throw error;
    });
    await backend.flush();
    return summary;
  } catch (error) {
    throw fileError(error, path);
  } finally {
    await file?.close();
  }
}

async function load(dump: DumpReader, stage: Stage): Promise<DumpSummary> {
  const summary = { keys: 0, items: 0 };
  for await (const writes of dump.writes()) {
    for (const { op } of writes) summary[op === 'add' ? 'keys' : 'items']++;
    await stage.load(writes).catch((error) => {
      throw error?.code === 'UNSUPPORTED_TYPE'
        ? dump.damaged('a collection has two kinds of score')
        : error;
    });
  }
  await stage.publish();
  return summary;
}
