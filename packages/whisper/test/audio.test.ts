import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decodeAudio, Pcm } from '@nif/whisper';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { fixture, floatWav, RATE, SPEECH } from './support/fixtures.ts';
import { findSpeech, locate } from './support/likeness.ts';
import { expectFailure, scratchFolders } from './support/suite.ts';

const scratch = scratchFolders();
// These tests are of our own decoders.
vi.stubEnv('NIF_FFMPEG', 'off');
const speech = await decodeAudio(SPEECH);
const FORMATS = [
  ...[
    'speech-mulaw.wav',
    'speech.flac',
    'speech.mp3',
    'speech.m4a',
    'speech.aac',
    'speech.ogg',
    'speech.opus',
  ],
  ...[
    'speech-vorbis.webm',
    'speech-fragmented.mp4',
    'speech-video.mp4',
    'speech-chromium.webm',
    'speech-chromium.mp4',
  ],
  ...[
    'speech-adpcm.wav',
    'speech-surround.opus',
    'speech-bare.mp3',
    'speech-hevc.mp4',
    'speech-second-track.mp4',
    'speech-second-track.webm',
  ],
];

describe('files', () => {
  test.each(FORMATS)('%s holds the speech, by path and as bytes', async (name) => {
    const samples = await decodeAudio(fixture(name));
    expect(Math.abs(samples.length - speech.length) / RATE).toBeLessThan(0.4);
    expect(findSpeech(samples).likeness).toBeGreaterThan(0.9);
    const again = await decodeAudio(readFileSync(fixture(name)));
    expect(Buffer.from(again.buffer).equals(Buffer.from(samples.buffer))).toBe(true);
  });

  test.each([
    'speech.flac',
    'speech.mp3',
    'speech.ogg',
    'speech.opus',
    'speech.m4a',
    'speech-video.mp4',
  ])('%s keeps its timing', async (name) => {
    expect(Math.abs(findSpeech(await decodeAudio(fixture(name))).delay)).toBeLessThanOrEqual(2);
  });

  test.each([...FORMATS, 'late.mp4', 'late.webm'])(
    'a stretch of %s is that of the whole',
    async (name) => {
      const [start, end] = name.startsWith('late') ? [3.6, 4.4] : [1.6, 2.4];
      const part = await decodeAudio(fixture(name), { start, end });
      expect(part).toHaveLength(0.8 * RATE);
      const found = locate(part, await decodeAudio(fixture(name)), Math.round(start * RATE), 500);
      expect(found.likeness).toBeGreaterThan(0.97);
    },
  );

  test('a stretch is found in the second of two joined files, and in raw samples', async () => {
    const once = readFileSync(fixture('speech.flac'));
    const twice = Buffer.concat([once, once]);
    const stretch = { start: 5, end: 5.01 };
    const whole = await decodeAudio(twice);
    expect(await decodeAudio(twice, stretch)).toEqual(whole.slice(80_000, 80_160));
    expect(await decodeAudio(whole, stretch)).toEqual(whole.slice(80_000, 80_160));
    await expectFailure(decodeAudio(once, stretch), 'INVALID_REQUEST', /within the audio \(3\.5 s/);
  });

  test('what lies before a stretch is not decoded', async () => {
    const wav = floatWav(speech.with(100, Number.NaN));
    await expectFailure(decodeAudio(wav), 'INVALID_REQUEST', /NaN/);
    expect(await decodeAudio(wav, { start: 3 })).toEqual(speech.slice(3 * RATE));
  });

  test.each(['late.mp4', 'late.webm'])('%s is silent until its sound starts', async (name) => {
    const found = findSpeech((await decodeAudio(fixture(name))).subarray(2 * RATE));
    expect(found.likeness).toBeGreaterThan(0.9);
    expect(Math.abs(found.delay) / RATE).toBeLessThan(0.01);
  });

  test("QuickTime's big-endian samples are not read backwards", async () => {
    expect(findSpeech(await decodeAudio(fixture('start-big-endian.mov'))).likeness).toBeGreaterThan(
      0.9,
    );
  });

  test.each(['speech.mp3', 'speech.flac', 'speech-mulaw.wav'])(
    'a malformed tag before %s does no harm',
    async (name) => {
      // It holds 16,384 bytes that are no frames, as a picture that looks like MP3 sync words might.
      const tag = Buffer.concat([
        Buffer.from('ID3\x09\0\0\0\x01\0\0', 'latin1'),
        Buffer.alloc(16_384, 'fffb', 'hex'),
      ]);
      const samples = await decodeAudio(Buffer.concat([tag, readFileSync(fixture(name))]));
      expect(findSpeech(samples)).toMatchObject({ delay: 0, likeness: expect.closeTo(1, 1) });
    },
  );

  test.each([
    ['speech.mp3', 'speech.mp3'],
    ['speech.mp3', 'speech-bare.mp3'],
    ['speech-bare.mp3', 'speech.mp3'],
    ['speech-mulaw.wav', 'speech-mulaw.wav'],
    ['speech-chromium.webm', 'speech-chromium.webm'],
    ['speech-vorbis.webm', 'speech-chromium.webm'],
    ['speech.flac', 'speech.flac'],
    ['speech.m4a', 'speech-index-first.m4a'],
    ['speech-index-first.m4a', 'speech-video.mp4'],
    ['speech-fragmented.mp4', 'speech.m4a'],
    ['speech-chromium.mp4', 'speech-chromium.mp4'],
  ])('%s joined to %s holds the speech twice', async (first, second) => {
    const samples = await decodeAudio(
      Buffer.concat([first, second].map((name) => readFileSync(fixture(name)))),
    );
    const alone = await Promise.all([first, second].map((name) => decodeAudio(fixture(name))));
    expect(Math.abs(samples.length - alone[0].length - alone[1].length) / RATE).toBeLessThan(0.15);
    expect(findSpeech(samples.subarray(alone[0].length)).likeness).toBeGreaterThan(0.9);
  });

  test.each(['speech.flac', 'speech.m4a'])('many of %s in one file are all read', async (name) => {
    const path = join(scratch(), name);
    writeFileSync(path, Buffer.concat(Array(12).fill(readFileSync(fixture(name)))));
    const once = (await decodeAudio(fixture(name))).length;
    expect((await decodeAudio(path)).length / once).toBeCloseTo(12, 2);
  });

  test('the name of a file does not matter', async () => {
    const path = join(scratch(), "it's a $clip; 音声.wav");
    writeFileSync(path, readFileSync(fixture('speech.mp3')));
    expect(await decodeAudio(pathToFileURL(path))).toHaveLength(speech.length);
  });

  test('chained Ogg streams are read one after the other', async () => {
    const chain = Buffer.concat([
      readFileSync(fixture('speech.ogg')),
      readFileSync(fixture('german.opus')),
    ]);
    expect((await decodeAudio(chain)).length / RATE).toBeCloseTo(3.54 + 5.37, 1);
  });

  test.each([0xffffffff, 0x7fffffff, 0, 32_000])(
    'a WAV whose writer left its sizes at %i is read to its end',
    async (size) => {
      const wav = floatWav(speech);
      for (const offset of [4, 40]) wav.writeUInt32LE(size, offset);
      expect(await decodeAudio(wav)).toHaveLength(speech.length);
    },
  );

  test('chunks around the samples of a WAV are not taken for sound, in RF64 either', async () => {
    const part = speech.slice(8000, 8100);
    const wav = floatWav(part);
    const chunk = (id, body) =>
      Buffer.concat([
        Buffer.from(id),
        new Uint8Array(Uint32Array.of(body.length).buffer),
        Buffer.from(body),
      ]);
    const [malformed, unpadded] = [chunk('LIST', 'INFOINAM\x7f\0\0\0'), chunk('note', 'odd')];
    const tagged = [
      wav.subarray(0, 36),
      malformed,
      unpadded,
      wav.subarray(36),
      unpadded,
      malformed,
    ];
    expect(await decodeAudio(Buffer.concat(tagged))).toEqual(part);

    const sizes = chunk('ds64', new Uint8Array(BigUint64Array.of(0n, 400n, 100n).buffer));
    wav.write('RF64');
    wav.writeUInt32LE(0xffffffff, 40);
    expect(
      await decodeAudio(Buffer.concat([wav.subarray(0, 12), sizes, wav.subarray(12), malformed])),
    ).toEqual(part);
  });

  test.each([
    'speech.flac',
    'speech.mp3',
    'speech.aac',
    'speech.ogg',
    'speech.opus',
    'speech-chromium.webm',
    'speech-fragmented.mp4',
    'speech-mulaw.wav',
    'speech-vorbis.webm',
    'speech-index-first.m4a',
  ])('the start of a truncated %s is kept', async (name) => {
    const bytes = readFileSync(fixture(name));
    const samples = await decodeAudio(bytes.subarray(0, Math.floor(bytes.length * 0.8)));
    expect(samples.length).toBeLessThan(speech.length);
    expect(findSpeech(samples).likeness).toBeGreaterThan(0.9);
  });

  test('an MP4 fragment that claims billions of samples is refused, not counted through', async () => {
    const bytes = readFileSync(fixture('speech-fragmented.mp4'));
    bytes.write('00000000ffffffff', bytes.lastIndexOf('trun') + 4, 'hex');
    await expect(decodeAudio(bytes)).rejects.toMatchObject({
      code: 'INVALID_REQUEST',
      cause: { message: expect.stringMatching(/claims more samples/) },
    });
  });

  test('damage anywhere gives finite samples or INVALID_REQUEST', async () => {
    const edits = fc.array(fc.tuple(fc.oneof(fc.nat(200), fc.nat(80_000)), fc.nat(255)), {
      maxLength: 8,
    });
    const property = fc.asyncProperty(
      fc.constantFrom(...FORMATS),
      edits,
      fc.nat(100_000),
      async (name, changes, length) => {
        const bytes = readFileSync(fixture(name)).subarray(0, length);
        for (const [offset, value] of changes) bytes[offset % bytes.length] = value;
        await decodeAudio(bytes).then(
          (samples) => expect(samples.every(Number.isFinite)).toBe(true),
          (error) => expect(error.code).toBe('INVALID_REQUEST'),
        );
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 150 });
  });
});

describe('samples', () => {
  test('all three forms are taken as they are', async () => {
    const part = speech.subarray(8000, 8100);
    const unaligned = Buffer.concat([Buffer.alloc(1), Buffer.from(part.slice().buffer)]).subarray(
      1,
    );
    expect(await decodeAudio(part)).toEqual(part);
    expect(await decodeAudio({ pcmF32: unaligned })).toEqual(part);
    expect(
      await decodeAudio({ samples: Int16Array.from(part, (x) => x * 32768), sampleRate: RATE }),
    ).toEqual(part);
  });

  test('a channel that is the other upside down does not cancel it', async () => {
    const part = speech.slice(8000, 8100);
    const samples = Float32Array.from([...part].flatMap((x) => [x, -x]));
    expect(await decodeAudio({ samples, sampleRate: RATE, channels: 2 })).toEqual(part);
  });

  test('channels are averaged and the rate is converted, over many slices', async () => {
    const tone = (i, rate) => Math.sin((2 * Math.PI * 440 * i) / rate);
    const samples = new Float32Array(48_000 * 2 * 20).map((_, i) =>
      i % 2 ? 0 : tone(i / 2, 48_000),
    );
    const mono = await decodeAudio({ samples, sampleRate: 48_000, channels: 2 });
    expect(mono).toHaveLength(20 * RATE);
    for (const i of [1001, 100_003, 300_007]) expect(mono[i]).toBeCloseTo(tone(i, RATE) / 2, 3);
  });
});

test.each([
  ['unknown bytes', Buffer.from('These are not the bytes of any sound.'), /not WAV, FLAC.*pcmF32/],
  ['raw samples as bytes', Buffer.from(speech.buffer), /pcmF32/],
  ['no bytes', new Uint8Array(), /empty/],
  ['a header alone', readFileSync(SPEECH).subarray(0, 44), /cut short/],
  ['an MP4 without its index', readFileSync(fixture('speech.m4a')).subarray(0, 9000), /cut short/],
  ['a silent film', fixture('no-audio.mp4'), /no audio track/],
  ['surround AAC', fixture('surround.m4a'), /more than two channels.*ffmpeg/],
  ['a transport stream', fixture('transport.mts'), /transport stream.*ffmpeg/],
  [
    'joined WAV files that differ',
    Buffer.concat([floatWav(speech), readFileSync(SPEECH)]),
    /different formats/,
  ],
  ['a missing file', fixture('missing.wav'), /missing\.wav.*no such file/],
  ['a folder', fixture('.'), /folder/],
  ['a web address', 'https://example.invalid/a.wav', /fetch/],
  ['NaN', Float32Array.of(0, Number.NaN), /sample 1 is NaN/],
  ['NaN in a file', floatWav(Float32Array.of(0, 0, Number.NaN)), /sample 2 is NaN/],
  ['a 16-bit scale', speech.map((x) => x * 32768), /32768/],
  ['a 16-bit scale in a file', floatWav(speech.map((x) => x * 32768)), /32768/],
  ['an absurd rate in a file', floatWav(speech, 5), /sample rate/],
  ['a broken float', { pcmF32: new Uint8Array(5) }, /multiple of 4/],
  [
    'a broken frame',
    { samples: new Float32Array(3), sampleRate: RATE, channels: 2 },
    /multiple of channels/,
  ],
  ['no rate', { samples: speech }, /sampleRate/],
  ['a rate beside pcmF32', { pcmF32: new Uint8Array(4), sampleRate: 8000 }, /unknown key/],
  ['a plain array', [0, 0.1], /Float32Array/],
  ['bare integers', new Int16Array(4), /samples, sampleRate/],
  ['nothing', undefined, /audio must be/],
])('refuses %s', (_, audio, message) =>
  expectFailure(decodeAudio(audio), 'INVALID_REQUEST', message),
);

describe('Pcm.slice', () => {
  const samples = Float32Array.from({ length: 8000 }, (_, i) => i);

  test('cuts samples and bytes alike, and stops at the end', () => {
    expect([...Pcm.slice(samples, 1000, 2, 0.003)]).toEqual([2000, 2001, 2002]);
    expect(Pcm.slice(Buffer.from(samples.buffer), 1000, 2, 0.003).readFloatLE(8)).toBe(2002);
    expect(Pcm.slice(samples, 1000, 7.5, 9)).toHaveLength(500);
  });

  test.each([
    [1000, 8.1, 1],
    [1000, -1, 1],
    [1000, 0, Number.NaN],
    [0, 0, 1],
  ])('refuses rate %d, start %d, duration %d', (...args) => {
    expect(() => Pcm.slice(samples, ...args)).toThrow(
      expect.objectContaining({ code: 'INVALID_REQUEST' }),
    );
  });
});
