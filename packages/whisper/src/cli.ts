#!/usr/bin/env node
import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { messageOf, NifError } from '../../core/src/errors.ts';
import { type Command, type Format, HELP, parseCommand } from './cli/arguments.ts';
import { ProgressBar } from './cli/progress-bar.ts';
import type { LoadProgress, Transcription, WhisperModel } from './index.ts';
import { toSrt, toText, toVtt } from './subtitles/writers.ts';

const EXIT_FAILED = 1;
const EXIT_USAGE = 2;

function render(file: string, result: Transcription, format: Format, command: Command): string {
  if (format === 'json') return `${JSON.stringify({ file, ...result })}\n`;
  if (format === 'txt') return toText(result);
  return (format === 'srt' ? toSrt : toVtt)(result, command.subtitles);
}

function showLoading(bar: ProgressBar, { stage, loaded, total }: LoadProgress): void {
  if (stage === 'download')
    bar.show(`Downloading the model (${Math.round(total / 1e6)} MB)`, loaded / total);
  else bar.show(stage === 'wait' ? 'Waiting for another process' : 'Converting the model');
}

async function transcribeFile(
  model: WhisperModel,
  file: string,
  command: Command,
  bar: ProgressBar,
): Promise<void> {
  const label = file === '-' ? 'Standard input' : file;
  bar.show(label, 0);
  const result = await model.transcribe(file === '-' ? await buffer(process.stdin) : file, {
    ...command.transcribe,
    onProgress: ({ position, duration }) =>
      duration
        ? bar.show(label, position / duration)
        : bar.show(label, undefined, `${Math.round(position)} s`),
  });
  bar.clear();
  for (const warning of result.warnings) console.error(`nif-whisper: ${label}: ${warning}`);
  for (const { format, path } of command.outputs(file)) {
    const text = render(file, result, format, command);
    if (path === undefined) process.stdout.write(text);
    else writeFileSync(path, text);
  }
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

function fail(error: unknown, status: number): void {
  const code = error instanceof NifError ? ` [${error.code}]` : '';
  console.error(`nif-whisper: ${messageOf(error)}${code}`);
  process.exitCode = status;
}

async function run(command: Command): Promise<void> {
  // Before a model is downloaded for nothing.
  const missing = command.files.filter((file) => file !== '-' && !existsSync(file));
  for (const file of missing) fail(`cannot open ${file}: there is no such file`, EXIT_FAILED);
  const files = command.files.filter((file) => !missing.includes(file));
  if (files.length === 0) return;
  for (const { path } of files.flatMap(command.outputs)) if (path) prepareOutput(path);

  const { loadModel } = await import('./index.ts');
  const bar = new ProgressBar(command.quiet);
  const onProgress = (progress: LoadProgress): void => showLoading(bar, progress);
  const model = await loadModel(command.model, { ...command.load, onProgress }).finally(() =>
    bar.clear(),
  );
  for (const file of files) {
    await transcribeFile(model, file, command, bar).catch((error) => {
      bar.clear();
      fail(error, EXIT_FAILED);
    });
  }
  await model.close();
}

async function main(args: string[]): Promise<void> {
  if (args[0] === 'worker') {
    const { runWorkerCommand } = await import('./queue/worker-command.ts');
    return runWorkerCommand(args.slice(1));
  }
  let command: ReturnType<typeof parseCommand>;
  try {
    command = parseCommand(args);
  } catch (error) {
    return fail(`${messageOf(error)}\nRun "nif-whisper --help" for the options.`, EXIT_USAGE);
  }
  if (command === 'help') console.log(HELP);
  else if (command === 'version')
    console.log(createRequire(import.meta.url)('@nif/whisper/package.json').version);
  else await run(command);
}

// The reader has what it wants, as with "| head".
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(error, EXIT_FAILED);
  process.exit();
});
main(process.argv.slice(2)).catch((error) => fail(error, EXIT_FAILED));
