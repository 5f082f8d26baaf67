import { cpus } from 'node:os';
import { CAN_READ_MEMORY } from '../../harness/memory.ts';
import type { Cell } from '../../harness/types.ts';
import {
  EXCEEDS_AVX2,
  fasterWhisper,
  heldToAvx2,
  INSTALLED,
  nif,
  TUNED,
  UNTUNED,
  WHISPER_CLI,
  WHISPER_NODE,
  whisperCli,
  whisperNode,
} from './contenders.ts';
import type { Load } from './scale.ts';
import { BEAM, inTurns, type Scene, timed } from './scene.ts';
import { type Side, withSides } from './side.ts';
import { english, joined, longFile, SENTENCE, shortClips } from './speech.ts';

const SPEECH = 'Ten minutes of speech';
const SEQUENTIAL = 'Long file, sequential';
const BATCHED = 'Long file, batched';
const CLIPS = 'Short clips, language detected';
const CPP = 'Long file, beside whisper.cpp';
const GREEDY = 'Greedy search';
const MEMORY = 'Peak memory';
/** The groups that need whisper.cpp, which takes minutes to compile. */
export const WITH_CPP: string[] = [CPP, GREEDY];

const GREEDY_ENGLISH = { beamSize: 1, language: 'en' };
const CPP_TARGETS = { [WHISPER_CLI]: 2, [WHISPER_NODE]: 2 };

/** faster-whisper runs on MKL on Intel, and on the slower oneDNN on AMD. */
function targets(intel: number, amd: number, tuned: number): Record<string, number> {
  return { [INSTALLED]: /AMD/.test(cpus()[0].model) ? amd : intel, [TUNED]: tuned };
}

function peaks(sides: Side[]): Cell[] {
  return sides.map((side) => ({
    name: side.name,
    value: side.peakMemory(),
    target: side.name === INSTALLED ? 1 : undefined,
    baseline: side.name === UNTUNED || undefined,
  }));
}

/** The default settings on a long recording: with AVX2, as most laptops have, and with all the CPU has. */
export async function tenMinutes(scene: Scene): Promise<void> {
  const { bench, scale } = scene;
  for (const avx2 of EXCEEDS_AVX2 ? [true, false] : [false]) {
    const group = avx2 ? `${SPEECH}, held to AVX2` : SPEECH;
    if (!bench.wants(group)) continue;
    const speech = await joined(scene.folder, english(scale.speechSeconds));
    const launches = [nif('tiny'), ...(await fasterWhisper(scene.python, 'tiny'))];
    const cells = await withSides(avx2 ? launches.map(heldToAvx2) : launches, async (sides) => {
      await inTurns(sides, [SENTENCE], GREEDY_ENGLISH);
      return timed(scene, sides, [speech], BEAM, { [INSTALLED]: 3.2, [TUNED]: 2.5 });
    });
    bench.record({
      group,
      name: `tiny, ${Math.round(speech.seconds)} s`,
      unit: 'ms',
      cells,
      instructions: avx2 ? 'AVX2' : undefined,
      headline: avx2 || !EXCEEDS_AVX2 ? 'Transcribing ten minutes of speech' : undefined,
    });
  }
}

export async function againstFasterWhisper(scene: Scene, load: Load): Promise<void> {
  const { bench } = scene;
  if (![SEQUENTIAL, BATCHED, CLIPS, MEMORY].some(bench.wants)) return;
  const { size } = load;
  const long = await longFile(scene.folder, load.longSeconds);
  const clips = shortClips(load.clips);
  const peers = await fasterWhisper(scene.python, size);

  const ours = load.accuracy ? [nif(size), nif(size, UNTUNED)] : [nif(size)];
  await withSides([...ours, ...peers], async (sides) => {
    await inTurns(sides, [SENTENCE], GREEDY_ENGLISH);
    if (clips.length > 0 && bench.wants(CLIPS)) {
      const cells = await timed(scene, sides, clips, BEAM, targets(2.5, 3.5, 1.8));
      bench.record({
        group: CLIPS,
        name: `${size}, ${clips.length} ${clips.length === 1 ? 'clip' : 'clips'}`,
        unit: 'ms',
        cells,
      });
    }
    // Sequential comes first, because a peak cannot fall.
    for (const [group, batched, goals] of [
      [SEQUENTIAL, false, targets(2, 3, 1.3)],
      [BATCHED, true, targets(1.5, 1.5, 1.2)],
    ] as const) {
      if (!bench.wants(group) && !bench.wants(MEMORY)) continue;
      const cells = await timed(scene, sides, [long], { ...BEAM, language: 'en', batched }, goals);
      bench.record({ group, name: `${size}, ${Math.round(long.seconds)} s`, unit: 'ms', cells });
      if (!CAN_READ_MEMORY) continue;
      const name = `${size}, ${batched ? 'batched' : 'sequential'}`;
      bench.record({ group: MEMORY, name, unit: 'MB', cells: peaks(sides) });
    }
  });
}

export async function againstWhisperCpp(scene: Scene, { size, cppSeconds }: Load): Promise<void> {
  const { bench } = scene;
  if (!cppSeconds || !scene.whisperCli || !bench.wants(CPP)) return;
  const long = await longFile(scene.folder, cppSeconds);
  await withSides([nif(size), await whisperCli(bench, scene.whisperCli, size)], async (sides) => {
    await inTurns(sides.slice(0, 1), [SENTENCE], GREEDY_ENGLISH);
    const cells = await timed(scene, sides, [long], { ...BEAM, language: 'en' }, CPP_TARGETS);
    bench.record({ group: CPP, name: `${size}, ${Math.round(long.seconds)} s`, unit: 'ms', cells });
  });
}

/** The one search that every side has. */
export async function greedy(scene: Scene): Promise<void> {
  const { bench } = scene;
  if (bench.quick || !bench.wants(GREEDY)) return;
  const speech = await longFile(scene.folder, 23);
  const onEngine = [nif('tiny'), ...(await fasterWhisper(scene.python, 'tiny'))];
  const onCpp = [await whisperNode(bench, 'tiny')];
  if (scene.whisperCli) onCpp.push(await whisperCli(bench, scene.whisperCli, 'tiny'));
  await withSides([...onEngine, ...onCpp], async (sides) => {
    await inTurns(sides.slice(0, onEngine.length), [SENTENCE], GREEDY_ENGLISH);
    const cells = await timed(scene, sides, [speech], GREEDY_ENGLISH, CPP_TARGETS);
    bench.record({
      group: GREEDY,
      name: `tiny, ${Math.round(speech.seconds)} s`,
      unit: 'ms',
      cells,
    });
  });
}
