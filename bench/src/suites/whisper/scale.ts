import type { Bench } from '../../harness/types.ts';
import type { Size } from './contenders.ts';

/** How much work one model is given. */
export interface Load {
  size: Size;
  longSeconds: number;
  /** The length of the file that whisper.cpp gets. */
  cppSeconds: number;
  clips: number;
  /** Whether to score it on the whole corpus, and to compare its word times. */
  accuracy: boolean;
}

/** How much work a run does. */
export interface Scale {
  loads: Load[];
  rounds: number;
  /** The two lengths whose memory is compared, and how often their speech recurs. */
  memory: { minutes: [number, number]; everySeconds: number };
}

const QUICK: Scale = {
  loads: [{ size: 'tiny', longSeconds: 15, cppSeconds: 15, clips: 1, accuracy: false }],
  rounds: 1,
  memory: { minutes: [1.5, 3], everySeconds: 90 },
};

const USUAL: Scale = {
  loads: [
    { size: 'tiny', longSeconds: 85, cppSeconds: 55, clips: 30, accuracy: true },
    { size: 'base', longSeconds: 55, cppSeconds: 22, clips: 3, accuracy: false },
    { size: 'small', longSeconds: 45, cppSeconds: 22, clips: 1, accuracy: false },
  ],
  rounds: 1,
  memory: { minutes: [10, 180], everySeconds: 600 },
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
  memory: { minutes: [10, 180], everySeconds: 75 },
};

export function scaleOf(bench: Bench): Scale {
  if (bench.quick) return QUICK;
  return process.env.NIF_BENCH_THOROUGH ? THOROUGH : USUAL;
}
