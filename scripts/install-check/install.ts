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

/** Installs a runtime from its makers' package on npm, and returns the path of its program. */
function installRuntime(spec: string, program: string[], scratch: string): string {
  const cwd = emptyProject(scratch);
  run('npm', ['add', spec, '--loglevel=error'], { cwd, env: userEnvironment({ rust: false }) });
  return join(cwd, 'node_modules', ...program);
}

/** Returns the command of a Node of that major version. */
export function installNode(major: number, scratch: string): string[] {
  if (process.versions.node.startsWith(`${major}.`)) return [process.execPath];
  const program = ['node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node'];
  return [installRuntime(`node@${major}`, program, scratch)];
}

/** Returns the commands that run a script on Bun and on Deno. */
export function installOtherRuntimes(scratch: string): string[][] {
  return [
    [installRuntime('bun@1', ['.bin', 'bun'], scratch)],
    [installRuntime('deno@2', ['.bin', 'deno'], scratch), 'run', '--allow-all'],
  ];
}
