import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** The figure that a task of `child.ts` gives in a fresh process. */
export async function inChild(task: string, ...args: string[]): Promise<number> {
  const script = fileURLToPath(new URL('./child.js', import.meta.url));
  const flags = ['--expose-gc', script, task, ...args];
  return Number((await promisify(execFile)(process.execPath, flags)).stdout);
}
