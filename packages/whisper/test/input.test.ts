import { once } from 'node:events';
import { createReadStream, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { decodeAudio } from '@nif/whisper';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  concat,
  fixture,
  floatWav,
  GERMAN,
  RATE,
  SPEECH,
  SPEECH_TEXT,
} from './support/fixtures.ts';
import { listen } from './support/hub.ts';
import { findSpeech } from './support/likeness.ts';
import { expectFailure, scratchFolders, tinyModel, which } from './support/suite.ts';

const model = await tinyModel();
const scratch = scratchFolders();
const speech = await decodeAudio(SPEECH);
const QUICK = { beamSize: 1 };
const same = (a, b) => Buffer.from(a.buffer).equals(Buffer.from(b.buffer));

afterEach(() => void vi.unstubAllEnvs());

describe('streams', () => {
  // Its index is at its end.
  const path = fixture('speech.m4a');
  const bytes = readFileSync(path);

  test.each([
    ['a Node stream', () => createReadStream(path, { highWaterMark: 1000 })],
    ['a web stream', () => new Blob([bytes]).stream()],
    ['a File', () => new File([bytes], 'talk.m4a')],
    ['a Response', () => new Response(bytes)],
  ])('%s gives what the file does', async (_, make) => {
    expect(same(await decodeAudio(make()), await decodeAudio(path))).toBe(true);
  });

  test('a long one goes through a temporary file that has no name', async () => {
    const [long, folder] = [concat(...Array(12).fill(speech)), scratch()];
    const wav = floatWav(long);
    const names: string[] = [];
    async function* chunks() {
      const reused = Buffer.alloc(100_000);
      for (let at = 0; at < wav.length; at += reused.length) {
        yield reused.subarray(0, wav.copy(reused, 0, at));
        names.push(...readdirSync(folder));
      }
    }
    vi.stubEnv('TMPDIR', folder);
    expect([same(await decodeAudio(chunks()), long), names]).toEqual([true, []]);
    vi.stubEnv('TMPDIR', join(folder, 'missing'));
    await expectFailure(decodeAudio(chunks()), 'IO_ERROR', /set TMPDIR/);
  });

  test('a response that failed is refused without its query', async () => {
    const server = createServer((_, response) => response.writeHead(403).end());
    onTestFinished(() => void server.close());
    const response = await fetch(`${await listen(server)}/a.wav?token=secret`);
    await expectFailure(
      model.transcribe(response),
      'INVALID_REQUEST',
      /a\.wav' has HTTP status 403/,
    );
  });

  test('a failure names its input, and the other streams are closed', async () => {
    const rest = new PassThrough();
    const inputs = [new Float32Array(), createReadStream(fixture('missing.wav')), rest];
    await expectFailure(model.transcribeBatch(inputs), 'NOT_FOUND', /^inputs\[1\]: .*missing/);
    expect(rest.destroyed).toBe(true);
  });

  test('an abort closes a stream that has stalled', async () => {
    const [stream, abort] = [new PassThrough(), new AbortController()];
    const attempt = model.transcribe(stream, { signal: abort.signal });
    stream.write(Buffer.alloc(100_000));
    await once(stream, 'drain');
    abort.abort('enough');
    await expect(attempt).rejects.toBe('enough');
    expect(stream.destroyed).toBe(true);
  });
});

describe('raw samples', () => {
  const codes = Uint8Array.from({ length: 256 }, (_, code) => code);

  test.each([
    ['mulaw', 7],
    ['alaw', 6],
  ])('every %s code means what it does in a WAV file', async (encoding, codec) => {
    const wav = Buffer.concat([floatWav(new Float32Array(64)).subarray(0, 44), codes]);
    wav.writeUInt16LE(codec, 20);
    wav.writeUInt16LE(1, 32);
    wav.writeUInt16LE(8, 34);
    const raw = { encoding, sampleRate: RATE };
    expect(await decodeAudio(codes, { raw })).toEqual(await decodeAudio(wav));
  });

  test('the extension marks telephone audio, unless the file has a header', async () => {
    const wav = readFileSync(fixture('speech-mulaw.wav'));
    const path = join(scratch(), 'call.ULAW');
    writeFileSync(path, wav.subarray(wav.indexOf('data') + 8));
    const expected = await decodeAudio(wav);
    for (const audio of [path, createReadStream(path), new File([wav], 'call.ulaw')]) {
      expect(same(await decodeAudio(audio), expected)).toBe(true);
    }
  });
});

describe('channels, tracks and stretches', () => {
  test('separate channels are merged by time', async () => {
    const positions: number[] = [];
    const onProgress = ({ position }) => positions.push(position);
    const call = Readable.from([readFileSync(fixture('call.opus'))]);
    const result = await model.transcribe(call, { ...QUICK, channels: 'separate', onProgress });
    const [left, ...right] = result.segments;
    expect(left).toMatchObject({ channel: 0, language: 'en', text: SPEECH_TEXT });
    expect(right.map(({ channel, language }) => [channel, language])).toContainEqual([1, 'de']);
    expect(result.text).toMatch(/park\. Guten Morgen/);
    expect(positions).toEqual(positions.toSorted((a, b) => a - b));
    expect(positions.at(-1)).toBe(result.duration);
  });

  test('a channel that starts later still comes first if it speaks first, one at a time too', async () => {
    const samples = new Float32Array(2 * (40 * RATE));
    for (const [at, sample] of speech.entries()) {
      samples[2 * (at + 35 * RATE)] = sample;
      samples[2 * at + 1] = sample;
    }
    const options = { ...QUICK, channels: 'separate', batchSize: 1, language: 'en' };
    const inputs = [{ samples, sampleRate: RATE, channels: 2 }, speech];
    const results = await model.transcribeBatch(inputs, options);
    expect(results.map(({ segments }) => segments.map(({ channel }) => channel))).toEqual([
      [1, 0],
      [0],
    ]);
  });

  test('a silent track beside others is a warning, and track picks another', async () => {
    const path = fixture('silent-track.webm');
    expect(await model.transcribe(path)).toMatchObject({
      text: '',
      warnings: [expect.stringMatching(/track 0 is silent.*track 1/)],
    });
    expect(findSpeech(await decodeAudio(path, { track: 1 })).likeness).toBeGreaterThan(0.9);
    await expectFailure(
      decodeAudio(path, { track: 2 }),
      'INVALID_REQUEST',
      /last audio track.* is 1/,
    );
  });

  test('a stretch keeps the times of the recording', async () => {
    const audio = concat(await decodeAudio(GERMAN), speech, await decodeAudio(GERMAN));
    const stretch = { start: 5.3, end: 8.9 };
    const result = await model.transcribe(audio, { ...QUICK, ...stretch, wordTimestamps: true });
    expect(result).toMatchObject({ text: SPEECH_TEXT, duration: 3.6 });
    expect(result.segments[0].words[1].start).toBeCloseTo(5.8, 0);
    expect((await model.detectLanguage(audio, stretch)).language).toBe('en');
  });

  test.each([
    [{ start: 2, end: 2 }, /end must be after start/],
    [{ start: 9 }, /within the audio/],
    [{ track: 1 }, /last audio track/],
    [{ channels: 2 }, /'mix', 'separate'/],
    [{ raw: { encoding: 'mulaw' } }, /raw\.sampleRate/],
    [{ raw: { encoding: 'mulaw', sampleRate: 8000 } }, /leave raw unset/],
  ])('%j is refused', (options, message) =>
    expectFailure(model.transcribe(speech, options), 'INVALID_REQUEST', message),
  );
});

test.each([
  ['en-US', 'en'],
  ['EN', 'en'],
  ['English', 'en'],
  ['pt_BR', 'pt'],
  ['Deutsch', 'de'],
  ['francais', 'fr'],
  ['Mandarin', 'zh'],
  ['nb-NO', 'no'],
  ['Javanese', 'jw'],
  ['spa', 'es'],
  ['auto', 'und'],
])('the language %s is %s', async (language, code) => {
  expect((await model.transcribe(new Float32Array(), { language })).language).toBe(code);
});

describe('without ffmpeg', () => {
  test('the error says to install it, and a track that can be read is taken', async () => {
    vi.stubEnv('PATH', scratch());
    await expectFailure(decodeAudio(fixture('speech.wma')), 'INVALID_REQUEST', /install ffmpeg/);
    const { warnings } = await model.transcribe(fixture('film.mkv'), { end: 0.1, maxLength: 1 });
    expect(warnings).toEqual([expect.stringMatching(/track 0 needs ffmpeg.*track 1 was read/)]);
  });

  test('a program that hangs in its place ends with an abort', async () => {
    const [program, note] = ['ffmpeg', 'pid'].map((name) => join(scratch(), name));
    writeFileSync(note, '');
    writeFileSync(program, `#!/bin/sh\necho $$ > '${note}'\nexec sleep 600\n`, { mode: 0o755 });
    vi.stubEnv('NIF_FFMPEG', program);
    const abort = new AbortController();
    const attempt = model.transcribe(fixture('speech.wma'), { signal: abort.signal });
    const patience = { timeout: 60_000 };
    const pid = await vi.waitUntil(() => Number(readFileSync(note, 'utf8')), patience);
    abort.abort('enough');
    await expect(attempt).rejects.toBe('enough');
    await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow(/ESRCH/), patience);
  });
});

describe.skipIf(!which('ffmpeg'))('with ffmpeg', () => {
  test('a file with an awkward name, its bytes, and the default track of a film are read', async () => {
    const bytes = readFileSync(fixture('speech.wma'));
    const path = join(scratch(), "-i concat:a|b $(c) 'd'%02d.wma");
    writeFileSync(path, bytes);
    const { text, warnings } = await model.transcribe(path, QUICK);
    expect([text, warnings]).toEqual([expect.stringMatching(/nice today.*the park/), []]);
    expect(same(await decodeAudio(bytes), await decodeAudio(path))).toBe(true);
    expect(findSpeech(await decodeAudio(fixture('film.mkv'))).likeness).toBeGreaterThan(0.9);
  });

  test('stretches, tracks and channels work as they do without it', async () => {
    expect(await decodeAudio(fixture('speech.wma'), { start: 1, end: 2 })).toHaveLength(RATE);
    const refused = decodeAudio(fixture('speech.wma'), { track: 1 });
    await expectFailure(refused, 'INVALID_REQUEST', /last audio track/);
    const options = { channels: 'separate', language: 'en', maxLength: 1 };
    const { duration } = await model.transcribe(readFileSync(fixture('surround.m4a')), options);
    expect(duration).toBeCloseTo(0.1, 1);
  });

  test('a playlist opens neither a file nor the network', async () => {
    const requests = vi.fn((_, response) => response.end());
    const server = createServer(requests);
    onTestFinished(() => void server.close());
    const folder = scratch();
    writeFileSync(join(folder, 'other.wav'), readFileSync(SPEECH));
    const hls = (url) => `#EXTM3U\n#EXT-X-TARGETDURATION:4\n#EXTINF:4,\n${url}\n#EXT-X-ENDLIST\n`;
    const lists = {
      'files.m3u8': hls('other.wav'),
      'web.m3u8': hls(`${await listen(server)}/a.wav`),
      'joined.wav': 'ffconcat version 1.0\nfile other.wav\n',
    };
    for (const [name, text] of Object.entries(lists)) {
      writeFileSync(join(folder, name), text);
      await expectFailure(decodeAudio(join(folder, name)), 'INVALID_REQUEST', /cannot decode/);
    }
    await expectFailure(decodeAudio(Buffer.from(lists['web.m3u8'])), 'INVALID_REQUEST');
    expect(requests).not.toHaveBeenCalled();
  });

  test('samples with no header are not guessed at', () =>
    expectFailure(decodeAudio(Buffer.from(speech.buffer)), 'INVALID_REQUEST', /not WAV.*set raw/));
});
