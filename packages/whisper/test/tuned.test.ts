import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeAudio, loadModel, type TranscribeOptions } from '@nif/whisper';
import { afterAll, describe, expect, test } from 'vitest';
import { GERMAN, RATE, SPEECH, SPEECH_TEXT, STORY, STORY_TEXT, TINY } from './support/fixtures.ts';
import { PACKAGE, runScript, tinyModel } from './support/suite.ts';
import { errorRate, normalise } from './support/wer.ts';

const MB = 1e6;
const linux = process.platform === 'linux';
const ADDON = join(PACKAGE, 'native', 'whisper.linux-x64.node');
// Decided without asking the model, so that kernels that silently stay off fail these tests.
const hasKernels =
  existsSync(ADDON) &&
  !process.env.NIF_WHISPER_FEATURES &&
  /\bavx2\b/.test(readFileSync('/proc/cpuinfo', 'utf8'));

const tuned = await tinyModel();
// One thread, because an OpenMP team crawls on a busy machine.
const untuned = await loadModel(TINY, { tunedKernels: false, threads: 1 });
afterAll(() => untuned.close());
/** Two windows. */
const story = (await decodeAudio(STORY)).subarray(0, 33 * RATE);

/** How often each hook is reached while `work` runs on the tuned model. */
async function hooksReached(work: () => Promise<unknown>): Promise<Record<string, number>> {
  const before = tuned.hookCounts();
  await work();
  const after = Object.entries(tuned.hookCounts());
  return Object.fromEntries(after.map(([hook, count]) => [hook, count - (before[hook] ?? 0)]));
}

/** Runs `body` in a new process, with some helpers in scope, and gives what it returns. */
async function inProcess(body: string) {
  const { status, stdout, stderr } = await runScript(`
    import { readdirSync } from 'node:fs';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { loadModel } from '@nif/whisper';
    const [TINY, SPEECH] = ${JSON.stringify([TINY, SPEECH])};
    const threadCount = () => readdirSync('/proc/self/task').length;
    const settle = async (done) => { for (let n = 0; n < 500 && !done(); n++) await sleep(20); };
    console.log(JSON.stringify(await (async () => { ${body} })()));
  `);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

test('the kernels are on by default, and tunedKernels: false leaves no hook in use', async () => {
  expect([tuned.tunedKernels, untuned.tunedKernels]).toEqual([hasKernels, false]);
  expect((await untuned.transcribe(SPEECH)).text).toBe(SPEECH_TEXT);
  expect(untuned.hookCounts()).toEqual({});
});

describe.runIf(hasKernels)('the engine goes through every hook', () => {
  test.each<[string, TranscribeOptions]>([
    ['a beam search', {}],
    ['a greedy search', { beamSize: 1 }],
    ['batched mode', { batched: true }],
  ])('in %s', async (_, options) => {
    const reached = await hooksReached(() => tuned.transcribe(SPEECH, options));
    // Detecting the language takes one step, and no second pass of the encoder.
    const searched = reached.step - 1;
    expect(searched).toBeGreaterThan(SPEECH_TEXT.split(' ').length);
    expect(reached).toMatchObject({
      encoder: 1,
      memory: 2,
      prompt: 1,
      promptLogits: 1,
      decoder: reached.step + 1,
      logits: reached.step + 1,
      logSoftmaxInPlace: searched,
      topK: searched,
    });
    expect(reached.logSoftmax).toBeGreaterThan(0);
    expect(reached.allocator).toBeGreaterThan(0);
  });

  test('in timing words', async () => {
    const reached = await hooksReached(() => tuned.transcribe(SPEECH, { wordTimestamps: true }));
    expect(reached).toMatchObject({ encoder: 1, text: 1, median: 1 });
  });

  test('but only through the allocator with a compute type that has no kernels', async () => {
    const model = await loadModel(tuned.path, { computeType: 'float32', threads: 1 });
    const { text } = await model.transcribe(SPEECH, { beamSize: 1 });
    expect([text, model.tunedKernels]).toEqual([SPEECH_TEXT, false]);
    expect(Object.keys(model.hookCounts())).toEqual(['allocator']);
    await model.close();
  });
});

describe.runIf(hasKernels)('the kernels', () => {
  test("give the engine's own words, times and scores", async () => {
    const audio = story.subarray(0, 12 * RATE);
    const options = { wordTimestamps: true };
    const [ours, theirs] = [
      await tuned.transcribe(audio, options),
      await untuned.transcribe(audio, options),
    ];
    expect(normalise(ours.text)).toBe(normalise(theirs.text));
    expect(ours.languageProbability).toBeCloseTo(theirs.languageProbability, 1);
    expect(ours.segments[0].avgLogprob).toBeCloseTo(theirs.segments[0].avgLogprob, 1);
    const [a, b] = [ours, theirs].map(({ segments }) =>
      segments.flatMap(({ words = [] }) => words),
    );
    const close = a.filter((word, index) => Math.abs(word.end - b[index].end) < 0.07);
    expect(close.length).toBeGreaterThan(0.9 * a.length);
  });

  test('repeat greedy output exactly, on any number of threads', async () => {
    const options = { beamSize: 1, fallbackTemperatures: [] };
    const first = await tuned.transcribe(story, options);
    const heard = normalise(first.text).split(' ').length;
    const reference = STORY_TEXT.split(' ').slice(0, heard).join(' ');
    expect(heard).toBeGreaterThan(90);
    expect(errorRate([{ reference, hypothesis: first.text }])).toBeLessThan(0.05);
    expect(await tuned.transcribe(story, options)).toEqual(first);
    for (const threads of [1, 3]) {
      const model = await loadModel(TINY, { threads });
      expect(await model.transcribe(story, options).finally(() => model.close())).toEqual(first);
    }
  });

  test('give a clip the same result in a batch as alone', async () => {
    const options = { fallbackTemperatures: [] };
    const alone = [
      await tuned.transcribe(SPEECH, options),
      await tuned.transcribe(GERMAN, options),
    ];
    expect(await tuned.transcribeBatch([SPEECH, GERMAN, SPEECH], options)).toEqual([
      ...alone,
      alone[0],
    ]);
  });
});

describe.runIf(hasKernels)('threads', () => {
  test('idle models use no CPU, and keep no OpenMP team', async () => {
    const seen = await inProcess(`
      const models = [await loadModel(TINY, { threads: 2 })];
      await models[0].transcribe(SPEECH);
      const before = threadCount();
      models.push(await loadModel(TINY, { threads: 8, tunedKernels: false }));
      await models[1].detectLanguage(SPEECH);
      await settle(() => threadCount() < before + 7);
      const added = threadCount() - before;
      const start = process.cpuUsage();
      await sleep(300);
      const { user, system } = process.cpuUsage(start);
      return { added, cpuMs: (user + system) / 1000 };
    `);
    expect(seen.added).toBeLessThan(7);
    expect(seen.cpuMs).toBeLessThan(100);
  });

  test('models in worker threads run on the kernels at the same time', async () => {
    const seen = await inProcess(`
      const { Worker } = await import('node:worker_threads');
      const source = \`(async () => {
        const { parentPort, workerData } = await import('node:worker_threads');
        const model = await (await import('@nif/whisper')).loadModel(workerData.TINY);
        const { text } = await model.transcribe(workerData.SPEECH);
        parentPort.postMessage([text, model.hookCounts().encoder]);
      })()\`;
      const run = () => new Promise((resolve, reject) =>
        new Worker(source, { eval: true, workerData: { TINY, SPEECH } })
          .on('message', resolve).on('error', reject));
      return Promise.all([run(), run()]);
    `);
    expect(seen).toEqual([
      [SPEECH_TEXT, 1],
      [SPEECH_TEXT, 1],
    ]);
  });
});

test.runIf(linux)('the default thread count follows the affinity mask', (context) => {
  const core = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1];
  const script = `require('@nif/whisper').loadModel('${TINY}').then((model) => console.log(model.threads))`;
  const command = ['--cpu-list', `${core}`, process.execPath, '--eval', script];
  const { stdout, error } = spawnSync('taskset', command, { cwd: PACKAGE, encoding: 'utf8' });
  context.skip(error !== undefined, 'taskset is not installed');
  expect(stdout).toBe('1\n');
});

describe.runIf(hasKernels)('memory', () => {
  test('does not grow with use, and close returns it with the threads', async () => {
    const seen = await inProcess(`
      const { rss } = process.memoryUsage;
      const environment = JSON.stringify(process.env);
      const start = rss();
      const model = await loadModel(TINY, { threads: 8 });
      const use = () => model.transcribe(SPEECH, { wordTimestamps: true });
      await use();
      await use();
      const [warm, threads] = [rss(), threadCount()];
      for (let call = 0; call < 3; call++) await use();
      const used = rss();
      await model.close();
      await settle(() => threadCount() <= threads - 8);
      return {
        held: used - start,
        grown: used - warm,
        released: used - rss(),
        threadsEnded: threads - threadCount(),
        sameEnvironment: environment === JSON.stringify(process.env),
      };
    `);
    expect(seen.grown).toBeLessThan(15 * MB);
    expect(seen.released).toBeGreaterThan(0.5 * seen.held);
    expect(seen.threadsEnded).toBeGreaterThanOrEqual(8);
    expect(seen.sameEnvironment).toBe(true);
  });

  test("the addon has no means to change the host's allocator or environment", () => {
    const addon = readFileSync(ADDON);
    const imports = (name: string) => addon.includes(`\0${name}\0`);
    expect(imports('posix_memalign')).toBe(true);
    expect(['mallopt', 'setenv', 'putenv'].filter(imports)).toEqual([]);
  });
});
