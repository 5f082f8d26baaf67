import { decodeAudio } from '@nif/whisper';
import { SPEECH } from './fixtures.ts';

const speech = await decodeAudio(SPEECH);

/** How well `part` is found in `whole` near sample `at`, and how many samples late. */
export function locate(part: Float32Array, whole: Float32Array, at: number, reach: number) {
  let best = { likeness: -1, delay: 0 };
  for (let delay = -200; delay < reach; delay++) {
    let [both, ours, theirs] = [0, 0, 0];
    for (let i = 0; i < part.length; i += 5) {
      both += part[i] * whole[at + i + delay];
      ours += part[i] ** 2;
      theirs += whole[at + i + delay] ** 2;
    }
    const likeness = both / Math.sqrt(ours * theirs);
    if (likeness > best.likeness) best = { likeness, delay };
  }
  return best;
}

/** The same for half a second of `speech.wav`. */
export function findSpeech(samples: Float32Array) {
  return locate(speech.subarray(8000, 16_000), samples, 8000, 3000);
}
