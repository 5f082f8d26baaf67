// `nif-whisper FILE...`
import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { print, report } from '../../../core/src/command.ts';
import { messageOf, NifError } from '../../../core/src/errors.ts';
import { redactUrls } from '../../../core/src/redact.ts';
import type { Transcription, WhisperModel } from '../index.ts';
import { toCues } from '../subtitles/cues.ts';
import { toSrt, toText, toVtt } from '../subtitles/writers.ts';
import { canTimeWords } from '../word-times.ts';
import type { Command, Format } from './arguments.ts';
import { reportFailure } from './failure.ts';
import { loadWithProgress } from './model.ts';
import { ProgressBar } from './progress-bar.ts';

function render(file: string, result: Transcription, format: Format, command: Command): string {
  if (format === 'json') return `${JSON.stringify({ file, ...result })}\n`;
  if (format !== 'txt')
    return (format === 'srt' ? toSrt : toVtt)(toCues(result, command.subtitles));
  return toText(
    result.segments.map(({ channel, text, ...rest }) => ({
      ...rest,
      text: channel === undefined ? text : `[${channel}] ${text}`,
    })),
  );
}

async function transcribeFile(
  model: WhisperModel,
  file: string,
  command: Command,
  bar: ProgressBar,
): Promise<true> {
  const label = file === '-' ? 'Standard input' : file;
  const outputs = command.outputs(file);
  const needsCues = outputs.some(({ format }) => format === 'srt' || format === 'vtt');
  bar.show(label, 0);
  const result = await model
    .transcribe(file === '-' ? process.stdin : file, {
      ...command.transcribe,
      wordTimestamps:
        command.transcribe.wordTimestamps || (needsCues && (await canTimeWords(model))),
      onProgress: ({ position, duration }) =>
        duration
          ? bar.show(label, position / duration)
          : bar.show(label, undefined, `${Math.round(position)} s`),
    })
    .finally(() => bar.clear());
  for (const warning of result.warnings) report('nif-whisper', `${label}: ${warning}`);
  for (const { format, path } of outputs) {
    const text = render(file, result, format, command);
    if (path === undefined) await print(text);
    else writeFileSync(path, text);
  }
  return true;
}

/** Makes the folder for a result, so that an hour's work does not end at a bad path. */
function prepareOutput(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error('it is a folder; use --output-dir');
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (cause) {
    throw new NifError('IO_ERROR', `cannot write ${path}: ${messageOf(cause)}`, { cause });
  }
}

function isThere(file: string): boolean {
  if (file === '-' || existsSync(file)) return true;
  const problem = /^\w+:\/\//.test(file)
    ? 'URLs are not fetched; pipe the download to "nif-whisper -"'
    : 'there is no such file';
  return reportFailure(`cannot open ${redactUrls(file)}: ${problem}`);
}

/** @internal Returns whether every file was transcribed. */
export async function runFilesCommand(command: Command): Promise<boolean> {
  // Before a model is downloaded for nothing.
  const files = command.files.filter(isThere);
  if (files.length === 0) return false;
  for (const { path } of files.flatMap(command.outputs)) if (path) prepareOutput(path);

  const bar = new ProgressBar(command.quiet);
  const model = await loadWithProgress(command.model, command.load, bar).catch(reportFailure);
  if (!model) return false;
  let succeeded = files.length === command.files.length;
  for (const file of files) {
    if (!(await transcribeFile(model, file, command, bar).catch(reportFailure))) succeeded = false;
  }
  await model.close();
  return succeeded;
}
