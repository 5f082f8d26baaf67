import { requirePrerequisites } from './prerequisites.ts';
import { run } from './process.ts';

/** Runs turbo tasks for some packages, one at a time: each task already uses every core. */
export function turbo(tasks: string[], packages: readonly string[], flags: string[] = []): void {
  requirePrerequisites(packages);
  const filters = packages.map((name) => `--filter=@nif/${name}`);
  run('turbo', ['run', ...tasks, ...filters, '--concurrency=1', '--log-order=stream', ...flags]);
}
