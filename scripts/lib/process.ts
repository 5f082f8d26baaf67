import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { root } from './paths.mjs';

/** Ends the script with a message for the user, and no stack trace. */
export function fail(message: string): never {
  console.error(`\n${message}`);
  process.exit(1);
}

function spawn(
  command: string,
  args: string[],
  options: SpawnSyncOptions,
): ReturnType<typeof spawnSync> {
  // On Windows the tools from npm are batch files, which only a shell starts.
  const shell = process.platform === 'win32' && command !== process.execPath;
  const words = shell ? args.map((arg) => `"${arg}"`) : args;
  return spawnSync(command, words, { cwd: root, shell, maxBuffer: 1 << 28, ...options });
}

/** Runs a command with its output on the terminal, and says whether it succeeded. */
export function attempt(command: string, args: string[], options: SpawnSyncOptions = {}): boolean {
  const { status, error } = spawn(command, args, { stdio: 'inherit', ...options });
  if (error) console.error(error.message);
  return status === 0;
}

/** Runs a command with its output on the terminal, and ends the script if it fails. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): void {
  if (!attempt(command, args, options)) fail(`Failed: ${[command, ...args].join(' ')}`);
}

/** What a command prints, or `undefined` if it is missing or fails. */
export function outputOf(
  command: string,
  args: string[],
  options: SpawnSyncOptions = {},
): string | undefined {
  const { status, stdout } = spawn(command, args, options);
  return status === 0 ? String(stdout) : undefined;
}
