import { createExtractor, extract, extractMany, extractPages } from '@nif/pdf-extract';
import { expect, onTestFinished, test } from 'vitest';
import { collect, fixture, REPORT } from './support/files.ts';
import { at, makePdf } from './support/pdf.ts';

const cell = (text, more) => ({ text, rowSpan: 1, colSpan: 1, header: false, ...more });

test('a call without the option has no blocks and no sizes', async () => {
  const result = await extract(REPORT);
  expect(Object.keys(result).join()).toBe(
    'content,metadata,pages,mimeType,engine,warnings,outline,links,formFields',
  );
  expect(Object.keys(result.pages[0])).toEqual(['number', 'text']);
});

test('blocks come in reading order, with boxes inside their pages', async () => {
  const { blocks, pages } = await extract(REPORT, { blocks: true });
  expect(blocks[0]).toMatchObject({ type: 'heading', level: 1, text: 'Harbour survey', page: 1 });
  expect(blocks.at(-1)).toMatchObject({ type: 'table', page: 2 });
  expect(blocks.at(-1).rows.slice(0, 2)).toEqual([
    ['Berth', 'Depth', 'Bottom'].map((text) => cell(text, { header: true })),
    ['North wall', '2.1 m', 'Silt'].map((text) => cell(text)),
  ]);
  for (const { box, page } of blocks) {
    expect(Math.min(box.x, box.y, box.width, box.height)).toBeGreaterThan(0);
    expect(box.x + box.width).toBeLessThan(pages[page - 1].width);
    expect(box.y + box.height).toBeLessThan(pages[page - 1].height);
  }
});

test('a box is measured on the page as it is shown', async () => {
  const entries = '/CropBox [100 200 400 700] /Rotate 90';
  const { blocks, pages } = await extract(makePdf([{ content: at(150, 600, 'Turned'), entries }]), {
    blocks: true,
  });
  expect(pages[0]).toMatchObject({ width: 500, height: 300 });
  const { x, y, width, height } = blocks[0].box;
  expect([x < 400 && x + width > 405, Math.round(y), height > 2 * width]).toEqual([true, 50, true]);
});

test('every way of calling gives the same', async () => {
  const options = { blocks: true, format: 'markdown' };
  const expected = await extract(REPORT, options);
  const extractor = createExtractor({ workers: 1 });
  onTestFinished(() => extractor.close());
  expect(await extractor.extract(REPORT, options)).toEqual(expected);
  expect((await collect(extractMany([REPORT], options)))[0].result).toEqual(expected);
  const pages = await collect(extractPages(REPORT, options));
  expect(pages).toMatchObject(expected.pages);
  expect(pages.flatMap((page) => page.blocks)).toEqual(expected.blocks);
});

test('a format with no geometry has no boxes', async () => {
  const { blocks, pages } = await extract(fixture('notice.docx'), { blocks: true });
  expect(blocks.map(({ type }) => type)).toContain('table');
  expect(blocks.filter((block) => 'box' in block)).toEqual([]);
  expect(Object.keys(pages[0])).toEqual(['number', 'text']);
});

test('running heads and page numbers stay in text and go from Markdown, unless you say', async () => {
  const body = (page) =>
    Array.from({ length: 12 }, (_, i) =>
      at(72, 680 - 12 * i, `Line ${i} of the part that is ${'very '.repeat(page)}long`),
    ).join('');
  const pdf = makePdf(
    [1, 2, 3, 4].map((page) => at(72, 760, 'Annual report') + body(page) + at(300, 30, `${page}`)),
  );
  const heads = async (options) =>
    (await extract(pdf, options)).content.split('Annual report').length - 1;
  expect(await heads({})).toBe(4);
  expect(await heads({ headersAndFooters: false })).toBe(0);
  expect(await heads({ format: 'markdown' })).toBe(0);
  expect(await heads({ format: 'markdown', headersAndFooters: true })).toBe(4);
  const { blocks } = await extract(pdf, { blocks: true, pages: [3] });
  expect([blocks[0].type, blocks.at(-1).type]).toEqual(['header', 'footer']);
});

test('a table that crosses many batches arrives whole, and maxChars cuts it between rows', async () => {
  const rows = Array.from({ length: 8000 }, (_, i) => `<tr><td>${i}<td><td>row ${i}`);
  const html = Buffer.from(`<!doctype html><table>${rows.join('')}</table><p>After`);
  const { blocks, content } = await extract(html, { blocks: true });
  expect(blocks.map(({ text }) => text).join('\n\n')).toBe(content);
  expect(blocks[0].rows).toHaveLength(8000);
  expect(blocks[0].rows[7999]).toEqual([cell('7999'), cell(''), cell('row 7999')]);

  const cut = await extract(html, { blocks: true, maxChars: 20 });
  expect(cut.blocks).toMatchObject([{ text: '0\t\trow 0\n1\t\trow 1', rows: { length: 2 } }]);
  expect(cut.content).toHaveLength(20);
});
