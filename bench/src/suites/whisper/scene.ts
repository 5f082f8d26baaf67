import { median } from '../../harness/stats.ts';
import type { Bench, Cell } from '../../harness/types.ts';
import { UNTUNED } from './contenders.ts';
import type { Scale } from './scale.ts';
import type { Side } from './side.ts';
import type { Answer, Job } from './sides/protocol.ts';
import { checkedErrors, type Recording } from './speech.ts';

/** What every group is given. */
export interface Scene {
  bench: Bench;
  scale: Scale;
  /** For files that last as long as the run. */
  folder: string;
  /** Has faster-whisper installed. */
  python: string | undefined;
  whisperCli: string | undefined;
  /** What has been heard so far, by {@link keyOf}, so that scoring need not repeat timed work. */
  heard: Map<string, Answer>;
}

export type Settings = Omit<Job, 'file'>;

/** The default of both ours and faster-whisper. */
export const BEAM: Settings = { beamSize: 5 };

/** Has each side transcribe every recording. They take turns recording by recording. */
export async function inTurns(
  sides: Side[],
  recordings: Recording[],
  settings: Settings,
): Promise<Answer[][]> {
  const answers = sides.map((): Answer[] => []);
  for (const [opener, { path }] of recordings.entries()) {
    for (let turn = 0; turn < sides.length; turn++) {
      const index = (opener + turn) % sides.length;
      answers[index].push(await sides[index].run({ ...settings, file: path }));
    }
  }
  return answers;
}

export function keyOf(side: Side, { path }: Recording, settings: Settings): string {
  return JSON.stringify([side.name, side.command, path, settings]);
}

/** Each side's median time over the rounds, with the error rate of its first. */
export async function timed(
  { scale, heard }: Scene,
  sides: Side[],
  recordings: Recording[],
  settings: Settings,
  targets: Record<string, number | undefined>,
): Promise<Cell[]> {
  const rounds: Answer[][][] = [];
  while (rounds.length < scale.rounds) rounds.push(await inTurns(sides, recordings, settings));
  for (const [index, side] of sides.entries()) {
    for (const [at, recording] of recordings.entries()) {
      heard.set(keyOf(side, recording, settings), rounds[0][index][at]);
    }
  }
  return sides.map(({ name }, index) => ({
    name,
    value: median(rounds.map((round) => round[index].reduce((sum, { ms }) => sum + ms, 0))),
    note: `WER ${checkedErrors(name, recordings, rounds[0][index]).toFixed(1)}%`,
    target: targets[name],
    baseline: name === UNTUNED || undefined,
  }));
}
