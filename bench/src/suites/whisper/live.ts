import { decodeAudio, loadModel, type WhisperModel } from '@nif/whisper';
import { type Captions, caption } from './captions.ts';
import { hubId, NIF, type Size } from './contenders.ts';
import type { Scene } from './scene.ts';
import { checkedErrors, english, joined, RATE, type Recording } from './speech.ts';

const SESSIONS = 4;
const TOGETHER = `Live captions on tiny, ${SESSIONS} sessions at once: mean delay`;
const MEMORY = 'Live captions on tiny, fed as fast as it goes: memory';
const ALLOWED_POINTS = 1.5;
/** Seconds until a word is final, and until it is first shown. */
const GOALS: Partial<Record<Size, [number, number]>> = { tiny: [1.5, 0.8], base: [2, 1.2] };

const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;

function recordDelays(
  { bench }: Scene,
  [group, name]: string[],
  all: Captions[],
  goals: number[],
): void {
  for (const [index, kind] of (['untilFinal', 'untilShown'] as const).entries()) {
    const delays = all.flatMap((captions) => captions[kind]).sort((a, b) => a - b);
    const p99 = delays[Math.floor(0.99 * delays.length)];
    bench.record({
      group,
      name: `${name}, until ${index === 0 ? 'final' : 'first shown'}`,
      unit: 's',
      cells: [{ name: NIF, value: mean(delays), p99 }],
      goal: goals[index],
    });
  }
}

async function withModel(size: Size, work: (model: WhisperModel) => Promise<void>): Promise<void> {
  const model = await loadModel(hubId(size));
  await work(model).finally(() => model.close());
}

async function alone(scene: Scene, size: Size, seconds: number): Promise<void> {
  const { bench, folder } = scene;
  const [delay, errors] = ['mean delay', 'word error rate'].map(
    (what) => `Live captions on ${size}: ${what}`,
  );
  if (![delay, errors].some(bench.wants)) return;
  const speech = await joined(folder, english(seconds));
  const name = `${Math.round(speech.seconds)} s of speech`;
  await withModel(size, async (model) => {
    const whole = await model.transcribe(speech.path, { language: 'en' });
    const all = await caption(model, [await decodeAudio(speech.path)], true);
    recordDelays(scene, [delay, name], all, GOALS[size] ?? []);
    const [value, offline] = [all, [whole]].map((heard) => checkedErrors(NIF, [speech], heard));
    const cells = [
      { name: NIF, value },
      { name: 'nif, transcribe', value: offline, baseline: true },
    ];
    bench.record({ group: errors, name, unit: '%', cells, goal: offline + ALLOWED_POINTS });
  });
}

async function together(scene: Scene, seconds: number): Promise<void> {
  if (!scene.bench.wants(TOGETHER)) return;
  const clips = english(SESSIONS * seconds);
  const parts: Recording[] = [];
  for (let session = 0; session < SESSIONS; session++) {
    // Each starts at another place, and all are long enough to talk until the end.
    const first = Math.floor((session * clips.length) / SESSIONS);
    const rotated = [...clips.slice(first), ...clips.slice(0, first)];
    parts.push(await joined(scene.folder, english(seconds, rotated)));
  }
  const samples = await Promise.all(parts.map(({ path }) => decodeAudio(path)));
  await withModel('tiny', async (model) => {
    const all = await caption(model, samples, true);
    checkedErrors(NIF, parts, all);
    recordDelays(scene, [TOGETHER, `${seconds} s each`], all, [3]);
  });
}

async function memory({ bench, folder }: Scene, seconds: number): Promise<void> {
  if (!bench.wants(MEMORY)) return;
  const copies = 6;
  const speech = await joined(folder, english(seconds / copies));
  const samples = await decodeAudio(speech.path);
  const resident: number[] = [];
  function* source(): Generator<Float32Array> {
    for (let copy = 0; copy < copies; copy++) {
      for (let at = 0; at < samples.length; at += RATE) yield samples.subarray(at, at + RATE);
      globalThis.gc?.();
      resident.push(process.memoryUsage.rss() / 1e6);
    }
  }
  await withModel('tiny', async (model) => {
    let text = '';
    for await (const piece of model.live(source())) if (piece.final) text += piece.text;
    const transcript = `${speech.transcript} `.repeat(copies);
    const note = `WER ${checkedErrors(NIF, [{ ...speech, transcript }], [{ text }]).toFixed(1)}%`;
    for (const copy of [1, copies]) {
      bench.record({
        group: MEMORY,
        name: `after ${Math.round(copy * speech.seconds)} s`,
        unit: 'MB',
        cells: [{ name: NIF, value: resident[copy - 1], note: copy > 1 ? note : undefined }],
        goal: copy > 1 ? 1.1 * resident[0] : undefined,
      });
    }
  });
}

export async function live(scene: Scene): Promise<void> {
  const { loads, liveSeconds } = scene.scale;
  for (const load of loads) if (load.liveSeconds) await alone(scene, load.size, load.liveSeconds);
  await together(scene, liveSeconds.together);
  await memory(scene, liveSeconds.memory);
}
