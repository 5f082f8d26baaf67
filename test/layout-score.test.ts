import { expect, test } from 'vitest';
import { scoreCells } from '../bench/src/suites/pdf-extract/score/cells.ts';
import { scorePage } from '../bench/src/suites/pdf-extract/score/pages.ts';

const PIPES = '| a | b |\n|---|---|\n| c | d |';

test('a table scores the same with pipes and as HTML, and loses by each edit', () => {
  const html = '<table><tr><th>a</th><th>b</th></tr><tr><td>c</td><td>d</td></tr></table>';
  expect(scorePage(html, PIPES)).toEqual({ order: 1, tables: 1, headings: undefined });
  expect(scorePage(html, PIPES.replace('d', 'x')).tables).toBeCloseTo(6 / 7);
  expect(scorePage(html, 'a b c d').tables).toBe(0);
});

test('order counts the common subsequence, and headings ignore their levels', () => {
  expect(scorePage('abcd', 'cdab').order).toBe(0.5);
  expect(scorePage('# A\ntext\n# B', '### A\ntext').headings).toBe(0.75);
});

test('cells count by their neighbours', () => {
  const cell = (text, row, column) =>
    `<cell start-row="${row}" start-col="${column}"><content>${text}</content></cell>`;
  const truth = `<region>${cell('a', 0, 0)}${cell('b', 0, 1)}${cell('c', 1, 0)}${cell('D.', 1, 1)}</region>`;
  expect(scoreCells(truth, PIPES)).toEqual({ precision: 1, recall: 1 });
  expect(scoreCells(truth, '| a | b |\n|---|---|\n| c d | |')).toEqual({
    precision: 0.5,
    recall: 0.25,
  });
});
