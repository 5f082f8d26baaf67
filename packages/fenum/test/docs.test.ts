import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { testExamples } from '../../core/testing/examples.ts';

testExamples(import.meta.url, {
  pages: ['records', 'numbers', 'chains'].map((guide) => `../../docs/fenum/${guide}.md`),
});

test('types follow the input, with no casts', () => {
  const file = fileURLToPath(new URL('support/usage.ts', import.meta.url));
  const program = ts.createProgram([file], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
  });
  const problems = program.getSemanticDiagnostics(program.getSourceFile(file)).map((problem) => {
    const { line } = problem.file.getLineAndCharacterOfPosition(problem.start);
    return `line ${line + 1}: ${ts.flattenDiagnosticMessageText(problem.messageText, ' ')}`;
  });
  expect(problems).toEqual([]);
});
