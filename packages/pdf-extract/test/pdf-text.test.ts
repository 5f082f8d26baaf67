import { extract } from '@nif/pdf-extract';
import { describe, expect, test } from 'vitest';
import { codesOf, fixture, REPORT, textOf } from './support/files.ts';
import { at, down, makePdf, sized, stream } from './support/pdf.ts';

const read = (content, parts) => textOf(makePdf([content], parts));
const flat = (text) => text.replace(/\s+/g, ' ');
/** The operators of several columns, a line of each in turn. */
const across = (...columns) =>
  columns[0].flatMap((_, row) => columns.map((column) => column[row] ?? '')).join('');
const prose = (name, count, more = '') =>
  Array.from({ length: count }, (_, row) => `the ${name} column runs ${more}on in line ${row}`);

describe('reading order', () => {
  test('a browser’s columns and table rows', async () => {
    const { pages } = await extract(REPORT);
    expect(pages[0].text).toContain('where the ferry turns. Boats that draw\nmore than two');
    expect(pages[1].text).toContain('Berth\tDepth\tBottom\nNorth wall\t2.1 m\tSilt\nFuel dock\t');
  });

  const [left, middle, right] = ['left', 'middle', 'right'].map((name) => prose(name, 10));
  test.each([
    ['one after another', [down(40, left), down(220, middle), down(410, right)].flat().join('')],
    ['from right to left', [down(410, right), down(220, middle), down(40, left)].flat().join('')],
    ['across the page', across(down(40, left), down(220, middle), down(410, right))],
    ['across, staggered', across(down(40, left), down(220, middle, 696), down(410, right, 692))],
  ])('columns that are drawn %s', async (_, content) => {
    expect(flat(await read(content))).toBe([...left, ...middle, ...right].join(' '));
  });

  test('a narrow column beside a wide one', async () => {
    const wide = prose('wide', 10, 'a very great deal further than the other, and ');
    const content = across(down(40, wide), down(410, right, 697));
    expect(flat(await read(content))).toBe([...wide, ...right].join(' '));
  });

  test('lines that are drawn from the bottom up', async () => {
    expect(await read(down(40, left).reverse().join(''))).toBe(left.join('\n'));
  });

  test('a table keeps its rows, whether it is drawn by row or by column', async () => {
    const cells = [
      down(72, ['Berth', 'North wall', 'Fuel dock']),
      down(200, ['Depth', '2.1', '3.4']),
      down(300, ['Fee', '1,250', '980']),
    ];
    const rows = 'Berth\tDepth\tFee\nNorth wall\t2.1\t1,250\nFuel dock\t3.4\t980';
    expect(await read(across(...cells))).toBe(rows);
    expect(await read(cells.flat().join(''))).toBe(rows);
  });

  test('words that are drawn after the rest of their paragraph go back into it', async () => {
    const rest = at(72, 700, 'Keep to the') + at(166.5, 700, 'channel') + at(72, 688, 'until');
    const late = at(125.5, 700, 'marked', 'F2').replace('Td', 'Td 108 Tz') + at(93, 688, 'May');
    expect(await read(`${rest}${at(72, 676, 'is over.')}${late}`)).toBe(
      'Keep to the marked channel\nuntil May\nis over.',
    );
  });

  test('and so do those that wrap in a justified paragraph', async () => {
    const rest =
      down(72, ['We sounded the harbour', 'in the spring at']).join('') +
      at(105, 676, 'and went home');
    const late = at(146, 688, 'low') + at(72, 676, 'water');
    expect(await read(rest + late)).toBe(
      'We sounded the harbour\nin the spring at low\nwater and went home',
    );
  });

  test('letters from a fallback font go into the holes that were left for them', async () => {
    const holed = 'BT /F1 10 Tf 72 700 Td [(Ti ) -278 (ng Vi ) -278 (t)] TJ ET ';
    expect(await read(holed + at(80.33, 700, 'ê', 'F2') + at(108.68, 700, 'ê', 'F2'))).toBe(
      'Tiêng Viêt',
    );
  });

  test('a drop capital that is drawn first starts its word', async () => {
    const capital = 'BT /F1 30 Tf 72 688 Td (T) Tj ET ';
    const body = down(91, ['he tide turns', 'at noon today']).join('');
    expect(await read(capital + at(72, 740, 'Tides') + body)).toBe(
      'Tides\n\nThe tide turns\nat noon today',
    );
  });

  test('values that are filled in afterwards follow their labels', async () => {
    const form = [down(72, ['Boat:', 'Home port:']), down(150, ['Curlew', 'Kiel'])];
    expect(await read(form.flat().join(''))).toBe('Boat:\tCurlew\nHome port:\tKiel');
  });

  test('a loose justified line is no table row, and a cell’s broken word stays in its cell', async () => {
    const loose = at(72, 700, 'one') + at(144.3, 700, 'two') + at(72, 688, 'three four five seven');
    expect(await read(loose)).toBe('one two\nthree four five seven');
    const cells = across(down(72, ['Silt', 'and mud']), down(200, ['to be re-', 'moved']));
    expect(await read(cells)).toBe('Silt\tto be re-\nand mud\tmoved');
  });

  test('a shadow is read once, behind a word or behind a paragraph', async () => {
    expect(await read(at(72, 700, 'Bold') + at(72.3, 700, 'Bold'))).toBe('Bold');
    expect(await read([...down(41, left, 699), ...down(40, left)].join(''))).toBe(left.join('\n'));
  });

  test.each([
    [90, '0 1 -1 0 792 0'],
    [180, '-1 0 0 -1 612 792'],
    [270, '0 -1 1 0 -200 700'],
  ])('a page that is turned by %i degrees', async (degrees, matrix) => {
    const content = `${matrix} cm ${across(down(40, left), down(220, middle))}`;
    const text = await read({ content, entries: `/Rotate ${degrees}` });
    expect(flat(text)).toBe([...left, ...middle].join(' '));
  });
});

describe('words', () => {
  test('gaps make spaces, and kerning does not', async () => {
    const shown = '[(A) 120 (V) -60 (A) -250 (T) 80 (o) -170 (be)] TJ';
    expect(await read(`BT /F1 10 Tf 72 700 Td ${shown} ET`)).toBe('AVA To be');
  });

  test('a space that is drawn somewhere else splits no word', async () => {
    expect(await read(at(72, 700, 'Butto') + at(0, 700, ' ') + at(95.4, 700, 'n'))).toBe('Button');
  });

  test.each([
    [['an inter-', 'national port'], 'an international\nport'],
    [['a well-', 'known port'], 'a well-known\nport'],
    [['the Franco-', 'German port'], 'the Franco-\nGerman port'],
    [['both pre-', 'and post-war'], 'both pre-\nand post-war'],
    [['deep-water and deep-', 'water ports'], 'deep-water and deep-water\nports'],
    [['pages 10-', '12'], 'pages 10-\n12'],
    [['a state-of-the-', 'art pump'], 'a state-of-the-art\npump'],
    [['a follow-', 'up visit'], 'a follow-up\nvisit'],
    [['two dual-', 'encoders'], 'two dual-encoders'],
    [['the light-', 'house keeper'], 'the lighthouse\nkeeper'],
    [['die Hafen-', 'meisterin kam'], 'die Hafenmeisterin\nkam'],
    [['at https://example.com/', 'tides/kiel today'], 'at https://example.com/tides/kiel\ntoday'],
  ])('the hyphen that ends a line in %j', async (lines, expected) => {
    expect(await read(down(72, lines).join(''))).toBe(expected);
  });

  test('a raised or lowered figure never fuses with the number before it', async () => {
    const small = (rise, text) => `/F1 7 Tf ${rise} Ts (${text}) Tj /F1 10 Tf 0 Ts`;
    const shown = `(10) Tj ${small(4, 6)} ( cells in H) Tj ${small(-2, 2)} (O) Tj`;
    expect(await read(`BT /F1 10 Tf 72 700 Td ${shown} ET`)).toBe('10⁶ cells in H₂O');
  });

  test('a raised mark that is drawn later goes back into its line', async () => {
    const line = 'BT /F1 10 Tf 72 700 Td [(Depth) -400 ( at noon)] TJ ET ';
    expect(await read(line + at(72, 688, 'was small') + sized(6, 99, 704, '2'))).toBe(
      'Depth² at noon\nwas small',
    );
  });

  test('the rule that TeX draws for an underscore is one', async () => {
    const content = `${at(72, 700, 'low')} 87.5 700 3.6 0.4 re f ${at(91.3, 700, 'tide')}`;
    expect(await read(content)).toBe('low_tide');
  });

  test('widely spaced letters are words, however short', async () => {
    expect(await read('BT /F1 10 Tf 3 Tc 72 700 Td (SPACED OUT A BIT) Tj ET')).toBe(
      'SPACED OUT A BIT',
    );
  });

  test.each([
    ['a plain TrueType font', '/Subtype /TrueType /FontDescriptor << /Flags 32 >>', '\xf1', 'æ'],
    ['a bitmap font of dvips', '/Subtype /Type3 /Encoding << /Differences [97 /CP] >>', 'a', 'a'],
  ])('%s has its customary encoding', async (_, font, code, expected) => {
    expect(await read(at(72, 700, code, 'F3'), { fonts: `/F3 << ${font} >>` })).toBe(expected);
  });

  test('a form may use the fonts of its page', async () => {
    const parts = {
      fonts: '/F3 << /Subtype /Type1 /Encoding << /Differences [1 /H /i] >> >>',
      objects: [stream(at(72, 700, '\x01\x02', 'F3'), '/Subtype /Form /Resources << >>')],
      resources: '/XObject << /X 10 0 R >>',
    };
    expect(await extract(makePdf(['/X Do'], parts))).toMatchObject({ content: 'Hi', warnings: [] });
  });

  test('a picture stands for the text that it states', async () => {
    const initial = '/Span << /ActualText (O) >> BDC 61 700 10 10 re f EMC ';
    expect(await read(initial + at(72, 700, 'nce upon'))).toBe('Once upon');
  });

  test('ligatures become letters, and accents join theirs', async () => {
    const fonts = `/F3 << /Subtype /Type1 /BaseFont /Helvetica
      /Encoding << /Differences [1 /fi /f_f_l /uniFB00 /acute /circumflex] >> >>`;
    const shown = '[(\\001ne ba\\002e o\\003 cafe) 556 (\\004) -300 (x) 530 (\\005)] TJ';
    expect(await read(`BT /F3 10 Tf 72 700 Td ${shown} ET`, { fonts })).toBe(
      'fine baffle off café x\u0302',
    );
  });

  test('small capitals and old-style digits are ordinary characters', async () => {
    const parts = {
      fonts: '/F3 << /Subtype /Type1 /ToUnicode 10 0 R >>',
      objects: [stream('3 beginbfchar <61> <F761> <62> <F734> <63> <F8FE> endbfchar')],
    };
    expect(await read(at(72, 700, 'abc', 'F3'), parts)).toBe('a4⎭');
  });

  test('the ligatures of a TeX bitmap font are told by their widths', async () => {
    const font = (ligature) => {
      const widths = Array(100).fill(50);
      [widths[28 - 28], widths[102 - 28], widths[105 - 28]] = [ligature, 31, 28];
      return `/F3 << /Subtype /Type3 /FontMatrix [0.01 0 0 0.01 0 0] /FirstChar 28
        /Widths [${widths.join(' ')}] /Encoding << /Differences [28 /a28] >> >>`;
    };
    const content = 'BT /F3 10 Tf 72 700 Td (\\034fty) Tj ET';
    expect(await read(content, { fonts: font(56) })).toBe('fifty');
    expect(await read(content, { fonts: font(40) })).toBe('\ufffdfty');
  });
});

describe('scripts', () => {
  test.each(['chromium', 'libreoffice'])('as %s prints them', async (producer) => {
    const lines = (await textOf(fixture(`scripts-${producer}.pdf`))).split('\n');
    const expected = [
      'صدر الكتاب (الطبعة الثانية) عام 2019 في بيروت.',
      'كَتَبَ الوَلَدُ',
      'שלום עולם, גרסה 3.14 של Node זמינה (בחינם) היום.',
      'The word שלום means peace.',
      'An efficient office workflow: naïve café, Ελληνικά, русский.',
      'Party 🎉 family 👨‍👩‍👧 done',
      '日本語の文章を正しく読み取る。',
      'SPACED OUT HEADING',
    ];
    expect(lines.slice(lines.indexOf(expected[0])).slice(0, 8)).toEqual(expected);
  });

  test('a line that is mostly Arabic reads from the right, on an English page too', async () => {
    const letters = '1 beginbfrange <61> <64> <0627> endbfrange';
    const parts = {
      fonts: '/F3 << /Subtype /Type1 /BaseFont /Helvetica /ToUnicode 10 0 R >>',
      objects: [stream(letters)],
    };
    const page = at(72, 700, 'An English page') + at(72, 688, 'XY ba %12 dba', 'F3');
    expect(await read(page, parts)).toBe('An English page\nابت 12% اب XY');
  });

  test('vertical Japanese, and CJK fonts that are not embedded', async () => {
    expect(await textOf(fixture('scripts-chromium.pdf'))).toContain(
      '春の朝、川を見た。\n夏の夜は星が多い。',
    );
    expect(await textOf(fixture('unembedded-cjk.pdf'))).toBe(
      '中文没有嵌入字体\n\n한국어 문서\n\n縦書きの一行目\nそして二行目',
    );
  });
});

describe('what is not plain page text', () => {
  test('form values are given as fields, and beside their labels', async () => {
    const { content, formFields, links } = await extract(fixture('form.pdf'));
    expect(formFields).toEqual([
      { page: 1, name: 'boat', type: 'text', value: 'Curlew' },
      { page: 1, name: 'insured', type: 'checkbox', value: true },
      { page: 1, name: 'berth', type: 'choice', value: 'North' },
      { page: 1, name: 'stay', type: 'radio', value: 'week' },
    ]);
    expect(content).toMatch(/Boat:\tCurlew\n.*Berth:\tNorth\n.*Check the mooring lines/s);
    expect(links).toEqual([{ page: 1, targetPage: 2 }]);
  });

  test('a choice shows its label, and a stamp its text', async () => {
    const entries = `/Annots [
      << /Subtype /Widget /FT /Ch /T (land) /V (NL) /Opt [[(NL) (Netherlands)]] /Rect [150 695 250 712] >>
      << /Subtype /Stamp /Rect [72 500 272 540] /AP << /N 10 0 R >> >>]`;
    const objects = [stream(at(5, 5, 'Approved'), '/Subtype /Form /BBox [0 0 100 20]')];
    expect(
      await extract(makePdf([{ content: at(72, 700, 'Flag'), entries }], { objects })),
    ).toMatchObject({
      content: 'Flag\tNetherlands\n\nApproved',
      formFields: [{ value: 'NL' }],
    });
  });

  const widget = (y, entries) =>
    `<< /Subtype /Widget /Rect [150 ${y - 4} 250 ${y + 12}] ${entries} >>`;
  test.each([
    ['a tick', '/FT /Btn /V /Yes /AS /Yes', '☒', true],
    ['no tick', '/FT /Btn /V /Off /AS /Off', '☐', false],
    ['a listed button', '/FT /Btn /Ff 32768 /V /1 /AS /1 /Opt [(Sail) (Oar)]', '☒ Oar', 'Oar'],
    ['a password', '/FT /Tx /Ff 8192 /V (secret)', '******', '******'],
    [
      'a formatted sum',
      '/FT /Tx /V (1250) /AA << /F << >> >> /AP << /N 10 0 R >>',
      '$1,250',
      '1250',
    ],
  ])('a field shows %s', async (_, field, shown, value) => {
    const objects = [stream(at(0, 4, '$1,250'), '/Subtype /Form /BBox [0 0 100 16]')];
    const page = { content: at(72, 700, 'Answer'), entries: `/Annots [${widget(700, field)}]` };
    expect(await extract(makePdf([page], { objects }))).toMatchObject({
      content: `Answer\t${shown}`,
      formFields: [{ value }],
    });
  });

  test('values stand beside their labels on a page that is turned', async () => {
    const content = `0 1 -1 0 612 0 cm ${at(72, 500, 'Name')}${at(72, 460, 'Port')}`;
    const field = (x, value) =>
      `<< /Subtype /Widget /FT /Tx /V (${value}) /Rect [${x} 130 ${x + 18} 300] >>`;
    const entries = `/Rotate 90 /Annots [${field(98, 'Ada')} ${field(138, 'Kiel')}]`;
    expect(flat(await read({ content, entries }))).toBe('Name Ada Port Kiel');
  });

  test('text that a clip or a form’s box cuts off is left out', async () => {
    const both = at(80, 650, 'Shown') + at(80, 500, 'Cut off');
    expect(await read(`q 72 600 200 100 re W n ${both} Q ${at(80, 400, 'After')}`)).toBe(
      'Shown\n\nAfter',
    );
    const objects = [stream(both, '/Subtype /Form /BBox [72 600 272 700]')];
    expect(await read('/X Do', { objects, resources: '/XObject << /X 10 0 R >>' })).toBe('Shown');
  });

  test('expressions about layers hide text and comments', async () => {
    const content = `/OC /A BDC ${at(72, 700, 'Draft')} EMC /OC /B BDC ${at(72, 700, 'Final')} EMC`;
    const entries = '/Annots [12 0 R]';
    const parts = {
      objects: [
        '<< /Type /OCG >>',
        '<< /Type /OCG >>',
        '<< /Subtype /Text /Contents (Aside) /OC 10 0 R >>',
      ],
      resources: `/Properties << /A << /VE [/And 11 0 R 10 0 R] >>
        /B << /VE [/Or 10 0 R [/Not 10 0 R]] >> >>`,
      catalog: '/OCProperties << /D << /OFF [10 0 R] >> >>',
    };
    expect(await read({ content, entries }, parts)).toBe('Final');
  });

  test('a hidden layer is left out, with a warning', async () => {
    const layer = (name, text) => `/OC /${name} BDC ${at(72, 700, text)} EMC `;
    const pdf = makePdf([layer('De', 'Hafen') + layer('En', 'Harbour'), layer('De', 'Alone')], {
      objects: ['<< /Type /OCG /Name (de) >>', '<< /Type /OCG /Name (en) >>'],
      resources: '/Properties << /De 10 0 R /En 11 0 R >>',
      catalog: '/OCProperties << /OCGs [10 0 R 11 0 R] /D << /OFF [10 0 R] >> >>',
    });
    expect(await extract(pdf)).toMatchObject({
      content: 'Harbour\n\nAlone',
      warnings: [{ code: 'SKIPPED_CONTENT', page: 1 }],
    });
  });

  test.each([
    ['no characters', ''],
    ['private characters', '/ToUnicode 10 0 R'],
  ])('a font that gives %s is a warning', async (_, map) => {
    const pdf = makePdf(['BT /F3 10 Tf 72 700 Td <000100020003> Tj ET'], {
      fonts: `/F3 << /Subtype /Type0 /Encoding /Identity-H /DescendantFonts [<< >>] ${map} >>`,
      objects: [stream('1 beginbfrange <0001> <0009> <E001> endbfrange')],
    });
    expect(codesOf(await extract(pdf))).toEqual(['UNMAPPED_TEXT']);
  });

  test('attached files are read, whether the document or a page holds them', async () => {
    const file = (name, id) => `<< /UF (${name}) /EF << /F ${id} 0 R >> >>`;
    const catalog = `/Names << /EmbeddedFiles << /Names [(a) ${file('tides.txt', 10)}] >> >>`;
    const entries = `/Annots [<< /Subtype /FileAttachment /FS ${file('fees.txt', 11)} >>]`;
    const objects = [stream('High water at noon'), stream('Twelve a night')];
    const page = { content: at(72, 700, 'Cover'), entries };
    expect(await extract(makePdf([page], { catalog, objects }))).toMatchObject({
      content: 'Cover\n\ntides.txt\n\nHigh water at noon\n\nfees.txt\n\nTwelve a night',
      attachments: [{ name: 'tides.txt' }, { name: 'fees.txt' }],
      warnings: [],
    });
  });
});
