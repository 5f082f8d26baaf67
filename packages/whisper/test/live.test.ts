import { setMaxListeners } from 'node:events';
import { readFileSync } from 'node:fs';
import { decodeAudio, type LiveOptions, type LivePiece, loadModel } from '@nif/whisper';
import { describe, expect, test } from 'vitest';
import { expectNear } from './support/expect.ts';
import {
  concat,
  fixture,
  GERMAN,
  noise,
  RATE,
  SPEECH,
  SPEECH_TEXT,
  STORY,
  STORY_TEXT,
  silence,
  TINY,
} from './support/fixtures.ts';
import { expectFailure, tinyModel } from './support/suite.ts';

const model = await tinyModel();
const speech = await decodeAudio(SPEECH);
const story = await decodeAudio(STORY);
const german = await decodeAudio(GERMAN);

async function all(pieces: AsyncIterable<LivePiece>): Promise<LivePiece[]> {
  const list = [];
  for await (const piece of pieces) list.push(piece);
  return list;
}

const transcript = (pieces: LivePiece[]) =>
  pieces.flatMap(({ text, final }) => (final ? [text] : [])).join('');

/** Feeds a quarter of a second whenever the session has caught up, and notes when each piece came. */
async function paced(audio: Float32Array, options: LiveOptions = {}) {
  let fed = 0;
  let caughtUp = () => {};
  async function* source() {
    while (fed < audio.length) {
      const chunk = audio.subarray(fed, fed + RATE / 4);
      const heard = new Promise<void>((resolve) => {
        caughtUp = resolve;
      });
      fed += chunk.length;
      yield chunk;
      if (fed < audio.length) await heard;
    }
  }
  const onProgress = ({ position }) => Math.round(position * RATE) === fed && caughtUp();
  const pieces = [];
  for await (const piece of model.live(source(), { ...options, onProgress })) {
    pieces.push({ ...piece, at: fed / RATE });
  }
  return pieces;
}

/** A source that gives `chunks`, then nothing, and says when it has been closed. */
function stalled(...chunks: Float32Array[]) {
  const state = { closed: false };
  const stream = new ReadableStream({
    start: (controller) => chunks.forEach((chunk) => void controller.enqueue(chunk)),
    cancel: () => {
      state.closed = true;
    },
  });
  return { stream, state };
}

describe('at the speed of speech', () => {
  test('words are shown, become final while the speech goes on, and all at a pause', async () => {
    const pieces = await paced(concat(noise(3, 0.002), speech, noise(4, 0.002)));
    expectNear(transcript(pieces), SPEECH_TEXT, 0);
    expect(transcript(pieces)).toMatch(/^The weather/);
    expect(pieces[0]).toMatchObject({ final: false, at: expect.closeTo(4, -0.3) });

    const finals = pieces.filter(({ final }) => final);
    expect(finals[0].at).toBeLessThan(6);
    expect(pieces.at(-1)).toMatchObject({ final: true, language: 'en' });
    expect(pieces.at(-1).at).toBeLessThan(7.5);
    const words = finals.flatMap((piece) => piece.words);
    expectNear(words.map(({ text }) => text).join(' '), SPEECH_TEXT, 0);
    expect(words[3]).toMatchObject({ text: 'nice', start: expect.closeTo(4.08, 0.5) });
    const times = finals.flatMap(({ start, end, words }) => [
      start,
      ...words.flatMap((word) => [word.start, word.end]),
      end,
    ]);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
  });

  test('silence and noise give nothing, and do not run the model', async () => {
    const before = model.hookCounts();
    expect(await paced(concat(silence(20), noise(20, 0.05)))).toEqual([]);
    expect(model.hookCounts()).toEqual(before);
  });

  test('the last words are final at a pause, though the source has not ended', async () => {
    const { stream, state } = stalled(speech, silence(0.7));
    const pieces = [];
    for await (const piece of model.live(stream)) {
      pieces.push(piece);
      if (transcript(pieces).includes('park')) break;
    }
    expectNear(transcript(pieces), SPEECH_TEXT, 0);
    expect(state.closed).toBe(true);
  });
});

describe('faster than the model', () => {
  test('steps grow, no word is lost, and the backlog is bounded', async () => {
    let [fed, heard, backlog, steps] = [0, 0, 0, 0];
    function* source() {
      for (; fed * RATE < story.length; fed++) {
        backlog = Math.max(backlog, fed - heard);
        yield story.subarray(fed * RATE, (fed + 1) * RATE);
      }
    }
    const onProgress = ({ position }) => {
      heard = position;
      steps++;
    };
    expectNear(transcript(await all(model.live(source(), { onProgress }))), STORY_TEXT, 0.06);
    expect(backlog).toBeLessThanOrEqual(30);
    expect(heard).toBe(story.length / RATE);
    expect(steps).toBeLessThan(63);
  });
});

describe('sharing a model', () => {
  test('sessions keep their own words and language, in shared steps', async () => {
    const gap = silence(0.7);
    const before = model.hookCounts();
    const [first, second, third] = await Promise.all([
      paced(concat(speech, gap)),
      paced(concat(german, gap)),
      paced(concat(speech, gap), { language: 'English' }),
    ]);
    expectNear(transcript(first), SPEECH_TEXT, 0);
    expectNear(transcript(third), SPEECH_TEXT, 0);
    expect(transcript(second)).toMatch(/nach Hause/);
    expect(second.at(-1).language).toBe('de');
    if (!model.tunedKernels) return;
    const calls = (hook: string) => model.hookCounts()[hook] - (before[hook] ?? 0);
    // Each pass is aligned alone, so this counts passes.
    expect(calls('encoder')).toBeLessThan(calls('text'));
    expect(calls('prefix')).toBeGreaterThan(0);
  });

  test('a session and a short request pass a queue of long files', async () => {
    const stop = new AbortController();
    let rounds = 0;
    const quick = { language: 'en', beamSize: 1, fallbackTemperatures: [] };
    const long = concat(story, story);
    const opened = {};
    const begun = new Promise((resolve) => Object.assign(opened, { resolve }));
    const onProgress = () => {
      rounds++;
      opened.resolve();
    };
    setMaxListeners(20, stop.signal);
    const options = { ...quick, signal: stop.signal, onProgress };
    const files = Promise.allSettled(
      Array.from({ length: 16 }, () => model.transcribe(long, options)),
    );
    await begun;
    const [short, live] = await Promise.all([
      model.transcribe(speech, quick),
      all(model.live([speech], { language: 'en' })),
    ]);
    stop.abort();
    expect(short.text).toBe(SPEECH_TEXT);
    expectNear(transcript(live), SPEECH_TEXT, 0);
    expect(rounds).toBeLessThan(12);
    await files;
  });

  test('waiting sessions hold no thread, and end with the model', async () => {
    const own = await loadModel(TINY, { threads: 1, tunedKernels: false });
    const sources = Array.from({ length: 20 }, () => stalled(silence(0.1)));
    const waiting = sources.map(({ stream }) => expectFailure(all(own.live(stream)), 'CLOSED'));
    expectNear(transcript(await all(own.live([speech]))), SPEECH_TEXT, 0);
    await own.close();
    await Promise.all(waiting);
    expect(sources.every(({ state }) => state.closed)).toBe(true);
  });
});

describe('sources and failures', () => {
  test("takes a recorder's WebM, and translates", async () => {
    const webm = readFileSync(fixture('speech-chromium.webm'));
    const chunks = [webm.subarray(0, 777), webm.subarray(777)];
    expect(transcript(await all(model.live(chunks)))).toMatch(/is nice today/);
    expect(transcript(await all(model.live([german], { task: 'translate' })))).toMatch(/no time/);
  });

  test('a source that fails gives its words, and then its error', async () => {
    const reason = new Error('the line dropped');
    async function* source() {
      yield speech;
      throw reason;
    }
    const pieces = [];
    const listen = async () => {
      for await (const piece of model.live(source())) pieces.push(piece);
    };
    await expect(listen()).rejects.toMatchObject({ code: 'IO_ERROR', cause: reason });
    expectNear(transcript(pieces), SPEECH_TEXT, 0);
  });

  test('an abort ends a waiting session and closes its source', async () => {
    const { stream, state } = stalled(silence(1));
    const controller = new AbortController();
    const reason = new Error('enough');
    const onProgress = () => setImmediate(() => controller.abort(reason));
    const pieces = all(model.live(stream, { signal: controller.signal, onProgress }));
    await expect(pieces).rejects.toBe(reason);
    expect(state.closed).toBe(true);
  });

  test('no audio gives no pieces, and bad options and sources are refused', async () => {
    expect(await all(model.live([]))).toEqual([]);
    for (const options of [{ beamSize: 1 }, { language: 'xx' }, { raw: 'mp3' }]) {
      const named = new RegExp(Object.keys(options)[0]);
      await expectFailure(all(model.live([], options)), 'INVALID_REQUEST', named);
    }
    await expectFailure(all(model.live(SPEECH)), 'INVALID_REQUEST', /source/);
  });
});
