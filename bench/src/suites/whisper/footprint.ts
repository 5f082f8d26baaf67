// What a process pays besides the time of transcribing.
import { readFileSync } from 'node:fs';
import { decodeAudio, loadModel, type Transcription } from '@nif/whisper';
import { CAN_READ_MEMORY } from '../../harness/memory.ts';
import { longestStall } from '../../harness/stall.ts';
import { fasterWhisper, hubId, INSTALLED, NIF, nif, type Size } from './contenders.ts';
import { BEAM, type Scene } from './scene.ts';
import { type Launch, Side, withSides } from './side.ts';
import type { Answer } from './sides/protocol.ts';
import {
  checkedErrors,
  longFile,
  type Recording,
  repeated,
  SENTENCE,
  shortClips,
} from './speech.ts';

const START = 'Process start to first text';
const HOURS = 'Peak memory by length of file';
const STALL = 'Longest stall of the event loop';
const MINUTE = 60;

export async function startUp({ bench, scale, python }: Scene, size: Size): Promise<void> {
  if (!bench.wants(START)) return;
  const peers = (await fasterWhisper(python, size)).filter(({ name }) => name === INSTALLED);
  let side: Side;
  const contender = (launch: Launch) => ({
    name: launch.name,
    target: launch.name === INSTALLED ? 2 : undefined,
    run() {
      side = new Side(launch);
      return side.run({ ...BEAM, file: SENTENCE.path });
    },
    after: () => side.stop(),
  });
  await bench.compare<Answer>({
    group: START,
    name: size,
    contenders: [nif(size), ...peers].map(contender),
    check: (answer, who) => checkedErrors(who, [SENTENCE], [answer]),
    rounds: scale.rounds,
    warmups: 0,
  });
}

export async function memoryByLength({ bench, scale, folder }: Scene): Promise<void> {
  if (!bench.wants(HOURS) || !CAN_READ_MEMORY) return;
  const { minutes, speechSeconds, everySeconds } = scale.memory;
  const speech = await longFile(folder, speechSeconds);
  let goal: number | undefined;
  for (const length of minutes) {
    const file = await repeated(folder, speech, everySeconds, (length * MINUTE) / everySeconds);
    const value = await withSides([nif('tiny')], async ([side]) => {
      checkedErrors(NIF, [file], [await side.run({ ...BEAM, file: file.path })]);
      return side.peakMemory();
    });
    const cells = [{ name: NIF, value }];
    bench.record({ group: HOURS, name: `tiny, ${length} minutes`, unit: 'MB', cells, goal });
    goal = 1.3 * value;
  }
}

export async function stalls({ bench, scale, folder }: Scene): Promise<void> {
  if (!bench.wants(STALL)) return;
  async function watch<T>(name: string, work: () => Promise<T>): Promise<T> {
    const results: T[] = [];
    // Earlier groups' garbage would otherwise be collected, and counted, here.
    globalThis.gc?.();
    const value = await longestStall(async () => results.push(await work()));
    bench.record({ group: STALL, name, unit: 'ms', cells: [{ name: NIF, value }], goal: 20 });
    return results[0];
  }

  const speech = await longFile(folder, scale.memory.speechSeconds);
  const long = await repeated(folder, speech, 10 * MINUTE, bench.quick ? 1 : 3);
  const clips = shortClips(bench.quick ? 2 : 8);
  const length = `${long.seconds / MINUTE} minutes`;
  const [bytes, samples] = [readFileSync(long.path), await decodeAudio(long.path)];

  const model = await watch('load tiny', () => loadModel(hubId('tiny')));
  const calls: [string, Recording[], () => Promise<Transcription | Transcription[]>][] = [
    [
      'a path, with word times',
      [speech],
      () => model.transcribe(speech.path, { wordTimestamps: true }),
    ],
    [`${length} as bytes`, [long], () => model.transcribe(bytes)],
    [`${length} as samples`, [long], () => model.transcribe(samples)],
    [
      `a batch of ${clips.length}`,
      clips,
      () => model.transcribeBatch(clips.map(({ path }) => path)),
    ],
  ];
  for (const [name, recordings, call] of calls) {
    checkedErrors(NIF, recordings, [await watch(name, call)].flat());
  }
  await watch('close', () => model.close());
}
