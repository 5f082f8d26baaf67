// When segments are, and what surrounds the speech: pauses, hiss, music and other languages.
import { decodeAudio, type Segment } from '@nif/whisper';
import { describe, expect, test } from 'vitest';
import { expectOrderlyTimes, wordsOf } from './support/expect.ts';
import { concat, GERMAN, noise, RATE, SPEECH, SPEECH_TEXT, silence } from './support/fixtures.ts';
import { tinyModel } from './support/suite.ts';

const model = await tinyModel();
const speech = await decodeAudio(SPEECH);
const german = await decodeAudio(GERMAN);
const LENGTH = speech.length / RATE;
/** The voice pauses after "today," at about this time. */
const COMMA = 1.85;

const hiss = (seconds: number) => noise(seconds, 0.004);
const spans = (segments: Segment[]) => segments.map(({ start, end }) => [start, end]);
/** Within half a second. */
const near = (...pairs: number[][]) => pairs.map((two) => two.map((x) => expect.closeTo(x, 0)));

/** Plucked chords, two a second. */
function music(seconds: number): Float32Array {
  const roots = [220, 175, 262, 196, 294];
  return silence(seconds).map((_, index) => {
    const beats = (2 * index) / RATE;
    const turn = (2 * Math.PI * roots[Math.floor(beats) % roots.length] * index) / RATE;
    const chord = [1, 1.26, 1.5, 2, 3].reduce((sum, ratio) => sum + Math.sin(turn * ratio), 0);
    return 0.08 * chord * Math.exp(-4 * (beats % 1));
  });
}

describe('pauses', () => {
  const spaced = concat(hiss(8), speech, hiss(20), speech, hiss(25));

  test.each([{}, { vad: true }, { batched: true }])(
    'sentences far apart keep their times, and hiss adds none, with %j',
    async (options) => {
      const { segments } = await model.transcribe(spaced, options);
      expect(segments.map(({ text }) => text)).toEqual([SPEECH_TEXT, SPEECH_TEXT]);
      expect(spans(segments)).toEqual(near([8, 8 + LENGTH], [28 + LENGTH, 28 + 2 * LENGTH]));
    },
  );

  test.each([{}, { vad: false }, { vad: true, wordTimestamps: true }])(
    'a sentence is cut at a long pause within it with %j',
    async (options) => {
      const [first, second] = [speech.subarray(0, COMMA * RATE), speech.subarray(COMMA * RATE)];
      const pause = options.vad ? 12 : 3;
      const result = await model.transcribe(concat(first, hiss(pause), second), options);
      expect(result.segments.map(({ text }) => text)).toEqual([
        expect.stringMatching(/^The weather is nice to ?da\w+\W?$/),
        expect.stringMatching(/^so we will walk to the park\.$/i),
      ]);
      expect(spans(result.segments)).toEqual(near([0, COMMA], [COMMA + pause, LENGTH + pause]));
      expectOrderlyTimes(result);
    },
  );

  test('text for which the audio has no room gives no empty segment', async () => {
    const prefix = `${SPEECH_TEXT} ${SPEECH_TEXT} ${SPEECH_TEXT}`;
    const result = await model.transcribe(speech, { prefix, wordTimestamps: true });
    expect(wordsOf(result).length).toBeGreaterThan(0);
    for (const { start, end } of result.segments) expect(end - start).toBeGreaterThan(0.1);
  });
});

describe('music', () => {
  test('an intro gives no text and does not decide the language', async () => {
    const audio = concat(music(12), german);
    const { language, segments } = await model.transcribe(audio);
    expect(language).toBe('de');
    expect(segments[0]).toMatchObject({
      start: expect.closeTo(12, 0),
      text: expect.stringMatching(/^Guten Morgen/),
    });
    expect((await model.detectLanguage(audio)).language).toBe('de');
  });

  test('words that the voice detector misses under a loud hum are still heard', async () => {
    const audio = speech.map(
      (x, index) => 0.05 * x + 0.6 * Math.sin((200 * Math.PI * index) / RATE),
    );
    const options = { language: 'en', beamSize: 1 };
    expect((await model.transcribe(audio, { ...options, vad: true })).text).toBe('');
    expect((await model.transcribe(audio, options)).text).toMatch(/is nice today/);
  });
});

describe('multilingual', () => {
  test.each([{}, { batched: true }])(
    'a switch at a pause loses nothing with %j',
    async (options) => {
      const audio = concat(speech, hiss(0.7), german, hiss(0.7), speech);
      const { segments } = await model.transcribe(audio, { ...options, multilingual: true });
      expect(segments.map(({ language }) => language).join(' ')).toMatch(/^en (de )+en$/);
      expect(segments.map(({ text }) => text).join(' ')).toMatch(
        /park\. Guten Morgen.*Hause.*park/,
      );
      expect(segments[1].start).toBeCloseTo(LENGTH + 0.7, 0);
    },
  );
});
