import { availableParallelism } from 'node:os';
import { nativeDirectory } from '../../core/src/addon.ts';
import { slices } from '../../core/src/input.ts';
import { runJob } from '../../core/src/job.ts';
import { native } from './native.ts';
import type { Backend, Request, Session, Source } from './protocol.ts';

const NATIVE_DIRECTORY = nativeDirectory('pdf-extract', import.meta.url);

export function openSession(source: Source, request: Request): Session {
  const path = typeof source === 'string' ? source : undefined;
  let unsent = typeof source === 'string' ? [] : source;
  const length = unsent.reduce((sum, chunk) => sum + chunk.length, 0);
  const extraction = native.prepare(
    JSON.stringify({ ...request, nativeDirectory: NATIVE_DIRECTORY }),
    path,
    length,
  );
  return {
    async next(signal) {
      for await (const slice of slices(unsent)) {
        signal.throwIfAborted();
        native.append(extraction, slice);
      }
      unsent = [];
      const close = (): void => native.close(extraction);
      return JSON.parse(await runJob(() => native.nextBatch(extraction), signal, close));
    },
    close: () => native.close(extraction),
  };
}

/** Reads documents on the addon's own threads, in this process. */
export const local: Backend = { concurrency: availableParallelism(), open: openSession };
