import type { Bench } from '../../harness/types.ts';
import type { Size } from './contenders.ts';

/** How much work one model is given. */
export interface Load {
  size: Size;
  longSeconds: number;
  /** The length of the file that whisper.cpp gets, if any. */
  cppSeconds?: number;
  clips: number;
  /** Whether to score it on the whole corpus, and to compare its word times. */
  accuracy: boolean;
}

/** How much work a run does. */
export interface Scale {
  loads: Load[];
  rounds: number;
  /** The two lengths whose memory is compared, and how much speech recurs in them how often. */
  memory: { minutes: [number, number]; speechSeconds: number; everySeconds: number };
}

const QUICK: Scale = {
  loads: [{ size: 'tiny', longSeconds: 15, clips: 1, accuracy: false }],
  rounds: 1,
  memory: { minutes: [1.5, 3], speechSeconds: 15, everySeconds: 90 },
};

const USUAL: Scale = {
  loads: [
    { size: 'tiny', longSeconds: 55, cppSeconds: 55, clips: 30, accuracy: true },
    { size: 'base', longSeconds: 45, cppSeconds: 45, clips: 2, accuracy: false },
    { size: 'small', longSeconds: 45, clips: 1, accuracy: false },
  ],
  rounds: 1,
  memory: { minutes: [10, 180], speechSeconds: 28, everySeconds: 600 },
};

const THOROUGH: Scale = {
  loads: USUAL.loads.map(({ size }) => ({
    size,
    longSeconds: 240,
    cppSeconds: 240,
    clips: 30,
    accuracy: true,
  })),
  rounds: 3,
  memory: { minutes: [10, 180], speechSeconds: 70, everySeconds: 75 },
};

export function scaleOf(bench: Bench): Scale {
  if (bench.quick) return QUICK;
  return process.env.NIF_BENCH_THOROUGH ? THOROUGH : USUAL;
}
