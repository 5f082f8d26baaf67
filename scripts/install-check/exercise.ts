import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findSnippets, toCheckedScript } from '../../packages/core/testing/snippets.ts';
import { manifestOf, packageDirectory } from '../lib/packages.ts';
import { outputOf } from '../lib/process.ts';
import { runIsolated } from './isolation.ts';

const CHECKS = `
const assert = process.getBuiltinModule('node:assert/strict');
const __equal = (actual, expected) => (expected instanceof RegExp ? assert.match : assert.deepEqual)(actual, expected);
const __throws = (attempt, code) => assert.rejects(attempt, { code });
`;

/** What else must work wherever a package runs, in the form of an example. */
const MORE: Record<string, string> = {
  'pdf-extract': `
import { createExtractor as makePool } from '@nif/pdf-extract';
const pool = makePool({ workers: 1 });
(await pool.extract('minutes.odt')).content; // => /^Minutes/
(await pool.extract(new TextEncoder().encode('<!doctype html><p>One<p>Two'))).content; // => /^One\\n+Two/
await pool.close();
`,
};

const samplesOf = (name: string): string => join(packageDirectory(name), 'examples', 'files');

/** A new folder in `project`, with a copy of the package's sample files. */
function freshFolder(name: string, project: string): string {
  const folder = mkdtempSync(join(project, 'run-'));
  if (existsSync(samplesOf(name))) cpSync(samplesOf(name), folder, { recursive: true });
  return folder;
}

/** Has `execute` run the installed README's first example, from `import` and from `require`. */
export function runFirstExample(
  name: string,
  project: string,
  execute: (folder: string, file: string) => void,
): void {
  const installed = join(project, 'node_modules', '@nif', name);
  const [first] = findSnippets(readFileSync(join(installed, 'README.md'), 'utf8'));
  const more = MORE[name] ?? '';
  const scripts = {
    'example.mjs': CHECKS + toCheckedScript(first.code + more, 'import'),
    'example.cjs': `${CHECKS}(async () => {\n${toCheckedScript(first.code, 'require')}})();`,
  };
  for (const [file, text] of Object.entries(scripts)) {
    const folder = freshFolder(name, project);
    writeFileSync(join(folder, file), text);
    execute(folder, file);
  }
}

/** Runs the first example on each runtime, given as a command, and then the package's own command. */
export function exercise(name: string, project: string, runtimes: string[][]): void {
  for (const [runtime, ...flags] of runtimes) {
    runFirstExample(name, project, (folder, file) =>
      runIsolated(folder, runtime, [...flags, file]),
    );
    const [version] = /\d+\.\d+\.\d+/.exec(outputOf(runtime, ['--version']) ?? '') ?? [];
    console.log(`  the first example runs on ${basename(runtime)} ${version}`);
  }
  for (const command of Object.keys(manifestOf(name).bin ?? {})) {
    const args = existsSync(samplesOf(name)) ? readdirSync(samplesOf(name)) : ['--help'];
    runIsolated(freshFolder(name, project), join(project, 'node_modules', '.bin', command), args);
    console.log(`  ${command} runs`);
  }
}
