import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const TINY = 'openai/whisper-tiny';
export const RATE = 16_000;

/** The path of a file in `test/fixtures`, where `make.sh` says how it was made. */
export function fixture(name: string): string {
  return fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
}

/** 3.54 s. */
export const SPEECH = fixture('../../examples/files/speech.wav');
export const SPEECH_TEXT = 'The weather is nice today, so we will walk to the park.';
/** 62.7 s. */
export const STORY = fixture('story.opus');
export const STORY_TEXT = readFileSync(fixture('story.txt'), 'utf8').trim();
export const GERMAN = fixture('german.opus');

export function silence(seconds: number): Float32Array {
  return new Float32Array(Math.round(seconds * RATE));
}

/** The same white noise every time. */
export function noise(seconds: number, level: number): Float32Array {
  let state = 1;
  return silence(seconds).map(() => {
    state = (state * 48_271) % 0x7fffffff;
    return level * (state / 0x40000000 - 1);
  });
}

export function concat(...parts: Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** A mono WAV file of 32-bit floats. */
export function floatWav(samples: Float32Array, rate = RATE): Buffer {
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  header.writeUInt32LE(36 + samples.byteLength, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(3, 20);
  header.writeUInt16LE(1, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * 4, 28);
  header.writeUInt16LE(4, 32);
  header.writeUInt16LE(32, 34);
  header.writeUInt32LE(samples.byteLength, 40);
  return Buffer.concat([
    header,
    Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength),
  ]);
}
