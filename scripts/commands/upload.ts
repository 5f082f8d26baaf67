// npm run upload
import { join } from 'node:path';
import { packageDirectory } from '../lib/packages.ts';
import { run } from '../lib/process.ts';
import { turbo } from '../lib/turbo.ts';

turbo(['build'], ['pdf-extract']);
const server = join(packageDirectory('pdf-extract'), 'examples', 'upload', 'server.ts');
run(process.execPath, ['--import', 'tsx', server, ...process.argv.slice(2)]);
