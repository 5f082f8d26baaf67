// Feeds live sessions at the speed of speech, and notes when each word appears.
import { PassThrough } from 'node:stream';
import type { LivePiece, WhisperModel, Word } from '@nif/whisper';
import { normalise } from '../../../../packages/whisper/test/support/wer.ts';
import { RATE } from './speech.ts';

const CHUNK = RATE / 10;
/** Two sightings of one word start less than this many seconds apart. */
const SAME_WORD = 0.5;

/** What one session gave. Delays are in seconds from the end of each final word. */
export interface Captions {
  text: string;
  untilShown: number[];
  untilFinal: number[];
}

interface Sighting extends Word {
  at: number;
}

class Listener {
  readonly source = new PassThrough({ objectMode: true });
  readonly captions: Captions = { text: '', untilShown: [], untilFinal: [] };
  fed = 0;
  heard = 0;
  #seen: Sighting[] = [];

  note({ text, words, final }: LivePiece, at: number): void {
    this.#seen.push(...words.map((word) => ({ ...word, text: normalise(word.text), at })));
    if (!final) return;
    this.captions.text += text;
    for (const word of words) {
      const same = (seen: Sighting): boolean =>
        seen.text === normalise(word.text) && Math.abs(seen.start - word.start) < SAME_WORD;
      this.captions.untilShown.push(Math.max(0, (this.#seen.find(same)?.at ?? at) - word.end));
      this.captions.untilFinal.push(at - word.end);
    }
    this.#seen = this.#seen.filter(({ start }) => start > words[0].start);
  }
}

/**
 * Runs a session for each recording, all at once. With `skipIdle`, the clock jumps to the next
 * chunk whenever every session has dealt with all its audio; all work still takes its real time.
 */
export async function caption(
  model: WhisperModel,
  recordings: Float32Array[],
  skipIdle: boolean,
): Promise<Captions[]> {
  let origin = performance.now() / 1000;
  const now = (): number => performance.now() / 1000 - origin;
  const listeners = recordings.map(() => new Listener());
  let onIdle = (): void => {};

  async function listen(listener: Listener): Promise<Captions> {
    const onProgress = ({ position }: { position: number }): void => {
      listener.heard = Math.round(position * RATE);
      if (skipIdle && listeners.every(({ fed, heard }) => fed === heard)) onIdle();
    };
    for await (const piece of model.live(listener.source, { language: 'en', onProgress })) {
      listener.note(piece, now());
    }
    return listener.captions;
  }

  async function feed(): Promise<void> {
    for (let start = 0; recordings.some(({ length }) => start < length); start += CHUNK) {
      const due = (start + CHUNK) / RATE;
      if (now() < due) {
        await new Promise<void>((resolve) => {
          const timer = setTimeout(resolve, 1000 * (due - now()));
          onIdle = () => {
            clearTimeout(timer);
            origin -= Math.max(0, due - now());
            resolve();
          };
        });
        onIdle = () => {};
      }
      for (const [index, listener] of listeners.entries()) {
        const chunk = recordings[index].subarray(start, start + CHUNK);
        if (chunk.length === 0) continue;
        listener.fed += chunk.length;
        listener.source.write(chunk);
        if (listener.fed === recordings[index].length) listener.source.end();
      }
    }
  }

  const [captions] = await Promise.all([Promise.all(listeners.map(listen)), feed()]);
  return captions;
}
