// One test of each option's effect. Those that need several windows are in long-audio.test.ts.
import { decodeAudio, type TranscribeOptions } from '@nif/whisper';
import { describe, expect, test } from 'vitest';
import { expectOrderlyTimes, wordsOf } from './support/expect.ts';
import {
  concat,
  GERMAN,
  noise,
  RATE,
  SPEECH,
  SPEECH_TEXT,
  STORY,
  silence,
} from './support/fixtures.ts';
import { expectFailure, tinyModel } from './support/suite.ts';

const model = await tinyModel();
const speech = await decodeAudio(SPEECH);
const twice = concat(speech, speech);
const keeper = (await decodeAudio(STORY)).subarray(0, 3.5 * RATE);

const TOKEN = { weather: 5503, bracket: 522, cyrillic: 32_465, end: 50_257, count: 51_865 };

const CORNERED = {
  language: 'en',
  beamSize: 1,
  maxLength: 2,
  withTimestamps: false,
  noSpeechThreshold: null,
};

const allBut = (...kept: number[]) =>
  Array.from({ length: TOKEN.count }, (_, id) => id).filter((id) => !kept.includes(id));

/** Without fallback, which would undo what an option does to the text. */
const run = (options: TranscribeOptions, audio = speech) =>
  model.transcribe(audio, { language: 'en', fallbackTemperatures: [], ...options });
const textOf = async (options: TranscribeOptions, audio = speech) =>
  (await run(options, audio)).text;
const firstOf = async (options: TranscribeOptions, audio = speech) =>
  (await run(options, audio)).segments[0];

describe('language and task', () => {
  test('language is obeyed', async () => {
    const result = await run({ language: 'de' });
    expect(result).toMatchObject({
      language: 'de',
      languageProbability: 1,
      text: expect.stringMatching(/ist/),
    });
  });

  test('translate gives English', async () => {
    const result = await model.transcribe(GERMAN, { task: 'translate' });
    expect(result).toMatchObject({ language: 'de', text: expect.stringMatching(/no time/) });
  });

  test('multilingual lets the language change, and otherwise it stays', async () => {
    const audio = concat(speech, silence(27), await decodeAudio(GERMAN));
    const languages = async (options) =>
      (await run({ language: undefined, ...options }, audio)).segments.map((each) => each.language);
    expect(new Set(await languages({ multilingual: true }))).toEqual(new Set(['en', 'de']));
    expect(new Set(await languages({}))).toEqual(new Set(['en']));
  });
});

describe('prompts', () => {
  test('initialPrompt sets the spelling, and is not repeated', async () => {
    expect(await textOf({ initialPrompt: 'The Weber is nice today.' })).toBe(
      SPEECH_TEXT.replace('weather', 'Weber'),
    );
  });

  test('hotwords set the spelling', async () => {
    expect(await textOf({}, keeper)).toContain('lighthouse');
    expect(await textOf({ hotwords: ['The Light-House'] }, keeper)).toContain('Light-House');
  });

  test.each([true, false])('prefix starts the text, with timestamps %s', async (withTimestamps) => {
    expect(await textOf({ prefix: 'The whether', withTimestamps })).toBe(
      SPEECH_TEXT.replace('weather', 'whether'),
    );
  });

  test('what looks like a control token stays text', async () => {
    expect(
      await textOf({ prefix: '<|de|> né 語', noSpeechThreshold: null, maxLength: 20 }),
    ).toMatch(/^<\|de\|> né 語/);
  });
});

describe('times', () => {
  test('wordTimestamps times each word', async () => {
    const result = await run({ wordTimestamps: true });
    const words = wordsOf(result);
    expect(words.map(({ text }) => text).join(' ')).toBe(SPEECH_TEXT);
    for (const { probability } of words) expect(probability).toBeGreaterThan(0.5);
    // The voice pauses after "today," at about 1.9 s.
    expect(words[4].end).toBeGreaterThan(1.6);
    expect(words[5].start).toBeGreaterThan(1.9);
    expect(words[5].start).toBeLessThan(2.2);
    expectOrderlyTimes(result);
  });

  test('withTimestamps: false gives one segment for the window', async () => {
    const { segments } = await run({ withTimestamps: false }, concat(speech, silence(5)));
    expect(segments).toMatchObject([{ start: 0, end: 8.54, text: SPEECH_TEXT }]);
  });

  test('maxInitialTimestampIndex bounds the first start', async () => {
    const audio = concat(noise(5, 0.0003), speech);
    expect((await firstOf({ maxInitialTimestampIndex: 0 }, audio)).start).toBe(0);
    expect((await firstOf({ maxInitialTimestampIndex: 1500 }, audio)).start).toBeGreaterThan(4);
  });
});

describe('search', () => {
  const lengths = async (options) => {
    const { alternatives } = await firstOf({ numHypotheses: 5, ...options });
    return Math.max(...alternatives.map(({ tokens }) => tokens.length));
  };

  test('beamSize finds a likelier text than the greedy one', async () => {
    // Told that it is German, the model has many poor readings to choose from.
    const score = async (beamSize) =>
      (await firstOf({ language: 'de', withTimestamps: false, beamSize })).avgLogprob;
    expect(await score(8)).toBeGreaterThan((await score(1)) + 0.01);
  });

  test('numHypotheses returns the alternatives, best first', async () => {
    const { alternatives, text, tokens, avgLogprob } = await firstOf({
      numHypotheses: 3,
      withTimestamps: false,
    });
    expect(alternatives[0]).toEqual({ text, tokens, avgLogprob });
    expect(new Set(alternatives.map((each) => each.text)).size).toBe(3);
    expect(alternatives[2].avgLogprob).toBeLessThan(avgLogprob);
  });

  test('patience lets longer readings finish, and lengthPenalty prefers them', async () => {
    const longest = await lengths({ patience: 4, lengthPenalty: 10 });
    expect(longest).toBeGreaterThan(await lengths({ patience: 1, lengthPenalty: 10 }));
    expect(longest).toBeGreaterThan(await lengths({ patience: 4, lengthPenalty: 0 }));
  });

  test('repetitionPenalty and noRepeatNgramSize stop a sentence from coming twice', async () => {
    const repeated = `${SPEECH_TEXT} ${SPEECH_TEXT}`;
    expect(await textOf({}, twice)).toBe(repeated);
    expect(await textOf({ repetitionPenalty: 10, withTimestamps: false }, twice)).not.toBe(
      repeated,
    );
    expect(await textOf({ repetitionPenalty: 0.2, withTimestamps: false, maxLength: 3 })).toBe(
      'The The The',
    );
    const { tokens } = await firstOf({ noRepeatNgramSize: 2, withTimestamps: false }, twice);
    const pairs = tokens.slice(1).map((token, index) => `${tokens[index]} ${token}`);
    expect(new Set(pairs).size).toBe(pairs.length);
  });

  test('samplingTemperature draws at random, and samplingTopk keeps to likely tokens', async () => {
    const hot = {
      samplingTemperature: 5,
      maxLength: 12,
      withTimestamps: false,
      noSpeechThreshold: null,
    };
    const { alternatives, temperature } = await firstOf({ ...hot, numHypotheses: 4 });
    expect(temperature).toBe(5);
    expect(new Set(alternatives.map(({ text }) => text)).size).toBe(4);
    expect(alternatives[0].avgLogprob).toBeLessThan(-8);
    expect((await firstOf({ ...hot, samplingTopk: 2 })).avgLogprob).toBeGreaterThan(-6);
    expect(SPEECH_TEXT).toContain(await textOf({ ...hot, samplingTopk: 1 }));
  });

  test('maxLength counts the tokens produced, whatever the prompt', async () => {
    const options = { maxLength: 4, withTimestamps: false };
    expect(await textOf(options)).toBe('The weather is nice');
    expect(await textOf({ ...options, initialPrompt: 'Good morning to you all. '.repeat(3) })).toBe(
      'The weather is nice',
    );
  });
});

describe('suppression', () => {
  /** Leaves the model only the end token and an opening bracket, which is not speech. */
  const others = allBut(TOKEN.end, TOKEN.bracket);

  test('suppressTokens forbids ids, and -1 the symbols that are not speech', async () => {
    expect((await firstOf({ suppressTokens: [TOKEN.weather] })).tokens).not.toContain(
      TOKEN.weather,
    );
    expect(await textOf({ ...CORNERED, suppressTokens: others })).toMatch(/^\(/);
    expect(
      await textOf({ ...CORNERED, suppressTokens: [-1, ...others], suppressBlank: false }),
    ).toBe('');
  });

  test('suppressBlank: false lets a window end at once', async () => {
    const options = { ...CORNERED, suppressTokens: allBut(TOKEN.end, TOKEN.cyrillic) };
    expect(await textOf(options)).toMatch(/^ласт/);
    expect(await textOf({ ...options, suppressBlank: false })).toBe('');
  });

  test('noSpeechThreshold: null keeps what the model invents for noise', async () => {
    const audio = noise(5, 0.05);
    expect(await textOf({ maxLength: 8 }, audio)).toBe('');
    expect(
      (await firstOf({ maxLength: 8, noSpeechThreshold: null }, audio)).noSpeechProb,
    ).toBeGreaterThan(0.6);
  });
});

describe('fallback', () => {
  test('text that repeats itself is decoded again', async () => {
    const looping = {
      repetitionPenalty: 0.2,
      withTimestamps: false,
      maxLength: 30,
      logprobThreshold: null,
      fallbackTemperatures: [10],
    };
    const stuck = await firstOf({ ...looping, compressionRatioThreshold: null });
    expect(stuck.temperature).toBe(0);
    expect(stuck.compressionRatio).toBeGreaterThan(2.4);
    const freed = await firstOf(looping);
    expect(freed.temperature).toBe(10);
    expect(freed.compressionRatio).toBeLessThan(2.4);
  });

  test('unlikely text is decoded again, and the best of bestOf samples is kept', async () => {
    // The model draws one of eight poor tokens almost at random. Enough draws find the best one.
    const suppressTokens = allBut(1000, 1001, 1002, 1003, 1004, 1005, 1006, 1007);
    const lottery = {
      ...CORNERED,
      suppressTokens,
      maxLength: 1,
      samplingTemperature: 9,
      fallbackTemperatures: [10, 10, 10],
    };
    const winners = async (options) => {
      const results = await model.transcribeBatch(Array(8).fill(speech), {
        ...lottery,
        ...options,
      });
      return new Set(results.map(({ text }) => text)).size;
    };
    expect(await winners({ bestOf: 64 })).toBe(1);
    expect(await winners({ bestOf: 64, logprobThreshold: null })).toBeGreaterThan(1);
  });
});

test.each([
  { beamsize: 2 },
  { beamSize: 0 },
  { beamSize: 1.5 },
  { language: 'elvish' },
  { language: 'de', multilingual: true },
  { task: 'summarise' },
  { patience: Number.NaN },
  { numHypotheses: 3, beamSize: 2 },
  { samplingTopk: 60_000 },
  { suppressTokens: [60_000] },
  { maxLength: 0 },
  { prefix: 'word '.repeat(201) },
  { vad: null },
  { vad: { silence: 1 } },
  { conditionOnPreviousText: true, batched: true },
  { signal: {} },
])('refuses %j before any work, naming the option', (options) => {
  const named = new RegExp(Object.keys(options)[0]);
  return expectFailure(model.transcribe(silence(1), options), 'INVALID_REQUEST', named);
});
