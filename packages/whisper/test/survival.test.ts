// No input, and no way of ending, may kill the process.
import { getEventListeners } from 'node:events';
import { decodeAudio, loadModel } from '@nif/whisper';
import { describe, expect, test } from 'vitest';
import { expectOrderlyTimes, wordsOf } from './support/expect.ts';
import { concat, GERMAN, SPEECH, SPEECH_TEXT, STORY, silence, TINY } from './support/fixtures.ts';
import { expectFailure, runScript, tinyModel } from './support/suite.ts';

const model = await tinyModel();
const speech = await decodeAudio(SPEECH);
const story = await decodeAudio(STORY);
const TIMED = { beamSize: 1, wordTimestamps: true, fallbackTemperatures: [] };

describe('lengths', () => {
  test.each([{}, { batched: true }, { noSpeechThreshold: null }])(
    'no samples, or a few, give no text with %j',
    async (options) => {
      const inputs = [0, 1, 159, 160, 320, 401].map((count) => speech.subarray(8000, 8000 + count));
      const results = await model.transcribeBatch(inputs, { ...TIMED, ...options });
      expect(results.map(({ text }) => text)).toEqual(inputs.map(() => ''));
    },
  );

  test('one window exactly, and a sample, a frame or a moment more, with word times', async () => {
    const inputs = [480_000, 480_001, 480_160, 481_700].map((count) => story.subarray(0, count));
    for (const result of await model.transcribeBatch(inputs, TIMED)) {
      expect(result.text).toMatch(/^The old keeper.*back to the house/);
      expect(wordsOf(result).length).toBeGreaterThan(90);
      expectOrderlyTimes(result);
    }
  });
});

describe('prompts', () => {
  const endless = 'Good morning to you all. '.repeat(40_000);

  test('an over-long prompt and over-long hotwords are cut to fit', async () => {
    const result = await model.transcribe(speech, {
      ...TIMED,
      initialPrompt: endless,
      hotwords: `\ud800${endless}`,
    });
    expect(result.text).toContain('is nice today');
  });

  test('they leave room for the longest prefix', async () => {
    const prefix = 'word '.repeat(200).trim();
    const options = {
      ...TIMED,
      initialPrompt: endless,
      hotwords: endless,
      prefix,
      noSpeechThreshold: null,
    };
    expect((await model.transcribe(speech, options)).text).toContain(prefix);
  });

  test('with every token suppressed, the call still settles', async () => {
    const suppressTokens = Array.from({ length: 51_865 }, (_, id) => id);
    const options = {
      suppressTokens,
      wordTimestamps: true,
      maxLength: 4,
      fallbackTemperatures: [1],
    };
    expectOrderlyTimes(await model.transcribe(speech, options));
  });
});

describe('many calls', () => {
  test('each gets its own result, a bad one fails alone, and a shared signal is let go', async () => {
    const { signal } = new AbortController();
    const inputs = [
      SPEECH,
      GERMAN,
      Float32Array.of(Number.NaN),
      speech,
      concat(silence(31), speech),
    ];
    const calls = inputs.map((audio) =>
      model.transcribe(audio, { signal }).then(
        ({ text }) => text,
        ({ code }) => code,
      ),
    );
    const german = expect.stringMatching(/keine Zeit/);
    expect(await Promise.all(calls)).toEqual([
      SPEECH_TEXT,
      german,
      'INVALID_REQUEST',
      SPEECH_TEXT,
      SPEECH_TEXT,
    ]);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test('the call after the 1,024th is refused, until there is room', async () => {
    const calls = Array.from({ length: 1024 }, () => model.transcribe(silence(0)));
    await expectFailure(model.transcribe(silence(0)), 'QUEUE_FULL', /1024/);
    await Promise.all(calls);
    expect((await model.transcribe(silence(0))).text).toBe('');
  });

  test('close during a job rejects it, and all that comes later', async () => {
    const doomed = await loadModel(TINY);
    const stream = doomed.stream(concat(speech, silence(27), speech), TIMED);
    await stream.next();
    const calls = [
      doomed.transcribe(STORY),
      doomed.transcribeBatch([STORY, STORY]),
      doomed.detectLanguage(STORY),
    ];
    const failures = calls.map((call) => expectFailure(call, 'CLOSED'));
    await Promise.all([doomed.close(), doomed.close(), ...failures]);
    await expectFailure(stream.next(), 'CLOSED');
    await expectFailure(doomed.transcribe(SPEECH), 'CLOSED');
  });
});

describe('a process', () => {
  /** Starts a long job, and runs `then` while its second window is in the engine. */
  const busy = (then: string) => `
    const { loadModel } = await import('@nif/whisper');
    const model = await loadModel('${TINY}');
    model.transcribe(${JSON.stringify(STORY)}, { beamSize: 1, onProgress: () => setTimeout(() => { ${then} }, 20) }).catch(() => {});`;

  test('ends by itself without close, after require too', async () => {
    const script = `import { createRequire } from 'node:module';
      await createRequire(import.meta.url)('@nif/whisper').loadModel('${TINY}');`;
    expect(await runScript(script)).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test('exits cleanly in the middle of a job', async () => {
    expect(await runScript(busy('process.exit(7)'))).toEqual({ status: 7, stdout: '', stderr: '' });
  });

  test('closes the model in the middle of a window', async () => {
    const exit = await runScript(busy("model.close().then(() => console.log('closed'))"));
    expect(exit).toEqual({ status: 0, stdout: 'closed\n', stderr: '' });
  });

  test('lives on when a worker thread is terminated in the middle of a job', async () => {
    const inWorker = `const { parentPort } = await import('node:worker_threads'); ${busy('parentPort.postMessage(0)')}`;
    const script = `import { once } from 'node:events';
      import { Worker } from 'node:worker_threads';
      const worker = new Worker(${JSON.stringify(inWorker)}, { eval: true });
      await once(worker, 'message');
      await worker.terminate();
      console.log('alive');`;
    expect(await runScript(script)).toEqual({ status: 0, stdout: 'alive\n', stderr: '' });
  });
});
