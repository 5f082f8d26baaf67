// Each function makes an empty project under `scratch` and installs one thing into it.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../lib/paths.mjs';
import { fail, outputOf, run } from '../lib/process.ts';
import { userEnvironment } from './isolation.ts';

function emptyProject(scratch: string, fields: object = {}): string {
  const project = mkdtempSync(join(scratch, 'project-'));
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, ...fields }));
  return project;
}

/** Returns the project's folder. */
export function installTarball(client: 'npm' | 'pnpm', tarball: string, scratch: string): string {
  const cwd = emptyProject(scratch);
  run(client, ['add', tarball, '--loglevel=error'], { cwd, env: userEnvironment({ rust: false }) });
  return cwd;
}

/** Returns the project's folder. */
export function installFromGit(name: string, scratch: string): string {
  const commit =
    outputOf('git', ['rev-parse', 'HEAD'])?.trim() ?? fail('This is not a git checkout.');
  const url = `git+${pathToFileURL(root)}#${commit}&path:packages/${name}`;
  const cwd = emptyProject(scratch, { pnpm: { onlyBuiltDependencies: [`@nif/${name}@${url}`] } });
  run('pnpm', ['add', url], { cwd, env: userEnvironment({ rust: true }) });
  return cwd;
}

/** Returns the path of a `node` of that major version. */
export function installNode(major: number, scratch: string): string {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const cwd = emptyProject(scratch);
  run('npm', ['add', `node@${major}`, '--loglevel=error'], {
    cwd,
    env: userEnvironment({ rust: false }),
  });
  return join(
    cwd,
    'node_modules',
    'node',
    'bin',
    process.platform === 'win32' ? 'node.exe' : 'node',
  );
}
