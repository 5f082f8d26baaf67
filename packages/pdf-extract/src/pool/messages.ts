import type { ErrorCode } from '../../../core/src/errors.ts';
import type { Batch, Request } from '../protocol.ts';

/** From the pool to a worker. `chunk` and `next` are answered. */
export type Command =
  | { type: 'chunk'; bytes: Uint8Array }
  | { type: 'open'; request: Request; path?: string }
  | { type: 'next' }
  | { type: 'close' };

/** From a worker to the pool. The first, with nothing in it, says that the worker is ready. */
export interface Reply {
  batch?: Batch;
  error?: { code: ErrorCode; message: string; cause?: string };
  /** Whether the worker holds so much memory that the next document should get a fresh one. */
  worn?: boolean;
}

/** The exit status of a worker that passed its memory limit. */
export const OUT_OF_MEMORY = 75;
