// The contenders here differ a hundredfold, so each gets a share of time and not a number of runs.
import { median } from '../../harness/stats.ts';

export interface Runner {
  name: string;
  run(): unknown;
}

/** How long each runner is given, and the fewest and most runs that it makes regardless. */
export interface Share {
  ms: number;
  least: number;
  most: number;
  /** Makes one figure of its times. The median, unless stated. */
  summary?(times: number[]): number;
}

export const ONCE: Share = { ms: 0, least: 1, most: 1 };

/**
 * The milliseconds of each runner. They take turns, and each stops once it has used
 * its share. `check` sees each one's first answer.
 */
export function race(
  runners: readonly Runner[],
  share: Share,
  check: (answer: unknown, index: number) => void,
): number[] {
  const times = runners.map((): number[] => []);
  const spent = runners.map(() => 0);
  for (let round = 0; round < share.most; round++) {
    for (const [index, runner] of runners.entries()) {
      if (round >= share.least && spent[index] >= share.ms) continue;
      const start = performance.now();
      const answer = runner.run();
      const elapsed = performance.now() - start;
      times[index].push(elapsed);
      spent[index] += elapsed;
      if (round === 0) check(answer, index);
    }
  }
  return times.map(share.summary ?? medianWhenWarm);
}

/** The first run also compiles, so it counts only if it is the only one. */
function medianWhenWarm(times: number[]): number {
  return median(times.length > 1 ? times.slice(1) : times);
}

/** A copy of a module whose functions V8 has not yet seen, so that they meet one type of input. */
export function freshModule<Module>(file: string, copy: string): Promise<Module> {
  return import(new URL(`${file}?${encodeURIComponent(copy)}`, import.meta.url).href);
}
