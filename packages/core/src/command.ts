// What every command-line tool does alike: flags, output, and how it ends.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { messageOf, NifError } from './errors.ts';

export const EXIT_FAILED = 1;
export const EXIT_MISUSED = 2;
export const CLEAR_LINE = '\r\x1b[K';

type Flags = NonNullable<ParseArgsConfig['options']>;

/** The error for a wrong command line. */
export function misuse(message: string, cause?: unknown): NifError {
  return new NifError('INVALID_REQUEST', message, cause === undefined ? undefined : { cause });
}

export function parseFlags<Known extends Flags>(
  args: string[],
  options: Known,
): ReturnType<typeof parseArgs<{ options: Known; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (cause) {
    throw misuse(messageOf(cause), cause);
  }
}

/** The value of a flag that holds a whole number, if it was given. */
export function wholeNumber(flag: string, text: string | undefined, least = 1): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text)) && Number(text) >= least) {
    return Number(text);
  }
  const range = least === 1 ? 'above 0' : `of at least ${least}`;
  throw misuse(`--${flag} must be a whole number ${range}, received '${text}'`);
}

/** The version of the package that this copy of `core` is compiled into. */
export function versionOf(name: string): string {
  return createRequire(import.meta.url)(`@nif/${name}/package.json`).version;
}

/** Users' data could hold escape codes, which a terminal would obey. */
export function printable(text: string, stream: NodeJS.WriteStream): string {
  return stream.isTTY ? text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd') : text;
}

/** Writes to standard output, and waits if the reader is slow. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(printable(text, process.stdout))) await once(process.stdout, 'drain');
}

/** Writes a message to standard error, in place of any line of progress. */
export function report(command: string, message: string): void {
  const { stderr } = process;
  stderr.write(`${stderr.isTTY ? CLEAR_LINE : ''}${command}: ${printable(message, stderr)}\n`);
}

/** Resolves at the first signal. A second one finds no listener, and so ends the process at once. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      resolve();
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}

/** Runs a tool. If `main` throws `INVALID_REQUEST` the exit status is 2, and for other errors 1. */
export function runCommand(command: string, main: (args: string[]) => Promise<void>): void {
  // A reader such as `head` may leave early, and that is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    report(command, `could not write the output: ${error.message}`);
    process.exit(EXIT_FAILED);
  });
  main(process.argv.slice(2)).catch((error: unknown) => {
    const code = error instanceof NifError ? error.code : undefined;
    const misused = code === 'INVALID_REQUEST';
    const hint = misused ? `\nSee ${command} --help.` : code ? ` [${code}]` : '';
    report(command, messageOf(error) + hint);
    process.exitCode = misused ? EXIT_MISUSED : EXIT_FAILED;
  });
}
