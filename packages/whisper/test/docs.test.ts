import { testExamples } from '../../core/testing/examples.ts';
import { queueForExamples } from '../../core/testing/queue-suite.ts';
import { TINY } from './support/fixtures.ts';
import { CLI } from './support/suite.ts';

testExamples(import.meta.url, queueForExamples(CLI, ['--model', TINY, '--threads', '1']));
