// npm run test:install [-- PACKAGE... --git --runtimes]
//
// Installs each package alone, as a user would, and runs it. `--git` also installs the last commit
// through a git URL, and `--runtimes` also runs it on Bun and Deno.
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { checkContents } from '../install-check/contents.ts';
import { exercise } from '../install-check/exercise.ts';
import {
  installFromGit,
  installNode,
  installOtherRuntimes,
  installTarball,
} from '../install-check/install.ts';
import { select } from '../lib/packages.ts';
import { pack } from '../lib/tarball.ts';

const NODE_MAJORS = [20, 22, 24];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { git: { type: 'boolean' }, runtimes: { type: 'boolean' } },
});
const names = select(positionals);
const scratch = mkdtempSync(join(tmpdir(), 'nif-install-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const runtimes = NODE_MAJORS.map((major) => installNode(major, scratch));
if (values.runtimes) runtimes.push(...installOtherRuntimes(scratch));
for (const name of names) {
  const packed = pack(name);
  const tarball = join(scratch, basename(packed));
  copyFileSync(packed, tarball);
  checkContents(name, tarball);

  console.log(`\n@nif/${name}, tarball with npm`);
  exercise(name, installTarball('npm', tarball, scratch), runtimes);
  console.log(`@nif/${name}, tarball with pnpm`);
  exercise(name, installTarball('pnpm', tarball, scratch), [[process.execPath]]);
  if (values.git) {
    console.log(`@nif/${name}, git URL with pnpm`);
    exercise(name, installFromGit(name, scratch), [[process.execPath]]);
  }
}
console.log('\nEvery package installs and runs.');
