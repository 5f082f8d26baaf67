import { testExamples } from '../../core/testing/examples.ts';

testExamples(import.meta.url);
