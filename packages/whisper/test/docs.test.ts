import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { testExamples } from '../../core/testing/examples.ts';
import { queueForExamples } from '../../core/testing/queue-suite.ts';
import { TINY } from './support/fixtures.ts';
import { serve } from './support/server.ts';
import { CLI, PACKAGE } from './support/suite.ts';

const GUIDES = '../../docs/whisper';
const SERVER = '127.0.0.1:8000';
const queue = queueForExamples(CLI, ['--model', TINY, '--threads', '1']);

testExamples(import.meta.url, {
  ...queue,
  pages: readdirSync(join(PACKAGE, GUIDES))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${GUIDES}/${name}`),
  async replace(code) {
    if (!code.includes(SERVER)) return queue.replace(code);
    return { [SERVER]: new URL((await serve(['--model', TINY])).url).host };
  },
});
