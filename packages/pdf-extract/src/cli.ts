#!/usr/bin/env node
import { messageOf, NifError } from '../../core/src/errors.ts';
import { runExtractCommand } from './cli/extract-command.ts';

const FAILED = 1;
const MISUSED = 2;

// A reader such as `head` may leave early, and that is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE')
    console.error(`nif-extract: could not write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : FAILED);
});

async function main(args: string[]): Promise<void> {
  if (args[0] === 'worker') {
    const { runWorkerCommand } = await import('./queue/worker-command.ts');
    return runWorkerCommand(args.slice(1));
  }
  if (!(await runExtractCommand(args))) process.exitCode = FAILED;
}

main(process.argv.slice(2)).catch((error: unknown) => {
  const misused = error instanceof NifError && error.code === 'INVALID_REQUEST';
  console.error(`nif-extract: ${messageOf(error)}${misused ? '\nSee nif-extract --help.' : ''}`);
  process.exitCode = misused ? MISUSED : FAILED;
});
