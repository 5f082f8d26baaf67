#!/usr/bin/env node
import { EXIT_FAILED, runCommand } from '../../core/src/command.ts';
import { runExtractCommand } from './cli/extract-command.ts';

runCommand('nif-extract', async (args) => {
  if (args[0] === 'worker') {
    const { runWorkerCommand } = await import('./queue/worker-command.ts');
    return runWorkerCommand(args.slice(1));
  }
  if (!(await runExtractCommand(args))) process.exitCode = EXIT_FAILED;
});
