import type { Bench } from '../../harness/types.ts';
import type { Size } from './contenders.ts';

/** How much work one model is given. */
export interface Load {
  size: Size;
  longSeconds: number;
  /** The length of the file that whisper.cpp gets, if any. */
  cppSeconds?: number;
  clips: number;
  /** The length of its live session, if it has one. */
  liveSeconds?: number;
  /** Whether to score it on the whole corpus, and to compare its word times. */
  accuracy: boolean;
}

/** How much work a run does. */
export interface Scale {
  loads: Load[];
  rounds: number;
  /** The length of the speech that tiny is compared on. */
  speechSeconds: number;
  /** The length of each of several sessions at once, and of the session whose memory is watched. */
  liveSeconds: { together: number; memory: number };
  /** The two lengths whose memory is compared, and how much speech recurs in them how often. */
  memory: { minutes: [number, number]; speechSeconds: number; everySeconds: number };
}

/** Room for all the English speech of the corpus. */
const ALL = 610;

const QUICK: Scale = {
  loads: [{ size: 'tiny', longSeconds: 15, clips: 1, liveSeconds: 4, accuracy: false }],
  rounds: 1,
  speechSeconds: 5,
  liveSeconds: { together: 4, memory: 24 },
  memory: { minutes: [1.5, 3], speechSeconds: 15, everySeconds: 90 },
};

const USUAL: Scale = {
  loads: [
    { size: 'tiny', longSeconds: 55, cppSeconds: 55, clips: 6, liveSeconds: ALL, accuracy: true },
    { size: 'base', longSeconds: 45, clips: 0, liveSeconds: 180, accuracy: false },
    { size: 'small', longSeconds: 28, clips: 0, accuracy: false },
  ],
  rounds: 1,
  speechSeconds: ALL,
  liveSeconds: { together: 60, memory: 6 * ALL },
  memory: { minutes: [10, 180], speechSeconds: 28, everySeconds: 600 },
};

const THOROUGH: Scale = {
  loads: USUAL.loads.map(({ size, liveSeconds }) => ({
    size,
    longSeconds: 240,
    cppSeconds: 240,
    clips: 30,
    liveSeconds: liveSeconds && ALL,
    accuracy: true,
  })),
  rounds: 3,
  speechSeconds: ALL,
  liveSeconds: { together: ALL, memory: 6 * ALL },
  memory: { minutes: [10, 180], speechSeconds: 70, everySeconds: 75 },
};

export function scaleOf(bench: Bench): Scale {
  if (bench.quick) return QUICK;
  return process.env.NIF_BENCH_THOROUGH ? THOROUGH : USUAL;
}
