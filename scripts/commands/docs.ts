// npm run docs. The site comes from the sources alone, so nothing is built first.
import { join } from 'node:path';
import { root } from '../lib/paths.mjs';
import { run } from '../lib/process.ts';

run(process.execPath, ['--import', 'tsx', join('node_modules', 'typedoc', 'bin', 'typedoc')]);
console.log(`Open ${join(root, 'site', 'index.html')}`);
