// Sets up a peer that is not ready once the workspace is installed. It is done once, in the cache.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from './types.ts';

interface Recipe {
  name: string;
  version: string;
  /** Run in turn, in the peer's folder. */
  steps: string[][];
  /** A file that only the last step makes. */
  proof: string;
  needs: string;
}

/** The peer's folder, or `undefined` once the reason for leaving it out has been recorded. */
export function prepare(
  bench: Bench,
  { name, version, steps, proof, needs }: Recipe,
): string | undefined {
  const cwd = join(bench.cache, `${name}-${version}`);
  if (!existsSync(join(cwd, proof))) {
    console.log(`Setting up ${name}, once. This takes a minute or two.`);
    mkdirSync(cwd, { recursive: true });
    for (const [program, ...args] of steps) {
      const { status, error, stderr } = spawnSync(program, args, { cwd, maxBuffer: 2 ** 28 });
      if (status === 0) continue;
      console.error(error?.message ?? stderr.toString().slice(-2000));
      bench.leaveOut(name, `\`${program}\` failed; it needs ${needs}`);
      return undefined;
    }
  }
  bench.peer(name, version);
  return cwd;
}
