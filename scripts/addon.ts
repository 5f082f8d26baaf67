// Builds, tests or lints the crate of the package in the working folder.
//
// Every cargo call names one crate. Asking for the whole workspace would merge the features of all
// dependencies, and cargo would compile CTranslate2 again for the merged set.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { configureCargo, featureFlags, targetDirectory, targetTriple } from './lib/cargo.ts';
import { addonConfig, PLATFORM, packageDirectory } from './lib/packages.ts';
import { root } from './lib/paths.mjs';
import { fail, run } from './lib/process.ts';
import { fetchWheel, shipWheel } from './lib/wheels.ts';

const JOB_TYPE = 'export interface Job<T> { readonly result: Promise<T>; cancel(): void }\n';

const name = basename(process.cwd());
const { crate, wheels } = addonConfig(name);
const [action, ...extra] = process.argv.slice(2);
const cargoFlags = ['--release', '--package', crate, ...featureFlags(name)];

function build(): void {
  const staging = mkdtempSync(join(targetDirectory, 'staging-'));
  process.on('exit', () => rmSync(staging, { recursive: true, force: true }));
  run('napi', [
    ...['build', '--release', '--no-js', '--no-const-enum', '--dts', 'binding.d.ts'],
    ...['--manifest-path', join(root, 'crates', name, 'Cargo.toml'), '--package', crate],
    ...['--target', targetTriple()],
    ...['--target-dir', targetDirectory, '--output-dir', staging, ...featureFlags(name)],
  ]);

  // A fresh folder: no old file is left to ship, and no running process sees its library change.
  const native = join(packageDirectory(name), 'native');
  rmSync(native, { recursive: true, force: true });
  cpSync(join(staging, 'index.node'), join(native, `${name}.${PLATFORM}.node`));
  const types = readFileSync(join(staging, 'binding.d.ts'), 'utf8');
  writeFileSync(join(native, 'binding.d.ts'), types + JOB_TYPE);
  for (const wheel of wheels) shipWheel(wheel, native);
}

for (const wheel of wheels) await fetchWheel(wheel);
configureCargo();
if (action === 'build') build();
else if (action === 'test') run('cargo', ['test', ...cargoFlags, ...extra]);
else if (action === 'lint')
  run('cargo', ['clippy', ...cargoFlags, '--all-targets', '--', '-D', 'warnings']);
else fail('Usage: addon.ts build | test | lint');
