import { testExamples } from '../../core/testing/examples.ts';

testExamples(import.meta.url, {
  pages: ['collections', 'keys', 'threads'].map((guide) => `../../docs/sorted-set/${guide}.md`),
});
