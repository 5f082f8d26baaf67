import { extract } from '@nif/pdf-extract';
import { describe, expect, test } from 'vitest';
import { ENGINES, failure, fixture, has, runScript, textOf } from './support/files.ts';
import { at, makePdf } from './support/pdf.ts';

const SCAN = fixture('scan.pdf');
const WORDS = 'The tide turns at noon';

test.each(ENGINES)('a scanned page is a warning on the %s engine', async (engine) => {
  const { pages, warnings } = await extract(SCAN, { engine });
  expect(pages.map(({ text }) => text)).toEqual(['A typed page', '']);
  expect(warnings).toEqual([{ code: 'NO_TEXT', page: 2, message: expect.stringMatching(/ocr/) }]);
});

test('a scan with only a stamp of text on it is a warning too', async () => {
  const picture = 'q 612 0 0 792 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q ';
  expect(await extract(makePdf([picture + at(500, 20, 'Copy 17')]))).toMatchObject({
    content: 'Copy 17',
    warnings: [{ code: 'NO_TEXT', page: 1 }],
  });
});

test('without Tesseract, the error says how to install it', () => {
  const { stdout } = runScript(
    `import { extract } from '@nif/pdf-extract';
     await extract(${JSON.stringify(SCAN)}, { ocr: true }).catch((e) => console.log(e.code, e.message));`,
    { env: { PATH: fixture('') } },
  );
  expect(stdout).toMatch(/^OCR_UNAVAILABLE .*apt-get install tesseract-ocr/);
});

describe.skipIf(!has('tesseract'))('with Tesseract', () => {
  test('scanned pages are read, and typed ones keep their own text', async () => {
    expect(await extract(SCAN, { ocr: true })).toMatchObject({
      content: `A typed page\n\n${WORDS}`,
      warnings: [],
    });
  });

  test('a picture is read', async () => {
    expect(await textOf(fixture('scan.png'), { ocr: { languages: ['eng'] } })).toBe(WORDS);
  });

  test.each([
    ['scan-sideways.png', { width: 200, height: 600 }, { x: 25, y: 110 }],
    ['scan-photo.jpg', { width: 600, height: 200 }, { x: 40, y: 25 }],
  ])(
    '%s is read the right way up, and its box is where it is shown',
    async (name, size, corner) => {
      const { content, pages, blocks } = await extract(fixture(name), { ocr: true, blocks: true });
      expect(content).toBe(WORDS);
      expect(pages[0]).toMatchObject(size);
      expect(Math.hypot(blocks[0].box.x - corner.x, blocks[0].box.y - corner.y)).toBeLessThan(20);
    },
  );

  test('each page of a TIFF is read, an upside-down one too, into blocks', async () => {
    const options = { ocr: true, blocks: true, format: 'markdown' };
    const { pages, blocks, metadata } = await extract(fixture('scan-pages.tiff'), options);
    expect(metadata.pageCount).toBe(2);
    expect(pages).toEqual([
      { number: 1, text: WORDS, width: 300, height: 100 },
      {
        number: 2,
        text: expect.stringMatching(/^#+ Harbour notice\n\nThe main .* last survey, but silt/),
        width: 450,
        height: 200,
      },
    ]);
    const types = blocks.map(({ type }) => type);
    expect(types).toEqual(['paragraph', 'heading', 'paragraph', 'listItem', 'listItem']);
    expect(blocks[1].box.y).toBeGreaterThan(150);
  });

  test('force reads what a page shows, in place of a wrong text layer', async () => {
    const content = `/Span << /ActualText (wrong) >> BDC ${at(10, 25, WORDS)} EMC`;
    const pdf = makePdf([{ content, entries: '/MediaBox [0 0 200 60]' }]);
    expect(await textOf(pdf, { ocr: true })).toBe('wrong');
    expect(await textOf(pdf, { ocr: { force: true } })).toBe(WORDS);
  });

  test('a language that is not installed is named', async () => {
    await expect(extract(SCAN, { ocr: { languages: ['eng', 'zzz'] } })).rejects.toMatchObject(
      failure('OCR_UNAVAILABLE', /tesseract-ocr-zzz/),
    );
  });
});
