// The entry of every `npm run` command. It gets the pinned pnpm, installs the workspace, and hands
// over to `commands/<name>.ts`. Nothing is installed when it starts, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { buildCache, root } from './lib/paths.mjs';

/** These need the benchmark's peers, which are large. */
const WITH_PEERS = ['bench', 'lint'];

/**
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
function run(command, args) {
  // On Windows npm and pnpm are batch files, which only a shell starts.
  const shell = process.platform === 'win32' && command !== process.execPath;
  const words = shell ? args.map((arg) => `"${arg}"`) : args;
  const { status, error } = spawnSync(command, words, { cwd: root, stdio: 'inherit', shell });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(
    `Node 20.19 or later is needed, and this is ${process.version}. Try: nvm install 22`,
  );
  process.exit(1);
}

/** @type {string} */
const pnpm = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).packageManager;
const pnpmHome = join(buildCache, pnpm.replace('@', '-'));
const pnpmBin = join(pnpmHome, 'node_modules', '.bin');
if (!existsSync(join(pnpmBin, 'pnpm'))) {
  console.log(`Getting ${pnpm}`);
  run('npm', [
    'install',
    '--prefix',
    pnpmHome,
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
    pnpm,
  ]);
}
process.env.PATH = [pnpmBin, join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
process.env.TURBO_TELEMETRY_DISABLED = '1';

const [command = '', ...args] = process.argv.slice(2);
if (command === 'pnpm') {
  run('pnpm', args);
} else {
  const filter = WITH_PEERS.includes(command) ? [] : ['--filter', '!@nif/bench'];
  const quiet = existsSync(join(root, 'node_modules')) ? ['--loglevel=error'] : [];
  run('pnpm', ['install', '--frozen-lockfile', ...filter, ...quiet]);
  run(process.execPath, ['--import', 'tsx', join('scripts', 'commands', `${command}.ts`), ...args]);
}
