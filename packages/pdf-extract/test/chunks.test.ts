import { extract, toChunks } from '@nif/pdf-extract';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure, REPORT } from './support/files.ts';

const paragraph = (text, page = 1) => ({ type: 'paragraph', text, page });
const heading = (level, text) => ({ type: 'heading', level, text, page: 1 });
const table = (lines, heads) => ({
  type: 'table',
  page: 1,
  text: lines.map((cells) => cells.join('\t')).join('\n'),
  rows: lines.map((cells, row) =>
    cells.map((text) => ({ text, rowSpan: 1, colSpan: 1, header: row < heads })),
  ),
});
const textsOf = (blocks, options) => toChunks({ blocks }, options).map(({ text }) => text);

test('a chunk knows its headings, pages and boxes', async () => {
  const result = await extract(REPORT, { blocks: true });
  const chunks = toChunks(result, { maxChars: 1000 });
  expect(chunks).toMatchObject([
    {
      headings: ['Harbour survey'],
      pages: [1],
      text: expect.stringContaining('that draw more than'),
    },
    {
      headings: ['Harbour survey', 'Depths'],
      pages: [2],
      text: expect.stringMatching(/^Depths\n\nBerth\t/),
    },
  ]);
  expect(chunks.flatMap(({ boxes }) => boxes)).toEqual(
    result.blocks.map(({ page, box }) => ({ page, ...box })),
  );
});

test('a heading stays with its text, which is cut at a sentence', () => {
  const blocks = [
    heading(1, 'Tides'),
    heading(2, 'Springs'),
    paragraph('They run high. They run fast too.'),
    paragraph('End', 2),
  ];
  expect(toChunks({ blocks }, { maxChars: 35 })).toEqual([
    {
      text: 'Tides\n\nSprings\n\nThey run high.',
      headings: ['Tides', 'Springs'],
      pages: [1],
      boxes: [],
    },
    { text: 'They run fast too.\n\nEnd', headings: ['Tides', 'Springs'], pages: [1, 2], boxes: [] },
  ]);
});

test('a split table repeats its head', () => {
  const lines = [
    ['Berth', 'Fee'],
    ['', 'a day'],
    ['North', '10'],
    ['South', '12'],
    ['East', '9'],
  ];
  expect(textsOf([table(lines, 2)], { maxChars: 34 })).toEqual([
    'Berth\tFee\n\ta day\nNorth\t10\nSouth\t12',
    'Berth\tFee\n\ta day\nEast\t9',
  ]);
});

test('no chunk is too long and no text is lost, by any measure', () => {
  const word = fc.constantFrom('a', 'tide.', 'harbour,', '港口。', '👨‍👩‍👧', 'x'.repeat(40), '\n');
  const text = fc.array(word, { maxLength: 30 }).map((words) => words.join(' '));
  const row = fc.array(fc.constantFrom('1', 'long cell of words'), { minLength: 1, maxLength: 4 });
  const block = fc.oneof(
    text.map((words) => paragraph(words)),
    fc.tuple(fc.integer({ min: 1, max: 3 }), text).map(([level, words]) => heading(level, words)),
    fc.array(row, { minLength: 1 }).map((rows) => table([['H', 'H'], ...rows], 1)),
  );
  const measures = [undefined, (words) => words.split(/\s+/).length, Buffer.byteLength];
  const said = (texts) => texts.join('').replace(/[\sH]/g, '');
  const property = fc.property(
    fc.array(block),
    fc.integer({ min: 4, max: 120 }),
    fc.constantFrom(...measures),
    (blocks, maxChars, measure) => {
      const texts = textsOf(blocks, { maxChars, measure });
      expect(
        texts.filter((each) => (measure?.(each) ?? each.length) > maxChars || !each.isWellFormed()),
      ).toEqual([]);
      expect(said(texts)).toBe(said(blocks.map((each) => each.text)));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('what cannot be chunked is refused', () => {
  const blocks = [paragraph('🎉')];
  for (const [result, options, message] of [
    [{ content: '' }, { maxChars: 9 }, /blocks: true/],
    [{ blocks }, {}, /maxChars/],
    [{ blocks }, { maxChars: 1 }, /too small/],
    [{ blocks }, { maxChars: 9, measure: async () => 1 }, /measure/],
  ]) {
    expect(() => toChunks(result, options)).toThrow(
      expect.objectContaining(failure('INVALID_REQUEST', message)),
    );
  }
});
