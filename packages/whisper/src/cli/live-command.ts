// `nif-whisper --live`
import { PassThrough } from 'node:stream';
import { print, printable, stopSignal } from '../../../core/src/command.ts';
import type { LivePiece } from '../index.ts';
import { columnsOf } from '../subtitles/units.ts';
import type { Command } from './arguments.ts';
import { reportFailure } from './failure.ts';
import { loadWithProgress } from './model.ts';
import { ProgressBar } from './progress-bar.ts';

const ERASE_REST = '\x1b[K';
const SENTENCE_END = /(?<!\b(?:Mrs?|Ms|Dr|St))(\p{STerm}\p{P}*)(?: |$)/gu;

/** Prints final words as they come, a sentence to a line. A terminal also shows the words that may still change. */
class Captions {
  /** The columns used on the current line. */
  #used = 0;

  async show({ text, final }: LivePiece): Promise<void> {
    const { stdout } = process;
    const words = printable(this.#used === 0 ? text.trimStart() : text, stdout);
    if (stdout.isTTY) stdout.write(ERASE_REST);
    if (final) {
      const lines = words.replace(SENTENCE_END, '$1\n');
      const last = lines.lastIndexOf('\n');
      this.#used = (last < 0 ? this.#used : 0) + columnsOf(lines.slice(last + 1));
      await print(lines);
    } else if (stdout.isTTY) {
      // A draft stays on the cursor's row, where it can be erased.
      const room = stdout.columns - (this.#used % stdout.columns) - 1;
      let draft = [...words];
      while (columnsOf(draft.join('')) > room) draft = draft.slice(0, -1);
      const width = columnsOf(draft.join(''));
      if (width > 0) stdout.write(`\x1b[2m${draft.join('')}\x1b[22m\x1b[${width}D`);
    }
  }

  async end(): Promise<void> {
    if (process.stdout.isTTY) process.stdout.write(ERASE_REST);
    if (this.#used > 0) await print('\n');
  }
}

/** @internal Returns whether all of standard input was transcribed. */
export async function runLiveCommand(command: Command): Promise<boolean> {
  const bar = new ProgressBar(command.quiet);
  const model = await loadWithProgress(command.model, command.load, bar).catch(reportFailure);
  if (!model) return false;
  // Ctrl-C ends the input and not the process, so that the last words are still printed.
  const audio = process.stdin.pipe(new PassThrough());
  process.stdin.on('error', (error) => audio.destroy(error));
  void stopSignal().then(() => {
    process.stdin.unpipe(audio);
    audio.end();
  });
  const { raw, language, task, initialPrompt, hotwords } = command.transcribe;
  const captions = command.outputs('-')[0].format === 'txt' ? new Captions() : undefined;
  try {
    for await (const piece of model.live(audio, { raw, language, task, initialPrompt, hotwords })) {
      await (captions ? captions.show(piece) : print(`${JSON.stringify(piece)}\n`));
    }
    return true;
  } catch (error) {
    return reportFailure(error);
  } finally {
    await captions?.end();
    process.stdin.destroy();
    await model.close();
  }
}
