import { CLEAR_LINE, misuse, print, report, versionOf } from '../../../core/src/command.ts';
import { createExtractor, extractMany, type Outcome } from '../index.ts';
import { type Format, HELP, parseArguments, withFlags } from './arguments.ts';

const COMMAND = 'nif-extract';

function render(
  format: Format,
  files: string[],
  index: number,
  { result, error }: Outcome,
): string {
  const file = files[index];
  const many = files.length > 1;
  if (!format.startsWith('json')) {
    if (error) return '';
    const heading = many
      ? `${index > 0 ? '\n' : ''}==> ${file} <==\n${format === 'markdown' ? '\n' : ''}`
      : '';
    return `${heading}${result.content}${result.content.endsWith('\n') ? '' : '\n'}`;
  }
  const record = error
    ? { file, error: { code: error.code, message: error.message } }
    : { file, ...result };
  if (format === 'jsonl') return `${JSON.stringify(record)}\n`;
  const json = JSON.stringify(record, null, 2);
  if (!many) return `${json}\n`;
  return `${index === 0 ? '[\n' : ''}${json}${index === files.length - 1 ? '\n]' : ','}\n`;
}

/** Runs the command, and says whether every file was read. */
export async function runExtractCommand(args: string[]): Promise<boolean> {
  const { files, format, options, progress, quiet, help, version } = parseArguments(args);
  if (help || version) {
    await print(help ? HELP : `${versionOf('pdf-extract')}\n`);
    return true;
  }
  if (files.length === 0) {
    if (process.stdin.isTTY) throw misuse('give a file, or pipe one in');
    files.push('-');
  }

  const { stderr } = process;
  const counting = !quiet && (progress || (files.length > 1 && stderr.isTTY));
  // Only a child process can be stopped at any point, so that the command ends when it should.
  const read =
    options.timeoutMs === undefined
      ? extractMany
      : createExtractor({ workers: options.concurrency }).extractMany;
  let done = 0;
  let failed = 0;
  for await (const outcome of read(
    files.map((file) => (file === '-' ? process.stdin : file)),
    options,
  )) {
    const { result, error } = outcome;
    if (counting && stderr.isTTY) stderr.write(CLEAR_LINE);
    await print(render(format, files, done, outcome));
    if (error) {
      failed++;
      report(COMMAND, `${files[done]}: ${error.code}: ${withFlags(error.message)}`);
    } else if (!format.startsWith('json') && !quiet) {
      for (const { message } of result.warnings)
        report(COMMAND, `${files[done]}: warning: ${withFlags(message)}`);
    }
    done++;
    if (counting) {
      const stays = !stderr.isTTY || done === files.length;
      stderr.write(
        `${done}/${files.length} files${failed ? `, ${failed} failed` : ''}${stays ? '\n' : ''}`,
      );
    }
  }
  return failed === 0;
}
