#!/usr/bin/env node
import { EXIT_FAILED, print, runCommand, versionOf } from '../../core/src/command.ts';
import { HELP, parseCommand } from './cli/arguments.ts';

runCommand('nif-whisper', async (args) => {
  if (args[0] === 'worker') {
    const { runWorkerCommand } = await import('./queue/worker-command.ts');
    return runWorkerCommand(args.slice(1));
  }
  if (args[0] === 'serve') {
    const { runServeCommand } = await import('./cli/serve-command.ts');
    return runServeCommand(args.slice(1));
  }
  const command = parseCommand(args);
  if (command === 'help') return print(`${HELP}\n`);
  if (command === 'version') return print(`${versionOf('whisper')}\n`);
  const succeeded = command.live
    ? await (await import('./cli/live-command.ts')).runLiveCommand(command)
    : await (await import('./cli/files-command.ts')).runFilesCommand(command);
  if (!succeeded) process.exitCode = EXIT_FAILED;
});
