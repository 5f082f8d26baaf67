import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Suite } from '../../harness/types.ts';
import { corpusErrors, wordTimes } from './accuracy.ts';
import { memoryByLength, stalls, startUp } from './footprint.ts';
import { live } from './live.ts';
import { preparePython, prepareWhisperCli } from './peers.ts';
import { scaleOf } from './scale.ts';
import type { Scene } from './scene.ts';
import { serverMemory } from './server.ts';
import { CORPUS } from './speech.ts';
import { againstFasterWhisper, againstWhisperCpp, greedy, tenMinutes, WITH_CPP } from './speed.ts';
import { workers } from './workers.ts';

const suite: Suite = {
  method: `
Each side is a process of its own with the same converted int8 weights, a beam of 5 and one thread for
each core. It loads its model and transcribes a sentence before it is timed. A time runs from a path
to the last text, and the word error rate (WER) of that text stands beside it. Clips go one call at a
time on every side. In batched mode each side uses its own voice detection and default batch size, and
neither predicts timestamps.

"faster-whisper, tuned" has what its users can set without changing it: the model loaded on a thread
that then ends, \`CT2_FORCE_CPU_ISA=AVX512\` where the CPU has that, and glibc told to keep large blocks
(\`MALLOC_ARENA_MAX=1\`, \`MALLOC_MMAP_MAX_=0\` and a high \`MALLOC_TRIM_THRESHOLD_\`).

Where a row is held to AVX2, our side has \`NIF_WHISPER_ISA=avx2\`. faster-whisper has
\`CT2_FORCE_CPU_ISA\`, \`ONEDNN_MAX_CPU_ISA\` and \`MKL_ENABLE_INSTRUCTIONS\` set to \`AVX2\`, and NumPy's
BLAS its Haswell kernels. Neither side then uses AVX-512 or AVX-VNNI for the model.

Live sessions get a tenth of a second of audio at a time, on a clock that runs at the speed of speech.
The clock skips ahead whenever every session has dealt with all its audio, so all work takes its real
time and only idle waiting is left out. A delay runs from the end of a word, as the session itself
times it, until that word is final, or until it is first shown as it will be when final.

whisper.cpp gets the same weights as \`q8_0\`, with flash attention and no warm-up. nodejs-whisper
compiles it for the CPU at hand, and its time is that of the program that it runs for each call,
loading included. The prebuilt Linux binary of @fugood/whisper.node uses no AVX, and that package has
no beam search.

The speech is from the corpus that \`NIF_CORPUS\` names. The ten minutes are all its English recordings,
joined: readings, a speech and some free talk. A third of their transcript was written by a larger
recogniser. Shorter live sessions take the first of them. The other long files are English clips of up
to 11 s, joined, and the corpus row has every file with a trusted transcript. Without a corpus it is the
package's synthesised speech. The three-hour file has half a minute of speech in every ten.

To keep the run to minutes, a time is that of one run, and the larger models get less audio.
\`NIF_BENCH_THOROUGH=1\` takes over an hour: it gives every model 30 clips, a longer file and the whole
corpus, every live session the ten minutes, fills the three hours with speech, and reports the median of three runs.`,

  async run(bench) {
    if (CORPUS.length === 0) bench.leaveOut('recorded speech', 'NIF_CORPUS names no corpus');
    if (bench.quick) bench.leaveOut('the peers', 'they are too slow for quick mode');
    const scene: Scene = {
      bench,
      scale: scaleOf(bench),
      python: bench.quick ? undefined : preparePython(bench),
      whisperCli: bench.quick || !WITH_CPP.some(bench.wants) ? undefined : prepareWhisperCli(bench),
      heard: new Map(),
      folder: mkdtempSync(join(tmpdir(), 'nif-bench-')),
    };
    const { loads } = scene.scale;
    try {
      await tenMinutes(scene);
      await live(scene);
      for (const group of [againstFasterWhisper, againstWhisperCpp, corpusErrors, wordTimes]) {
        for (const load of loads) await group(scene, load);
      }
      await greedy(scene);
      for (const { size } of loads) await startUp(scene, size);
      await memoryByLength(scene);
      await stalls(scene);
    } finally {
      rmSync(scene.folder, { recursive: true, force: true });
    }
    await serverMemory(bench);
    await workers(bench);
  },
};

export default suite;
