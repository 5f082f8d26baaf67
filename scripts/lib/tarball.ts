import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { manifestOf, PLATFORM, packageDirectory } from './packages.ts';
import { root } from './paths.mjs';
import { run } from './process.ts';

export function tarballName(name: string, platform: string = PLATFORM): string {
  return `nif-${name}-${manifestOf(name).version}-${platform}.tgz`;
}

/** Builds and packs a package into `release/`, and returns the tarball's path. */
export function pack(name: string): string {
  mkdirSync(join(root, 'release'), { recursive: true });
  const tarball = join(root, 'release', tarballName(name));
  run('pnpm', ['pack', '--out', tarball], { cwd: packageDirectory(name) });
  console.log(`Packed ${tarball} (${(statSync(tarball).size / 1e6).toFixed(1)} MB)`);
  return tarball;
}
