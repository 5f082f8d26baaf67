import { cpus } from 'node:os';
import type { Cell } from '../../harness/types.ts';
import {
  fasterWhisper,
  INSTALLED,
  NIF,
  nif,
  TUNED,
  UNTUNED,
  WHISPER_CPP,
  whisperCpp,
} from './contenders.ts';
import type { Load } from './scale.ts';
import { BEAM, inTurns, type Scene, timed } from './scene.ts';
import { CAN_READ_MEMORY, type Side, withSides } from './side.ts';
import { longFile, SENTENCE, shortClips } from './speech.ts';

const SEQUENTIAL = 'Long file, sequential';
const BATCHED = 'Long file, batched';
const CLIPS = 'Short clips, language detected';
const GREEDY = 'Long file, greedy, beside whisper.cpp';
const MEMORY = 'Peak memory';

const GREEDY_ENGLISH = { beamSize: 1, language: 'en' };

/** faster-whisper runs on MKL on Intel, and on the slower oneDNN on AMD. */
function targets(intel: number, amd: number, tuned: number): Record<string, number> {
  return { [INSTALLED]: /AMD/.test(cpus()[0].model) ? amd : intel, [TUNED]: tuned };
}

function peaks(sides: Side[]): Cell[] {
  return sides.map((side) => ({
    name: side.name,
    value: side.peakMemory(),
    target: side.name === INSTALLED ? 1 : undefined,
  }));
}

export async function againstFasterWhisper(scene: Scene, load: Load): Promise<void> {
  const { bench } = scene;
  if (![SEQUENTIAL, BATCHED, CLIPS, MEMORY].some(bench.wants)) return;
  const { size } = load;
  const long = await longFile(scene.folder, load.longSeconds);
  const clips = shortClips(load.clips);
  const peers = await fasterWhisper(scene.python, size);

  await withSides([nif(size, NIF), nif(size, UNTUNED), ...peers], async (sides) => {
    await inTurns(sides, [SENTENCE], GREEDY_ENGLISH);
    if (bench.wants(CLIPS)) {
      const cells = await timed(scene, sides, clips, BEAM, targets(2.5, 3.5, 1.8));
      bench.record({ group: CLIPS, name: `${size}, ${clips.length} clips`, unit: 'ms', cells });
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

export async function againstWhisperCpp(scene: Scene, { size, longSeconds }: Load): Promise<void> {
  const { bench } = scene;
  if (!bench.wants(GREEDY)) return;
  bench.peer(WHISPER_CPP);
  const long = await longFile(scene.folder, longSeconds);
  await withSides([nif(size), await whisperCpp(bench, size)], async (sides) => {
    await inTurns(sides, [SENTENCE], GREEDY_ENGLISH);
    const cells = await timed(scene, sides, [long], GREEDY_ENGLISH, { [WHISPER_CPP]: 2 });
    bench.record({
      group: GREEDY,
      name: `${size}, ${Math.round(long.seconds)} s`,
      unit: 'ms',
      cells,
    });
  });
}
