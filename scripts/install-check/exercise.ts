import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findSnippets, toCheckedScript } from '../../packages/core/testing/snippets.ts';
import { manifestOf, packageDirectory } from '../lib/packages.ts';
import { outputOf } from '../lib/process.ts';
import { runIsolated } from './isolation.ts';

const CHECKS = `
const assert = process.getBuiltinModule('node:assert/strict');
const __equal = (actual, expected) => (expected instanceof RegExp ? assert.match : assert.deepEqual)(actual, expected);
const __throws = (attempt, code) => assert.rejects(attempt, { code });
`;

/** Runs the installed README's first example from `import` and `require`, and the package's command. */
export function exercise(name: string, project: string, nodes: string[]): void {
  const installed = join(project, 'node_modules', '@nif', name);
  const [{ code }] = findSnippets(readFileSync(join(installed, 'README.md'), 'utf8'));
  const scripts = {
    'example.mjs': CHECKS + toCheckedScript(code, 'import'),
    'example.cjs': `${CHECKS}(async () => {\n${toCheckedScript(code, 'require')}})();`,
  };
  const samples = join(packageDirectory(name), 'examples', 'files');
  const freshFolder = (): string => {
    const folder = mkdtempSync(join(project, 'run-'));
    if (existsSync(samples)) cpSync(samples, folder, { recursive: true });
    return folder;
  };

  for (const node of nodes) {
    for (const [file, text] of Object.entries(scripts)) {
      const folder = freshFolder();
      writeFileSync(join(folder, file), text);
      runIsolated(folder, node, [file]);
    }
    console.log(`  the first example runs on Node ${outputOf(node, ['--version'])?.trim()}`);
  }
  for (const command of Object.keys(manifestOf(name).bin ?? {})) {
    runIsolated(
      freshFolder(),
      join(project, 'node_modules', '.bin', command),
      readdirSync(samples),
    );
    console.log(`  ${command} runs`);
  }
}
