import { seeded } from '../../harness/random.ts';
import type { Bench, Row } from '../../harness/types.ts';
import type { Equivalent } from './equivalents.ts';
import { doubleArray, integerArray } from './inputs.ts';
import { freshModule, ONCE, type Share } from './race.ts';
import { compare, keepWorst } from './targets.ts';

const GROUP = 'Worst case against the built-in, from 10 to 1M items';
const TARGET = 1 / 1.5;
const LENGTHS = [10, 100, 1000, 100_000];
const LONGEST = 1_000_000;
const BATCH_MS = 0.25;
const quickest = (times: number[]): number => Math.min(...times);
const BATCHES: Share = { ms: 8, least: 8, most: 21, summary: quickest };
const FEW_CALLS: Share = { ms: 60, least: 2, most: 9, summary: quickest };
const TOO_SLOW = ['flatMap', 'join'];
const CONSTANT_TIME = ['at', 'take'];

const KINDS: Record<string, (numbers: Int32Array) => unknown> = {
  'integer array': integerArray,
  'double array': (numbers) => doubleArray(new Float64Array(numbers).map((x) => x + 0.5)),
  Int32Array: (numbers) => numbers.slice(),
  Float64Array: (numbers) => new Float64Array(numbers).map((x) => x + 0.5),
};

type Repeater = (inputs: unknown[], times: number) => unknown;
let serial = 0;

/**
 * A loop for this contender alone, as V8 could inline nothing into a shared one. It alternates
 * between inputs so that no work can be moved out of it.
 */
function repeater(use: Equivalent['ours']): Repeater {
  const source = `return (inputs, times) => { // ${serial++}
    let answer;
    for (let i = times - 1; i >= 0; i--) answer = use(inputs[i & 1]);
    return answer;
  }`;
  return new Function('use', source)(use);
}

type Run = (times: number) => unknown;

/** Warms the loops up, and returns how many calls make a batch long enough to time. */
function calibrate(runs: Run[], warmUpMs: number): number {
  let times = 1;
  for (const end = performance.now() + warmUpMs; performance.now() < end; ) {
    const start = performance.now();
    for (const run of runs) run(times);
    if (performance.now() - start < runs.length * BATCH_MS) times *= 2;
  }
  return times;
}

function measure(name: string, runs: Run[], length: number, quick: boolean): Row {
  const isSlow = length === LONGEST && !CONSTANT_TIME.includes(name);
  const times = quick || isSlow ? 1 : calibrate(runs, length === LENGTHS[0] ? 30 : 10);
  const entries = [
    { name: 'nif', run: () => runs[0](times) },
    { name: 'built-in', target: TARGET, run: () => runs[1](times) },
  ];
  const row = compare(GROUP, name, entries, quick ? ONCE : isSlow ? FEW_CALLS : BATCHES);
  for (const cell of row.cells) cell.value /= times;
  return row;
}

export async function runSizes(bench: Bench): Promise<void> {
  if (!bench.wants(GROUP)) return;
  const rows = new Map<string, Row>();
  for (const [kind, make] of Object.entries(KINDS)) {
    const { EQUIVALENTS } = await freshModule<{ EQUIVALENTS: Equivalent[] }>(
      'equivalents.js',
      kind,
    );
    const pairs = EQUIVALENTS.flatMap(({ name, ours, builtIn, typed = builtIn }) => {
      const peer = kind.endsWith('Array') ? typed : builtIn;
      return peer ? [{ name, loops: [ours, peer].map(repeater) }] : [];
    });
    const longest = kind === 'integer array' || kind === 'Float64Array' ? [LONGEST] : [];
    for (const length of bench.quick ? [10, 1000] : [...LENGTHS, ...longest]) {
      const random = seeded(length);
      const numbers = new Int32Array(length).map(() => random() * 1000);
      // Each contender has its own, since reading an array can change how V8 stores it.
      const inputs = [0, 1].map(() => {
        const first = make(numbers);
        return [first, length === LONGEST ? first : make(numbers)];
      });
      for (const { name, loops } of pairs) {
        if (length === LONGEST && TOO_SLOW.includes(name)) continue;
        const runs = loops.map((loop, i) => (times: number) => loop(inputs[i], times));
        const row = measure(name, runs, length, bench.quick);
        row.cells[0].note = `${kind} of ${length.toLocaleString('en-US')}`;
        keepWorst(rows, row);
      }
    }
  }
  for (const row of rows.values()) bench.record(row);
}
