#!/usr/bin/env node
import { EXIT_FAILED, runCommand } from '../../core/src/command.ts';
import { run } from './cli/commands.ts';

runCommand('nif-kv', async (args) => {
  if (!(await run(args))) process.exitCode = EXIT_FAILED;
});
