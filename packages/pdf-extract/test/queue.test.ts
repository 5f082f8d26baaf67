import { fileURLToPath } from 'node:url';
import { extract } from '@nif/pdf-extract';
import { connectQueue } from '@nif/pdf-extract/queue';
import { testQueue } from '../../core/testing/queue-suite.ts';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const file = path('../examples/files/report.pdf');
const options = { pages: [2] };

testQueue({
  connectQueue,
  script: path('../dist/pdf-extract/src/cli.js'),
  flags: [],
  file,
  options,
  direct: () => extract(file, options),
  unknownFormat: 'UNSUPPORTED_FORMAT',
});
