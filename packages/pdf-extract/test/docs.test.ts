import { readdirSync } from 'node:fs';
import { testExamples } from '../../core/testing/examples.ts';
import { queueForExamples } from '../../core/testing/queue-suite.ts';
import { COMMAND } from './support/files.ts';

const GUIDES = '../../docs/pdf-extract';
const pages = readdirSync(GUIDES).map((name) => `${GUIDES}/${name}`);

testExamples(import.meta.url, { ...queueForExamples(COMMAND, []), pages });
