// Recordings of real speech, from the folder that NIF_CORPUS names.
import { decodeAudio } from '@nif/whisper';
import { describe, expect, test } from 'vitest';
import { loadCorpus, scoredClips } from './support/corpus.ts';
import { expectNear, expectOrderlyTimes } from './support/expect.ts';
import { concat, noise, RATE } from './support/fixtures.ts';
import { tinyModel } from './support/suite.ts';
import { errorRate } from './support/wer.ts';

const clips = loadCorpus();
const model = await tinyModel();
const QUICK = { beamSize: 1, fallbackTemperatures: [] };

describe.skipIf(clips.length === 0)('the corpus', () => {
  test('every file decodes, to its length', async () => {
    for (const { path, file, seconds } of clips) {
      expect(Math.abs((await decodeAudio(path)).length / RATE - seconds), file).toBeLessThan(0.15);
    }
  });

  test('jfk.wav gives its sentence', async () => {
    const { path, transcript } = clips.find(({ file }) => file === 'jfk.wav');
    expectNear((await model.transcribe(path)).text, transcript, 0);
  });

  test('a clip in each language is recognised and timed, in one batch', async () => {
    const short = scoredClips(clips).filter(({ seconds }) => seconds > 3 && seconds < 10);
    const sample = [...new Map(short.map((clip) => [clip.language, clip])).values()];
    expect(sample.length).toBeGreaterThan(1);
    const results = await model.transcribeBatch(
      sample.map(({ path }) => path),
      { ...QUICK, wordTimestamps: true },
    );
    expect(results.map(({ language }) => language)).toEqual(sample.map(({ language }) => language));
    results.forEach(expectOrderlyTimes);
    const pairs = sample.map(({ transcript, language }, index) => ({
      reference: transcript,
      hypothesis: results[index].text,
      language,
    }));
    expect(errorRate(pairs)).toBeLessThan(0.35);
  });

  test('word times lose no phrase where a window ends in mid-sentence', async () => {
    const reading = clips.filter(({ file }) => /^LJ001-000[1-8]/.test(file));
    const parts = await Promise.all(reading.map(({ path }) => decodeAudio(path)));
    const audio = concat(noise(11.6, 0.0005), ...parts, parts[0]);
    const result = await model.transcribe(audio, { language: 'en', wordTimestamps: true });
    expect(result.text).toMatch(/bible/i);
    expectOrderlyTimes(result);
  });

  test.each([{}, { batched: true }])('the longest recording is whole with %j', async (options) => {
    const { path, transcript } = clips.reduce((a, b) => (b.seconds > a.seconds ? b : a));
    const result = await model.transcribe(path, { ...QUICK, ...options });
    expectNear(result.text, transcript, 0.12);
    expectOrderlyTimes(result);
  });
});
