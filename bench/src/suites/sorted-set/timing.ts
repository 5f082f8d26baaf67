import { median, percentile } from '../../harness/stats.ts';
import type { Cell } from '../../harness/types.ts';

/** What reading the clock adds to the time of one call, in ms. */
const CLOCK_COST = median(
  Array.from({ length: 20_000 }, () => -performance.now() + performance.now()),
);

/**
 * How a round is timed: not at all, as a whole for the median, or call by call for the percentile.
 * A clock read costs a third of the quickest calls here, so it stays out of the median.
 */
export type Round = 'warm-up' | 'whole' | 'calls';

export function schedule(quick: boolean): Round[] {
  if (quick) return ['whole', 'calls'];
  return ['warm-up', 'warm-up', 'whole', 'calls', 'whole', 'whole', 'calls', 'whole', 'whole'];
}

/** `items` from the one at `first` onward and round again, so that contenders take turns to open. */
export function rotated<T>(items: Iterable<T>, first: number): T[] {
  const all = [...items];
  return all.map((_, index) => all[(first + index) % all.length]);
}

/** The times of one contender in one row. */
export class Timings {
  readonly #means: number[] = [];
  readonly #calls: number[] = [];

  /** Calls `work` on each input, and returns the answers. */
  run<Input, Answer>(round: Round, inputs: Input[], work: (input: Input) => Answer): Answer[] {
    const answers = new Array<Answer>(inputs.length);
    if (round === 'calls') {
      for (let index = 0; index < inputs.length; index++) {
        const start = performance.now();
        answers[index] = work(inputs[index]);
        this.#calls.push(performance.now() - start - CLOCK_COST);
      }
    } else {
      const start = performance.now();
      for (let index = 0; index < inputs.length; index++) answers[index] = work(inputs[index]);
      if (round === 'whole') this.#means.push((performance.now() - start) / inputs.length);
    }
    return answers;
  }

  cell(name: string, target?: number): Cell {
    return { name, value: median(this.#means), p99: percentile(this.#calls, 0.99), target };
  }
}
