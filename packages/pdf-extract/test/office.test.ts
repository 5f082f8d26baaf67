// Files as Office programs write them. word.test.ts and sheets.test.ts go into the details.
import { readFileSync } from 'node:fs';
import { extract } from '@nif/pdf-extract';
import { describe, expect, test } from 'vitest';
import { codesOf, failure, fixture, hasTika } from './support/files.ts';
import { pptx } from './support/packages.ts';
import { blocksOf, load, markdown, plain } from './support/reading.ts';

const OPENING = 'Dredging starts on Monday 🎉 in Αθήνα and 東京.';
const [COMMENT, CHART, ROW] = ['Confirm the date', 'Arrivals by season', 'Fuel dock\t3.4 m'];
const withTika = (row) => (hasTika ? [row] : []);

describe('office files', () => {
  test.each([
    ['docx', /wordprocessingml/, [ROW, COMMENT, CHART, 'Harbour letterhead', 'E=mc^{2}']],
    ['odt', /opendocument\.text/, [ROW, COMMENT, CHART, 'Harbour letterhead', '{c} ^ {2}']],
    ...withTika(['doc', /msword/, [ROW, COMMENT, CHART, 'Harbour letterhead', 'E=mc']]),
    ['rtf', /rtf/, [ROW, COMMENT, CHART, 'Harbour letterhead']],
    ['epub', /epub/, [ROW]],
  ])('a %s with a comment, a chart and an equation', async (extension, type, phrases) => {
    const result = await extract(readFileSync(fixture(`notice.${extension}`)));
    expect(result).toMatchObject({
      mimeType: expect.stringMatching(type),
      metadata: { title: 'Notice to boats', authors: ['Harbour Office'] },
      warnings: [],
    });
    for (const phrase of [OPENING, ...phrases]) expect(result.content).toContain(phrase);
    expect(result.content).not.toMatch(/\ufffd|\.(unknown|png|wmf)/);
  });

  test('each slide is a page, with its notes, comments and charts', async () => {
    expect((await extract(fixture('slides.pptx'))).pages.map(({ text }) => text)).toEqual([
      'Season plan 🎉\nDredge the north wall\nE=mc^{2}\n\nMention the ferry\n\nAsk about the budget',
      `Berth\tDepth\n${ROW}\n\n${CHART}\n\tVisiting boats\nSpring\t12\nSummer\t87`,
    ]);
  });

  test('each sheet is a page, with values as they are shown', async () => {
    expect(await extract(fixture('fees.xlsx'))).toMatchObject({
      pages: [
        {
          text: 'Fees\n\nBerth\tFee\tDue\nFuel dock 🎉\t1,250.50\t2024-05-01\n\nIncludes water\n\nFees by berth',
        },
        { text: 'Notes\n\nPaid yearly' },
      ],
      warnings: [{ code: 'SKIPPED_CONTENT', message: expect.stringContaining('Drafts') }],
    });
  });

  test('each slide of an ODP file is a page, with no text from its master', async () => {
    expect(await extract(fixture('slides.odp'))).toMatchObject({
      pages: [
        {
          text: 'Season plan 🎉\nDredge the north wall\n\nMention the ferry\n\nAsk about the budget',
        },
        { text: `Berth\tDepth\n${ROW}\n\n${CHART}\n\tVisiting boats\nSpring\t12\nSummer\t87` },
      ],
      metadata: { title: 'Season plan', authors: ['Harbour Office'] },
      warnings: [],
    });
  });

  test.runIf(hasTika)('so is each slide of a PPT file', async () => {
    expect((await extract(load('slides.ppt.gz'))).pages).toMatchObject([
      { text: expect.stringMatching(/^Season plan.*Mention the ferry/s) },
      { text: expect.stringMatching(/^Berth\tDepth.*Arrivals by season/s) },
    ]);
  });

  test.each([
    ['fees.ods', ['Fees', 'Notes'], ['SKIPPED_CONTENT']],
    ...withTika(['fees.xls', ['Fees', 'Drafts', 'Notes'], []]),
  ])('each sheet of %s is a page, with its comments and charts', async (name, sheets, codes) => {
    const result = await extract(fixture(name));
    expect(result.pages.map(({ text }) => text.split('\n')[0])).toEqual(sheets);
    expect(result.pages[0].text).toContain(
      'Fuel dock 🎉\t1,250.50\t2024-05-01\n\nIncludes water\n\nFees by berth',
    );
    expect(codesOf(result)).toEqual(codes);
  });

  test.each(['doc', 'odt', 'rtf', 'epub'])('the fast engine reads a %s too', async (extension) => {
    const result = await extract(fixture(`notice.${extension}`), { engine: 'fast' });
    expect(result).toMatchObject({ engine: 'fast', content: expect.stringContaining(OPENING) });
  });
});

describe('structure', () => {
  const GUIDE = `# Arriving

Call **before** you *enter*.

The limit is 5 μg in 10⁶ litres.

## Steps

1. Slow down
2. Tie up

The depths:

| Berth | Depth |
| --- | --- |
| Fuel dock | 3.4 m |

Welcome.`;
  // Only some of the programs mark the first row as a head.
  const headed = (text) => text.replace(/^\| +\| +\|\n(.*)\n(.*)/m, '$2\n$1');

  describe.each(['auto', 'fast'])('on the engine %s', (engine) => {
    test.each(['guide.docx.gz', 'guide.odt', 'guide.doc.gz', 'guide.rtf.gz'])(
      'of %s',
      async (name) => {
        expect(headed(await markdown(load(name), { engine }))).toBe(GUIDE);
      },
    );

    test.each(['doc', 'odt'])('tick boxes and choices of a %s', async (extension) => {
      expect(await plain(load(`choices.${extension}.gz`), { engine })).toBe(
        '☒ Paid ☐ Late Motor, with a tender aft.',
      );
    });

    test('symbols and raised digits of a PPT file', async () => {
      expect(await plain(load('talk.ppt.gz'), { engine })).toContain('5 μg in 10⁶');
    });
  });

  test.each(['talk.pptx.gz', 'talk.odp.gz'])('of %s', async (name) => {
    expect(await markdown(load(name))).toMatch(/^# Water\n\n- Samples\n +- 5 μg in 10⁶$/);
  });

  test('a slide starts with its title, and keeps numbers and spans', async () => {
    const body = (...lines) =>
      `<p:txBody>${lines.map(([text, settings = '']) => `<a:p><a:pPr>${settings}</a:pPr><a:r><a:t>${text}</a:t></a:r></a:p>`).join('')}</p:txBody>`;
    const numbered = '<a:buAutoNum type="alphaLcParenR" startAt="2"/>';
    const file = pptx(`<p:sp><p:cNvPr/>${body(['One', numbered], ['Two', numbered])}</p:sp>
      <a:tbl><a:tr><a:tc gridSpan="2">${body(['Wide'])}</a:tc><a:tc hMerge="1"/></a:tr>
      <a:tr><a:tc/><a:tc>${body(['x'])}</a:tc></a:tr></a:tbl>
      <p:sp><p:cNvPr/><p:ph type="title"/>${body(['Plan'])}</p:sp>`);
    expect(await plain(file)).toBe('Plan\nb) One\nc) Two\n\nWide\n\tx');
    expect((await blocksOf(file)).at(-1).rows[0]).toMatchObject([{ colSpan: 2 }]);
  });
});

describe('encrypted files', () => {
  test.each(['sealed-2007.docx', 'sealed-2013.docx', 'sealed.doc', 'sealed.xls', 'sealed.odt'])(
    '%s takes a password, with the codes of a PDF',
    async (name) => {
      const open = (password) => plain(load(name), { password });
      await expect(open()).rejects.toMatchObject(failure('PASSWORD_REQUIRED'));
      await expect(open('sesame')).rejects.toMatchObject(failure('WRONG_PASSWORD'));
      expect(await open('sésame')).toContain('The tide turns at noon');
    },
  );

  test.each(['auto', 'fast'])('a PPT file takes one too, on the engine %s', async (engine) => {
    const open = (password) => plain(load('sealed.ppt.gz'), { password, engine });
    await expect(open('sesame')).rejects.toMatchObject(failure('WRONG_PASSWORD'));
    expect(await open('sésame')).toContain('Samples');
  });

  test.each([undefined, 'needless'])(
    'one with the default password opens with %s',
    async (password) => {
      expect(await plain(load('sealed-default.xlsx'), { password })).toContain(
        'The tide turns at noon',
      );
    },
  );
});

test.each(['auto', 'fast'])(
  'symbols and raised digits of an XLS file, on the engine %s',
  async (engine) => {
    const text = await plain(load('doses.xls.gz'), { engine });
    expect(text).toContain('5 μg\t10⁶ cells in H₂O →\tα');
    expect(text).toMatch(/x{9000} m²/);
    expect(text).not.toContain('μoses');
  },
);

test('a DOC file is read whatever the case of its stream names', async () => {
  const bytes = load('guide.doc.gz');
  const name = (text) => Buffer.from(text, 'utf16le');
  name('worddocument').copy(bytes, bytes.indexOf(name('WordDocument')));
  expect(await plain(bytes)).toContain('Arriving');
});

test.runIf(hasTika)('a sheet of Excel 3 is read', async () => {
  const record = (kind, ...bytes) => [kind & 255, kind >> 8, bytes.length, 0, ...bytes];
  const label = record(0x204, 0, 0, 0, 0, 0, 0, 4, 0, ...Buffer.from('Tide'));
  expect(await plain([...record(0x209, 0, 0, 0x10, 0, 0, 0), ...label, ...record(0x0a)])).toContain(
    'Tide',
  );
});
