import { normalise } from '../../../../packages/whisper/test/support/wer.ts';
import { median } from '../../harness/stats.ts';
import type { Cell } from '../../harness/types.ts';
import { EXCEEDS_AVX2, fasterWhisper, heldToAvx2, NIF, nif, TUNED } from './contenders.ts';
import type { Load } from './scale.ts';
import { BEAM, inTurns, keyOf, type Scene } from './scene.ts';
import { type Launch, withSides } from './side.ts';
import type { Heard } from './sides/protocol.ts';
import { CORPUS, checkedErrors, longFile } from './speech.ts';

const ERRORS = 'Word error rate on the corpus';
const WORD_TIMES = "Word times: median distance from faster-whisper's";
/** The AVX2 kernels only estimate the unlikely logits. */
const NARROW = 'nif, held to AVX2';
const ALLOWED_POINTS = 0.5;
const WORD_TIMES_SECONDS = 55;

/** The settings change faster-whisper's speed and not its search, so the quicker one stands for both. */
async function quickerPeer({ python }: Scene, { size }: Load): Promise<Launch[]> {
  return (await fasterWhisper(python, size)).filter(({ name }) => name === TUNED);
}

export async function corpusErrors(scene: Scene, load: Load): Promise<void> {
  const { bench } = scene;
  if (!load.accuracy || CORPUS.length === 0 || !bench.wants(ERRORS)) return;
  const launches = [
    nif(load.size, NIF),
    ...(EXCEEDS_AVX2 ? [{ ...heldToAvx2(nif(load.size)), name: NARROW }] : []),
    ...(await quickerPeer(scene, load)),
  ];
  const cells = await withSides(launches, async (sides) => {
    const scored: Cell[] = [];
    for (const side of sides) {
      const heard: Heard[] = [];
      for (const recording of CORPUS) {
        const known = scene.heard.get(keyOf(side, recording, BEAM));
        heard.push(known ?? (await side.run({ ...BEAM, file: recording.path })));
      }
      const value = checkedErrors(side.name, CORPUS, heard);
      scored.push({ name: side.name, value, baseline: side.name === NARROW || undefined });
    }
    return scored;
  });
  const goal = Math.min(...cells.slice(1).map(({ value }) => value)) + ALLOWED_POINTS;
  bench.record({
    group: ERRORS,
    name: `${load.size}, ${CORPUS.length} files`,
    unit: '%',
    cells,
    goal,
  });
}

/** In ms, for the start and the end of each word that both heard at about the same place in the text. */
function distances(ours: Heard['words'], theirs: Heard['words']): number[] {
  let next = 0;
  return ours.flatMap((word) => {
    const near = theirs.slice(next, next + 4);
    const match = near.find(({ text }) => normalise(text) === normalise(word.text));
    if (!match) return [];
    next += near.indexOf(match) + 1;
    return [word.start - match.start, word.end - match.end].map((gap) =>
      Math.round(1000 * Math.abs(gap)),
    );
  });
}

export async function wordTimes(scene: Scene, load: Load): Promise<void> {
  const { bench } = scene;
  if (!load.accuracy || !scene.python || !bench.wants(WORD_TIMES)) return;
  const speech = await longFile(scene.folder, Math.min(load.longSeconds, WORD_TIMES_SECONDS));
  const settings = { ...BEAM, language: 'en', wordTimestamps: true };
  const [[ours], [theirs]] = await withSides(
    [nif(load.size), ...(await quickerPeer(scene, load))],
    (sides) => inTurns(sides, [speech], settings),
  );
  const gaps = distances(ours.words, theirs.words);
  const matched = gaps.length / 2;
  if (matched < 0.7 * speech.transcript.split(' ').length) {
    throw new Error(`only ${matched} timed words agree: ${ours.text}\n${theirs.text}`);
  }
  const note = `${Math.round((100 * gaps.filter((gap) => gap <= 60).length) / gaps.length)}% within 60 ms`;
  const cells = [{ name: NIF, value: median(gaps), note }];
  bench.record({
    group: WORD_TIMES,
    name: `${load.size}, ${matched} words`,
    unit: 'ms apart',
    cells,
    goal: 60,
  });
}
