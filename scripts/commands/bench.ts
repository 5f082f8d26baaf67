// npm run bench [-- PACKAGE... --quick --only GROUP --publish]
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { select } from '../lib/packages.ts';
import { buildCache, root } from '../lib/paths.mjs';
import { attempt, fail, run } from '../lib/process.ts';
import { turbo } from '../lib/turbo.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, only: { type: 'string' }, publish: { type: 'boolean' } },
});
const names = select(positionals);
const compiled = join(root, 'bench', 'dist');
const entry = (name: string): string => join(compiled, 'bench', 'src', name);

turbo(['build'], names);
rmSync(compiled, { recursive: true, force: true });
// Checking types is left to lint, since it needs all five packages built.
run('tsc', ['--project', 'bench', '--noCheck']);

const isTrial = values.quick || (values.only && !values.publish);
const docs = isTrial ? join(compiled, 'trial') : join(root, 'docs');
mkdirSync(join(docs, 'benchmarks'), { recursive: true });

const failed = names.filter((name, index) => {
  console.log(`\n━━━ @nif/${name} (${index + 1} of ${names.length}) ━━━`);
  return !attempt(process.execPath, [
    ...['--expose-gc', '--max-old-space-size=8192', entry('run-suite.js'), name],
    ...['--cache', join(buildCache, 'bench'), '--out', join(docs, 'benchmarks', `${name}.json`)],
    ...(values.quick ? ['--quick'] : []),
    ...(values.only ? ['--only', values.only] : []),
  ]);
});
run(process.execPath, [entry('write-report.js'), docs, ...select([])]);
if (failed.length > 0) fail(`These suites failed: ${failed.join(', ')}`);
