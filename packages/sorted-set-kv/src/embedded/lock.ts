import { setTimeout as sleep } from 'node:timers/promises';
import { NifError } from '../../../core/src/errors.ts';

const FIRST_PAUSE_MS = 2;
const MAX_PAUSE_MS = 50;

/** Repeats `attempt` while it fails with `LOCKED`, for up to `timeoutMs`. */
export async function whenUnlocked<T>(timeoutMs: number, attempt: () => Promise<T>): Promise<T> {
  const deadline = performance.now() + timeoutMs;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
    try {
      return await attempt();
    } catch (error) {
      const left = deadline - performance.now();
      if (left <= 0 || !(error instanceof NifError && error.code === 'LOCKED')) throw error;
      await sleep(Math.min(pause, left));
    }
  }
}
