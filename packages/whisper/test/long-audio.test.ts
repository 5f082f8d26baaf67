import { decodeAudio, type Progress, type Segment } from '@nif/whisper';
import { describe, expect, test } from 'vitest';
import { expectNear, expectOrderlyTimes, wordsOf } from './support/expect.ts';
import {
  concat,
  noise,
  RATE,
  SPEECH,
  SPEECH_TEXT,
  STORY,
  STORY_TEXT,
  silence,
} from './support/fixtures.ts';
import { tinyModel } from './support/suite.ts';

const model = await tinyModel();
const speech = await decodeAudio(SPEECH);
const story = await decodeAudio(STORY);
const QUICK = { language: 'en', beamSize: 1, fallbackTemperatures: [] };

describe('a minute of speech', () => {
  test.each([
    { wordTimestamps: true },
    { batched: true, wordTimestamps: true },
    { withTimestamps: false },
  ])('is whole and in order with %j', async (options) => {
    const reports: Progress[] = [];
    const result = await model.transcribe(STORY, {
      ...QUICK,
      ...options,
      onProgress: (report) => reports.push(report),
    });
    expectNear(result.text, STORY_TEXT, 0.06);
    expect(result.text).toMatch(
      /back to the house\W+(in|and) the afternoon the rain began to fall/i,
    );
    expectOrderlyTimes(result);
    expect(result.segments.at(-1).end).toBeGreaterThan(62);

    const positions = reports.map(({ position }) => position);
    expect(positions).toEqual(positions.toSorted((a, b) => a - b));
    expect(reports[0].duration).toBeCloseTo(62.7, 1);
    expect(reports.at(-1)).toEqual({
      index: 0,
      position: result.duration,
      duration: result.duration,
    });
  });

  test('loses no word, wherever in a sentence the 30 s border falls', async () => {
    const inputs = [0.4, 1.1, 1.9, 2.7].map((before) =>
      concat(story.subarray(0, (30 - before) * RATE), silence(0.3), speech),
    );
    for (const { text } of await model.transcribeBatch(inputs, QUICK)) {
      expect(text).toMatch(/the weather is nice today\W+so we will walk to the park\W*$/i);
      expect(text.match(/weather/gi)).toHaveLength(1);
    }
  });
});

describe('context between windows', () => {
  const opening = concat(story.subarray(0, 3.5 * RATE), silence(27));
  const again = concat(opening, opening);
  const spellings = async (options) =>
    (await model.transcribe(again, { ...QUICK, ...options })).text.match(/light-?house/gi);

  test('conditionOnPreviousText carries the text on, and a prefix is used once', async () => {
    const prefix = 'The old keeper of the Light-House';
    expect(await spellings({ prefix })).toEqual(['Light-House', 'Light-House']);
    expect(await spellings({ prefix, conditionOnPreviousText: false })).toEqual([
      'Light-House',
      'lighthouse',
    ]);
  });

  test('hotwords reach every window', async () => {
    expect(
      await spellings({ hotwords: 'The Light-House', conditionOnPreviousText: false }),
    ).toEqual(['Light-House', 'Light-House']);
  });
});

describe('vad', () => {
  const spaced = concat(noise(40, 0.002), speech, noise(50, 0.002), speech, noise(10, 0.002));
  const starts = [40, 90 + speech.length / RATE];

  test.each([{ vad: true }, { batched: true }])(
    'word times refer to the whole audio with %j',
    async (options) => {
      const result = await model.transcribe(spaced, { ...QUICK, ...options, wordTimestamps: true });
      expect(result.text).toBe(`${SPEECH_TEXT} ${SPEECH_TEXT}`);
      expectOrderlyTimes(result);
      const nice = wordsOf(result).filter(({ text }) => text === 'nice');
      expect(nice).toHaveLength(2);
      for (const [index, { start }] of nice.entries())
        expect(Math.abs(start - starts[index] - 1.08)).toBeLessThan(0.15);
      for (const { start, end } of wordsOf(result)) expect(end - start).toBeLessThan(1.5);
    },
  );

  test('its settings decide what is kept', async () => {
    const audio = concat(noise(5, 0.002), speech);
    const run = (vad) => model.transcribe(audio, { ...QUICK, vad, withTimestamps: false });
    expect((await run({ minSpeech: 10 })).text).toBe('');
    expect((await run({ padding: 2 })).segments[0].start).toBeCloseTo(3.2, 0);
    expect((await run({ threshold: 0 })).segments[0].start).toBe(0);
  });
});

describe('stream', () => {
  const audio = concat(speech, silence(27), speech);

  test('yields each window before the next is begun, and the segments of transcribe', async () => {
    const events: string[] = [];
    const segments: Segment[] = [];
    for await (const segment of model.stream(audio, {
      ...QUICK,
      onProgress: () => events.push('window'),
    })) {
      events.push('segment');
      segments.push(segment);
    }
    expect(events).toEqual(['window', 'segment', 'window', 'segment']);
    expect(segments).toEqual((await model.transcribe(audio, QUICK)).segments);
  });

  test('leaving the loop ends the work', async () => {
    let windows = 0;
    for await (const _ of model.stream(audio, { ...QUICK, onProgress: () => windows++ })) break;
    await model.transcribe(silence(1));
    expect(windows).toBe(1);
  });
});

describe('signal', () => {
  const reason = new Error('enough');

  test('one that has fired stops every kind of call', async () => {
    const options = { signal: AbortSignal.abort(reason) };
    const calls = [
      model.transcribe(SPEECH, options),
      model.transcribeBatch([SPEECH], options),
      model.stream(SPEECH, options).next(),
      model.detectLanguage(SPEECH, options),
      decodeAudio(SPEECH, options),
    ];
    expect(await Promise.allSettled(calls)).toEqual(
      calls.map(() => ({ status: 'rejected', reason })),
    );
  });

  test('it stops a call in the middle of a window, and no other call', async () => {
    const controller = new AbortController();
    const positions: number[] = [];
    const onProgress = ({ position }) => {
      positions.push(position);
      setImmediate(() => controller.abort(reason));
    };
    const other = model.transcribe(SPEECH, QUICK);
    await expect(
      model.transcribe(STORY, { ...QUICK, signal: controller.signal, onProgress }),
    ).rejects.toBe(reason);
    expect(Math.max(...positions)).toBeLessThan(62);
    expect((await other).text).toBe(SPEECH_TEXT);
  });

  test('an error in onProgress rejects the call', async () => {
    const onProgress = () => {
      throw reason;
    };
    await expect(model.transcribe(silence(1), { onProgress })).rejects.toBe(reason);
  });
});
