// npm run cross [-- PACKAGE... --suites]
//
// On Linux x64: builds Linux arm64 tarballs and runs them under qemu, and type-checks the crates for
// macOS and Windows. `--suites` also runs the packages' vitest suites under qemu.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { setUpEmulator } from '../cross/emulator.ts';
import { settingsFor } from '../cross/toolchain.ts';
import { copySources } from '../cross/tree.ts';
import { checkTypes } from '../cross/typecheck.ts';
import { runFirstExample } from '../install-check/exercise.ts';
import { installTarball } from '../install-check/install.ts';
import { select, TRIPLES } from '../lib/packages.ts';
import { buildCache, root } from '../lib/paths.mjs';
import { fail, outputOf, run } from '../lib/process.ts';
import { tarballName } from '../lib/tarball.ts';

const TARGET = 'linux-arm64';
const TOOLS = ['aarch64-linux-gnu-g++', 'qemu-aarch64'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { suites: { type: 'boolean' } },
});
const names = select(positionals);
if (TOOLS.some((tool) => outputOf(tool, ['--version']) === undefined)) {
  fail('This needs Linux, and: sudo apt-get install g++-aarch64-linux-gnu qemu-user');
}
const settings = settingsFor(TRIPLES[TARGET]) ?? fail(`Run: rustup target add ${TRIPLES[TARGET]}`);

const home = join(buildCache, 'cross');
const tree = join(home, 'tree');
const env = { ...process.env, CARGO_TARGET_DIR: join(home, 'target') };
copySources(tree);
run('npm', ['run', 'tarballs', '--', ...names], {
  cwd: tree,
  env: {
    ...env,
    ...settings,
    NIF_TARGET: TARGET,
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER: 'aarch64-linux-gnu-gcc',
  },
});
const checked = checkTypes(names, tree, env);

const { node, preload } = setUpEmulator(join(home, 'node'));
const scratch = mkdtempSync(join(tmpdir(), 'nif-cross-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
mkdirSync(join(root, 'release'), { recursive: true });
for (const name of names) {
  console.log(`\n@nif/${name} on ${TARGET}, under qemu`);
  const tarball = join(root, 'release', tarballName(name, TARGET));
  copyFileSync(join(tree, 'release', tarballName(name, TARGET)), tarball);
  runFirstExample(name, installTarball('npm', tarball, scratch), (cwd, file) =>
    run(node, [file], { cwd }),
  );
  if (!values.suites) continue;
  // Vitest itself runs natively, and starts the processes that run the tests through qemu.
  const vitest = join(tree, 'node_modules', 'vitest', 'vitest.mjs');
  const flags = ['run', '--config', '../../vitest.shared.ts', '--root', '.'];
  run(process.execPath, ['--require', preload, vitest, ...flags], {
    cwd: join(tree, 'packages', name),
  });
}
console.log(`\n${TARGET}: built into release/, and ran ${names.join(', ')}\n${checked.join('\n')}`);
