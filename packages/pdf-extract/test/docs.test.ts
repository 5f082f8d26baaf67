import { testExamples } from '../../core/testing/examples.ts';
import { queueForExamples } from '../../core/testing/queue-suite.ts';
import { COMMAND } from './support/files.ts';

testExamples(import.meta.url, queueForExamples(COMMAND, []));
