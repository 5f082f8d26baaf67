// Runs a package's documentation as tests. In `test/docs.test.ts`:
//
//   testExamples(import.meta.url);
//
// Each example runs alone, in a temporary folder that holds a copy of `examples/files`. See
// `snippets.ts` for what counts as an example and how its results are checked.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { findSnippets, toCheckedScript } from './snippets.ts';

export interface ExampleOptions {
  /** Text to swap before each example runs, such as a Redis URL for that of the test's server. */
  replace?: (code: string) => Record<string, string> | Promise<Record<string, string>>;
  /** Says that an example cannot run on this machine. */
  skip?: (code: string) => boolean;
  /** Pages to run beside the README, relative to the package. */
  pages?: string[];
}

/** Pages on several packages. Each package runs the examples there that import it. */
const SHARED_PAGES = ['../../README.md', '../../docs/scaling-out.md'];

/** Declares one test for each example of the package that `testFile`, a module URL, belongs to. */
export function testExamples(testFile: string, options: ExampleOptions = {}): void {
  const directory = fileURLToPath(new URL('..', testFile));
  const sources = readdirSync(join(directory, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join('src', file));

  const imported = new RegExp(`'@nif/${basename(directory)}['/]`);

  describe('documentation', () => {
    for (const file of new Set([
      'README.md',
      ...SHARED_PAGES,
      ...(options.pages ?? []),
      ...sources,
    ])) {
      const inSource = file.endsWith('.ts');
      for (const { code, line } of findSnippets(readFileSync(join(directory, file), 'utf8'))) {
        if (SHARED_PAGES.includes(file) && !imported.test(code)) continue;
        test.skipIf(options.skip?.(code))(`${file}:${line}`, async () => {
          const swaps = Object.entries((await options.replace?.(code)) ?? {});
          const swapped = swaps.reduce((text, [from, to]) => text.replaceAll(from, to), code);
          // Something else may be listening on Redis's usual port, and no test may reach it.
          expect(swapped, 'give the example a server of its own').not.toContain('localhost:6379');
          await inScratchFolder(directory, () => execute(swapped, directory, inSource));
        });
      }
    }
  });
}

async function inScratchFolder(directory: string, work: () => Promise<void>): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'nif-example-'));
  const files = join(directory, 'examples', 'files');
  if (existsSync(files)) cpSync(files, scratch, { recursive: true });
  const previous = process.cwd();
  process.chdir(scratch);
  try {
    await work();
  } finally {
    process.chdir(previous);
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function execute(code: string, directory: string, withExports: boolean): Promise<void> {
  const require = createRequire(join(directory, 'package.json'));
  const exported = withExports ? require(require('./package.json').name) : {};
  const quiet = { ...console, log() {} };
  const script = compileFunction(`return (async () => {\n${toCheckedScript(code)}\n})();`, [], {
    contextExtensions: [{ ...exported, exports: {}, require, console: quiet, __equal, __throws }],
  });
  await script();
}

function __equal(actual: unknown, expected: unknown): void {
  if (expected instanceof RegExp) expect(actual).toMatch(expected);
  else expect(actual).toEqual(expected);
}

async function __throws(attempt: () => Promise<unknown>, code: string): Promise<void> {
  await expect(attempt()).rejects.toMatchObject({ name: 'NifError', code });
}
