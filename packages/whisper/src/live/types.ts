import type { RawFormat } from '../audio/options.ts';
import type { TranscribeOptions } from '../options.ts';
import type { Progress, Word } from '../types.ts';

/** Options of `model.live`. */
export interface LiveOptions
  extends Pick<TranscribeOptions, 'language' | 'task' | 'initialPrompt' | 'hotwords' | 'signal'> {
  /** The format of the chunks, if they are bytes of raw samples. */
  raw?: RawFormat;
  /**
   * Called whenever new audio has been dealt with. `position` is the seconds heard so far, so the
   * seconds that you have fed, less `position`, tell how far behind the session is.
   */
  onProgress?: (progress: Progress) => void;
}

/** Some words of a live transcript. */
export interface LivePiece {
  /**
   * The words, with the space before them if there is one. Joining the text of the final pieces
   * with `''` gives the transcript. It may start with a punctuation mark that the model only
   * chose once it heard these words. A piece that is not final is empty when it only takes back the
   * one before it.
   */
  text: string;
  /** When its first word starts, in seconds from the start of the audio. */
  start: number;
  /** When its last word ends, in seconds from the start of the audio. */
  end: number;
  /** Its words with their times. */
  words: Word[];
  /** The code of the language that was spoken. */
  language: string;
  /**
   * A final piece never changes. Any other is the current guess at the words after the final ones,
   * and stands only until the next piece of either kind.
   */
  final: boolean;
}
