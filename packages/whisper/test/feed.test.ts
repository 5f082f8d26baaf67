import { readFileSync } from 'node:fs';
import { decodeAudio } from '@nif/whisper';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeChunks } from '../dist/whisper/src/audio/feed.js';
import { concat, fixture, RATE, SPEECH } from './support/fixtures.ts';
import { expectFailure } from './support/suite.ts';

const { signal } = new AbortController();

async function decodeAll(source, raw?) {
  const parts = [];
  for await (const samples of decodeChunks(source, raw, signal)) parts.push(samples);
  return concat(...parts);
}

function* cut(bytes: Buffer, sizes: number[]) {
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    yield bytes.subarray(at, at + sizes[turn % sizes.length]);
    at += sizes[turn % sizes.length];
  }
}

test('bytes cut anywhere give the samples of the whole', async () => {
  const files = ['speech-chromium.webm', 'speech-chromium.mp4', 'speech.opus', 'speech-mulaw.wav'];
  const raws = ['s16le', 'mulaw', 'alaw'].map((encoding) => ({
    encoding,
    sampleRate: 44_100,
    channels: 3,
  }));
  const floats = Buffer.from((await decodeAudio(SPEECH)).buffer, 0, 30_000);
  const cases = [
    ...files.map((name) => [readFileSync(fixture(name))]),
    ...raws.map((raw) => [readFileSync(SPEECH).subarray(0, 30_001), raw]),
    [floats, { encoding: 'f32le', sampleRate: 8000, channels: 2 }],
  ];
  const sizes = fc.array(fc.nat(2000), { maxLength: 4 }).map((list) => [...list, 1, 501]);
  for (const [bytes, raw] of cases) {
    const whole = Buffer.from((await decodeAudio(bytes, { raw })).buffer);
    const property = fc.asyncProperty(sizes, async (list) =>
      whole.equals(Buffer.from((await decodeAll(cut(bytes, list), raw)).buffer)),
    );
    await fc.assert(property, { seed: 6, numRuns: 3 });
  }
});

test.each(['speech-chromium.webm', 'speech-chromium.mp4', 'speech-mulaw.wav'])(
  '%s is decoded as it comes',
  async (name) => {
    const bytes = readFileSync(fixture(name));
    let [sent, seconds, lag] = [0, 0, 0];
    function* source() {
      for (const chunk of cut(bytes, [200])) {
        lag = Math.max(lag, (3.54 * sent) / bytes.length - seconds);
        sent += chunk.length;
        yield chunk;
      }
    }
    for await (const { length } of decodeChunks(source(), undefined, signal))
      seconds += length / RATE;
    expect(lag).toBeLessThan(0.3);
  },
);

test.each([
  ['one array', new Float32Array(9), /stream or an iterable/],
  ['a path', SPEECH, /stream or an iterable/],
  ['samples and then bytes', [new Float32Array(9), new Uint8Array(4)], /all Float32Arrays/],
  ['integers with no format', [new Int16Array(9)], /unless raw/],
  ['samples as bytes', [new Uint8Array(4000)], /set raw/],
  ['NaN', [new Float32Array(2), Float32Array.of(Number.NaN)], /sample 2 is NaN/],
])('refuses %s', (_, source, message) =>
  expectFailure(decodeAll(source), 'INVALID_REQUEST', message),
);
