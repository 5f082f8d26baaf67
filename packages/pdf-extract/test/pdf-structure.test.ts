import { extract, extractPages } from '@nif/pdf-extract';
import { describe, expect, test } from 'vitest';
import { collect, textOf } from './support/files.ts';
import { at, down, makePdf, sized } from './support/pdf.ts';

const LINES = [
  'We sounded the harbour at low water on three calm mornings,',
  'and found that the main channel has kept its depth since the',
  'last survey.',
];
const BODY = LINES.join(' ');
const body = (top, x = 72) => down(x, LINES, top).join('');
const fonts = `/F3 << /Subtype /Type1 /BaseFont /Helvetica-Oblique >>
  /F4 << /Subtype /Type1 /BaseFont /Courier >>`;

const markdown = (pages, parts = {}) =>
  textOf(makePdf(pages, { fonts, ...parts }), { format: 'markdown' });
const blocksOf = async (pages, parts = {}) =>
  (await extract(makePdf(pages, { fonts, ...parts }), { blocks: true })).blocks;
const typesOf = async (pages) => (await blocksOf(pages)).map(({ type }) => type);

describe('headings', () => {
  test('have levels by their type, and then by their numbers', async () => {
    const page =
      sized(20, 72, 700, 'Survey') +
      at(72, 660, '1 Depths', 'F2') +
      body(640) +
      at(72, 590, '1.1 North wall', 'F2') +
      body(570) +
      at(72, 520, 'Thanks', 'F2') +
      body(500);
    expect(await markdown([page])).toBe(
      `# Survey\n\n## 1 Depths\n\n${BODY}\n\n### 1.1 North wall\n\n${BODY}\n\n## Thanks\n\n${BODY}`,
    );
  });

  test('keep their level on a page that is read alone, in a long document', async () => {
    const section = (size, index) => sized(size, 72, 600, `Part ${'abc'[index % 3]}`) + body(570);
    const pages = Array.from({ length: 40 }, (_, index) => section(index % 5 ? 13 : 18, index));
    const read = (page) => textOf(makePdf(pages), { format: 'markdown', pages: [page] });
    expect([await read(6), await read(39)]).toEqual([
      `# Part c\n\n${BODY}`,
      `## Part c\n\n${BODY}`,
    ]);
  });

  test('a bold caption and a bold sentence are none', async () => {
    const page =
      body(700) +
      at(72, 640, 'Table 2. Depths at the wall', 'F2') +
      at(72, 610, 'Do not enter the harbour when the red flag is up.', 'F2') +
      body(580);
    expect(await typesOf([page])).toEqual(['paragraph', 'caption', 'paragraph', 'paragraph']);
  });

  test('come from the tags of a tagged file, whatever they look like', async () => {
    const marked = (id, content) => `/P << /MCID ${id} >> BDC ${content} EMC `;
    const content = marked(0, at(72, 600, 'Tides')) + marked(1, body(580)) + marked(2, body(520));
    const objects = [
      '<< /ParentTree << /Nums [7 [11 0 R 12 0 R 13 0 R]] >> /RoleMap << /Rubric /H3 >> >>',
      '<< /S /Rubric /P 10 0 R >>',
      '<< /S /P /P 10 0 R >>',
      '<< /S /P /P 14 0 R >>',
      '<< /S /BlockQuote /P 10 0 R >>',
    ];
    const parts = { objects, catalog: '/StructTreeRoot 10 0 R' };
    expect(await markdown([{ content, entries: '/StructParents 7' }], parts)).toBe(
      `### Tides\n\n${BODY}\n\n> ${BODY}`,
    );
  });
});

describe('paragraphs', () => {
  test('start at an indent, and keep the breaks of an address', async () => {
    const page =
      body(700) +
      at(90, 664, 'The ferry turns at the end of the north wall, where the silt') +
      at(72, 652, 'is deepest.') +
      down(72, ['Harbour Office', 'Quay Street, by the old lighthouse', 'Kiel'], 620).join('');
    expect((await blocksOf([page])).map(({ text }) => text)).toEqual([
      BODY,
      'The ferry turns at the end of the north wall, where the silt is deepest.',
      'Harbour Office\nQuay Street, by the old lighthouse\nKiel',
    ]);
  });

  test('run on in the next column, past a footnote', async () => {
    const left = [
      'The tide sets hard across the mouth of',
      'the harbour and can carry a small ves-',
    ];
    const right = ['sel on to the end of the north wall in a', 'very short time indeed.'];
    const page =
      at(72, 400, left[0]).replace('ET', '/F1 6 Tf 4 Ts (1) Tj 0 Ts ET') +
      at(72, 388, left[1]) +
      sized(5, 72, 203, '1') +
      sized(8, 76, 200, 'At springs.') +
      down(320, right, 400).join('');
    expect(await markdown([page])).toMatch(
      /^The tide .* of\[\^1\] the harbour .* small vessel on to .* indeed\.\n\n\[\^1\]: At springs\.$/,
    );
  });

  test('have their emphasis, code and links', async () => {
    const words = [
      ['F1', 'Keep '],
      ['F2', 'well'],
      ['F1', ' clear of the '],
      ['F3', 'Curlew'],
      ['F1', ' and run '],
      ['F4', 'tides'],
      ['F1', ' before you sail'],
    ];
    const shown = words.map(([font, text]) => `/${font} 10 Tf (${text}) Tj`).join(' ');
    const entries = `/Annots [<< /Subtype /Link /Rect [70 595 96 612]
      /A << /URI (https://example.com/) >> >>]`;
    expect(await markdown([{ content: `BT 72 600 Td ${shown} ET`, entries }])).toBe(
      '[Keep](https://example.com/) **well** clear of the *Curlew* and run `tides` before you sail',
    );
  });

  test('of code keep their indents and blank lines', async () => {
    const code =
      at(72, 640, 'if (low) {', 'F4') +
      at(84, 628, 'wait();', 'F4') +
      at(84, 604, 'sail();', 'F4') +
      at(72, 592, '}', 'F4');
    expect(await markdown([body(700) + code])).toBe(
      `${BODY}\n\n\`\`\`\nif (low) {\n  wait();\n\n  sail();\n}\n\`\`\``,
    );
  });
});

test('lists nest, with bullets that are characters or shapes', async () => {
  const dot = (x, y) => `${x} ${y + 2} 3 3 re f `;
  const page =
    body(700) +
    at(72, 650, '1. Call the office') +
    at(92, 638, '\x95 on channel twelve') +
    dot(112, 626) +
    at(122, 626, 'twice if need be') +
    at(72, 614, '2. Make fast');
  expect(await markdown([page])).toBe(
    `${BODY}\n\n1. Call the office\n   - on channel twelve\n     - twice if need be\n2. Make fast`,
  );
});

describe('running heads and feet', () => {
  const page = (index) =>
    sized(8, 300, 40, `${index + 1}`) +
    body(600) +
    sized(8, 72, 750, index < 20 ? 'Harbour survey' : `Appendix ${'ABCD'[index % 4]}`);
  const pdf = makePdf(Array.from({ length: 24 }, (_, index) => page(index)));

  test('are first and last, and can be left out', async () => {
    const { blocks } = await extract(pdf, { blocks: true, pages: [24] });
    expect(blocks.map(({ type, text }) => [type, text])).toEqual([
      ['header', 'Appendix D'],
      ['paragraph', BODY],
      ['footer', '24'],
    ]);
    const pages = await collect(extractPages(pdf, { format: 'markdown' }));
    expect(new Set(pages.map(({ text }) => text))).toEqual(new Set([BODY]));
  });

  test('asking for blocks does not change the text', async () => {
    expect(await textOf(pdf, { blocks: true })).toBe(await textOf(pdf));
  });

  test('the first line of a lone page is kept, and so is a title that two slides share', async () => {
    expect(await markdown([at(72, 760, 'Invoice 2041') + body(700)])).toContain('Invoice 2041');
    const slides = ['Tides', 'Tides', 'Fees', 'Fuel', 'Berths'].map(
      (title) => sized(24, 72, 740, title) + body(600),
    );
    expect((await markdown(slides)).match(/^# /gm)).toHaveLength(5);
  });
});

test('a total at the foot of each page is no running foot', async () => {
  const pages = ['1,250.00', '980.50', '12.75'].map(
    (sum) => body(700) + at(72, 80, 'Carried forward') + at(400, 80, sum),
  );
  expect((await markdown(pages)).match(/Carried forward/g)).toHaveLength(3);
});

describe('boxes', () => {
  const picture = 'q 100 0 0 50 200 300 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q ';
  test.each([
    [0, [400, 600], { x: 100, y: 350, width: 100, height: 50 }],
    [90, [600, 400], { x: 200, y: 100, width: 50, height: 100 }],
    [180, [400, 600], { x: 200, y: 200, width: 100, height: 50 }],
    [270, [600, 400], { x: 350, y: 200, width: 50, height: 100 }],
  ])('are on the cropped page as it is shown at %i degrees', async (degrees, size, box) => {
    const entries = `/Rotate ${degrees} /CropBox [100 100 500 700]`;
    const pdf = makePdf([{ content: picture + at(200, 280, 'Figure 1. The quay'), entries }]);
    const { blocks, pages } = await extract(pdf, { blocks: true });
    expect([pages[0].width, pages[0].height]).toEqual(size);
    expect(blocks.map(({ type }) => type)).toEqual(['figure', 'caption']);
    expect(blocks[0].box).toEqual(box);
  });
});

test('what is drawn late is read where it stands', async () => {
  const page =
    at(72, 40, 'Printed in Kiel') +
    at(72, 640, 'These are included:') +
    at(72, 590, 'Fuel is sold at the wall.') +
    down(90, ['Fresh water', 'Shore power'], 622).join('') +
    sized(18, 72, 680, 'Fees');
  expect((await textOf(makePdf([page]))).split(/\n+/)).toEqual([
    'Fees',
    'These are included:',
    'Fresh water',
    'Shore power',
    'Fuel is sold at the wall.',
    'Printed in Kiel',
  ]);
});
