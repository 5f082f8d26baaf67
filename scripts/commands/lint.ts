// npm run lint
import { checkChangesets } from '../lib/changesets.ts';
import { PACKAGES } from '../lib/packages.ts';
import { run } from '../lib/process.ts';
import { turbo } from '../lib/turbo.ts';

checkChangesets();
run('biome', ['ci', '--error-on-warnings']);
run('cargo', ['fmt', '--all', '--check']);
// The bindings' types come from the build, and examples and benchmarks import the built packages.
turbo(['build', 'lint:rust'], ['core', ...PACKAGES]);
run('tsc', ['--project', 'tsconfig.json']);
run('tsc', ['--project', 'packages/pdf-extract/examples/upload/public']);
