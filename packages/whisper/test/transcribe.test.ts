import { readFileSync } from 'node:fs';
import { decodeAudio } from '@nif/whisper';
import { describe, expect, test } from 'vitest';
import { expectOrderlyTimes, wordsOf } from './support/expect.ts';
import {
  concat,
  fixture,
  floatWav,
  GERMAN,
  noise,
  RATE,
  SPEECH,
  SPEECH_TEXT,
  silence,
} from './support/fixtures.ts';
import { expectFailure, tinyModel } from './support/suite.ts';

const model = await tinyModel();
const speech = await decodeAudio(SPEECH);
const german = await decodeAudio(GERMAN);

describe('transcribe', () => {
  test('gives the text, the language and scored segments, the same each time', async () => {
    const result = await model.transcribe(SPEECH);
    expect(result).toMatchObject({
      text: SPEECH_TEXT,
      language: 'en',
      duration: speech.length / RATE,
      warnings: [],
    });
    expect(result.languageProbability).toBeGreaterThan(0.9);
    expect(result.segments).toEqual([
      {
        start: 0,
        end: expect.closeTo(3.4, 0),
        text: SPEECH_TEXT,
        tokens: [440, 5503, 307, 1481, 965, 11, 370, 321, 486, 1792, 281, 264, 3884, 13],
        language: 'en',
        noSpeechProb: expect.closeTo(0, 0),
        avgLogprob: expect.closeTo(-0.25, 1),
        compressionRatio: expect.closeTo(1, 0),
        temperature: 0,
      },
    ]);
    expect(await model.transcribe(speech)).toEqual(result);
  });

  test("understands a browser's recording, and very quiet speech", async () => {
    const inputs = [readFileSync(fixture('speech-chromium.webm')), speech.map((x) => x / 100)];
    for (const { text } of await model.transcribeBatch(inputs))
      expect(text).toMatch(/is nice today/);
  });

  test('a segment starts with its sound, not with the silence before it', async () => {
    const { segments } = await model.transcribe(concat(silence(65), speech));
    expect(segments).toMatchObject([{ start: expect.closeTo(65, 0), text: SPEECH_TEXT }]);
  });

  test.each([
    ['silence', silence(95), {}],
    ['noise', noise(5, 0.05), {}],
    ['noise, with VAD', noise(35, 0.05), { vad: true }],
    ['noise, batched', noise(35, 0.05), { batched: true, wordTimestamps: true }],
  ])('%s gives no text and no language', async (_, audio, options) => {
    const duration = audio.length / RATE;
    expect(await model.transcribe(audio, options)).toMatchObject({
      text: '',
      segments: [],
      language: 'und',
      duration,
    });
  });

  test('a missing end is a warning, and a streamed header is not', async () => {
    const streamed = floatWav(speech);
    streamed.writeUInt32LE(0x7fffffff, 40);
    const cut = readFileSync(SPEECH).subarray(0, 44 + 2 * 2 * RATE);
    const broken = Buffer.concat([
      readFileSync(fixture('speech-chromium.webm')),
      Buffer.alloc(9000, 0xec, 'latin1').fill(0, 0, 4000),
    ]);
    const results = await model.transcribeBatch([streamed, cut, broken]);
    expect(results).toMatchObject([
      { text: SPEECH_TEXT, warnings: [] },
      { duration: 2, warnings: ['the file holds 2.0 s of sound, though its header says 3.5 s'] },
      {
        text: expect.stringMatching(/park/),
        warnings: [expect.stringMatching(/cannot be read past|damaged/)],
      },
    ]);
  });

  test('a joined recording that cannot be opened is a warning', async () => {
    const whole = readFileSync(fixture('speech.m4a'));
    const joined = Buffer.concat([whole, whole, whole.subarray(0, 9000)]);
    expect((await model.transcribe(joined)).warnings).toEqual([
      expect.stringMatching(/cannot be read past 7\.\d s/),
    ]);
  });
});

describe('transcribeBatch', () => {
  test('gives what single calls give, in order, with mixed languages and word times', async () => {
    const inputs = [GERMAN, silence(1), speech, new Float32Array(), german.subarray(0, 2 * RATE)];
    const options = { wordTimestamps: true, fallbackTemperatures: [] };
    const finished: number[] = [];
    const onProgress = ({ index, position, duration }) =>
      position === duration && finished.push(index);
    const batch = await model.transcribeBatch(inputs, { ...options, batchSize: 3, onProgress });
    expect(batch.slice(0, 4).map(({ language }) => language)).toEqual(['de', 'und', 'en', 'und']);
    expect(finished.toSorted()).toEqual([0, 1, 2, 3, 4]);
    for (const index of [0, 2]) {
      const single = await model.transcribe(inputs[index], options);
      expect(batch[index].text).toBe(single.text);
      const near = wordsOf(single).map(({ text, start }) => ({
        text,
        start: expect.closeTo(start, 1),
      }));
      expect(wordsOf(batch[index])).toMatchObject(near);
      expectOrderlyTimes(batch[index]);
    }
  });

  test('reads an input only when there is room for it', async () => {
    const late = silence(1);
    const spoil = ({ index }) => index === 0 && late.fill(Number.NaN);
    const attempt = model.transcribeBatch([silence(1), silence(1), late], {
      batchSize: 2,
      onProgress: spoil,
    });
    await expectFailure(attempt, 'INVALID_REQUEST', /^inputs\[2\].*NaN/);
  });

  test('takes no inputs, or hundreds, and names a bad one', async () => {
    expect(await model.transcribeBatch([])).toEqual([]);
    const clips = Array.from({ length: 300 }, (_, index) => new Float32Array(index));
    const results = await model.transcribeBatch(clips);
    expect(results.map(({ duration }) => Math.round(duration * RATE))).toEqual(
      clips.map(({ length }) => length),
    );
    await expectFailure(
      model.transcribeBatch([SPEECH, 'missing.wav']),
      'INVALID_REQUEST',
      /^inputs\[1\].*missing\.wav/,
    );
    await expectFailure(model.transcribeBatch([SPEECH, 7]), 'INVALID_REQUEST', /^inputs\[1\]/);
    await expectFailure(model.transcribeBatch(SPEECH), 'INVALID_REQUEST', /array/);
  });
});

describe('detectLanguage', () => {
  test('ranks every language, by the first window with speech', async () => {
    const { language, probability, probabilities } = await model.detectLanguage(
      concat(noise(30, 0.01), german),
    );
    expect(language).toBe('de');
    expect(Object.entries(probabilities)[0]).toEqual(['de', probability]);
    expect(Object.keys(probabilities).toSorted()).toEqual(model.languages.toSorted());
    expect(Object.values(probabilities).reduce((a, b) => a + b)).toBeCloseTo(1, 3);
  });

  test('finds none in silence', async () => {
    expect(await model.detectLanguage(silence(1))).toEqual({
      language: 'und',
      probability: 0,
      probabilities: {},
    });
  });
});
