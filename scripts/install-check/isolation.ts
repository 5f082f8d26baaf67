// What a user's machine lacks: Rust, the checkout and the build cache.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { targetDirectory } from '../lib/cargo.ts';
import { buildCache, root } from '../lib/paths.mjs';
import { fail, outputOf, run } from '../lib/process.ts';

/** The environment of a shell that npm did not start. */
export function userEnvironment({ rust }: { rust: boolean }): NodeJS.ProcessEnv {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([key]) =>
        !/^(npm_(?!config_registry)|INIT_CWD$|NODE_PATH$|LD_LIBRARY_PATH$|PATH$)/i.test(key),
    ),
  );
  const hasCargo = (folder: string): boolean =>
    ['cargo', 'cargo.exe'].some((file) => existsSync(join(folder, file)));
  // A system folder may hold cargo beside the shell, and then has to stay.
  const keeps = (folder: string): boolean =>
    rust || !hasCargo(folder) || existsSync(join(folder, 'sh'));
  const folders = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.startsWith(root) && keeps(folder));
  return { ...env, PATH: folders.join(delimiter) };
}

const HIDDEN = [targetDirectory, buildCache, root];
const COVER =
  'n=$1; shift; while [ $n -gt 0 ]; do [ ! -d "$1" ] || mount -t tmpfs none "$1" || exit; shift; n=$((n-1)); done; exec "$@"';

/** Arguments for `unshare` that lay an empty folder over each hidden one, for one command only. */
const UNSHARE = [
  ...(process.getuid?.() === 0 ? [] : ['--map-root-user']),
  ...['--mount', 'sh', '-c', COVER, 'sh', `${HIDDEN.length}`, ...HIDDEN],
];
const canHide =
  outputOf('unshare', [...UNSHARE, 'test', '!', '-e', join(root, 'package.json')]) !== undefined;
if (!canHide) {
  const problem = 'This system has no mount namespaces, so the checkout stays within reach.';
  if (process.env.NIF_REQUIRE_ISOLATION) fail(problem);
  console.log(problem);
}

/** Runs a command in `project`, with no Rust, and with the checkout and the build cache hidden. */
export function runIsolated(project: string, command: string, args: string[]): void {
  const options = {
    cwd: project,
    env: userEnvironment({ rust: false }),
    stdio: ['ignore', 'ignore', 'inherit'] as ['ignore', 'ignore', 'inherit'],
  };
  if (canHide) run('unshare', [...UNSHARE, command, ...args], options);
  else run(command, args, options);
}
