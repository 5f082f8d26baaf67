import { describe, expect, test } from 'vitest';
import { codesOf, failure } from './support/files.ts';
import { cell, links, xlsx, zip } from './support/packages.ts';
import { blocksOf, markdown, plain, read } from './support/reading.ts';

const RELS = 'xl/_rels/sheet.xml.rels';
const cellsOf = async (file) => (await plain(file)).replace(/^Fees\n*/, '');

test.each([
  ['General', 0.30000000000000004, '0.3'],
  ['General', 123456789012, '123456789012'],
  ['#,##0.00', 1250.5, '1,250.50'],
  ['0.0%', 0.256, '25.6%'],
  ['00000', 501, '00501'],
  ['[$€-407] 0.00', 3, '€ 3.00'],
  ['0.00;[Red](0.00)', -2, '(2.00)'],
  ['0.00E+00', 12345, '1.23E+04'],
  ['0.0', 1e22, '10000000000000000000000'],
  ['dd/mm/yy', 45413, '2024-05-01'],
  ['m/d/yy h:mm', 45413.75, '2024-05-01 18:00:00'],
  ['h:mm AM/PM', 0.5, '12:00:00'],
  ['[h]:mm', 1.5, '36:00:00'],
])('with the format %s, %d is %s', async (code, value, shown) => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts>
    <cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`;
  expect(
    await cellsOf(xlsx(`<c r="A1" s="1"><v>${value}</v></c>`, { 'xl/styles.xml': styles })),
  ).toBe(shown);
});

test('strings keep their symbols and raised digits, and lose their escapes', async () => {
  const file = xlsx(
    '<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="b"><v>1</v></c><c t="str" s="1"><v>ü</v></c></row>',
    {
      'xl/sharedStrings.xml': `<sst><si><r><t>10</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>3</t></r></si>
      <si><t>a_x000D_b_x005F_x</t><rPh><t>typed</t></rPh></si></sst>`,
      'xl/styles.xml': `<styleSheet><fonts><font/><font><name val="Wingdings"/></font></fonts>
      <cellXfs><xf/><xf fontId="1"/></cellXfs></styleSheet>`,
    },
  );
  expect(await cellsOf(file)).toBe('10³\ta b_x\tTRUE\t✓');
});

test('cells keep their columns, spans and links, in whatever order they come', async () => {
  const file = xlsx(
    `${cell('D9', '3')}${cell('B2', 'Berth')}${cell('D2', 'Fee')}${cell('B5', 'North')}${cell('D5', '2')}
     <mergeCell ref="B2:C2"/><mergeCell ref="B5:B9"/><hyperlink ref="D2" r:id="a"/>`,
    { [RELS]: links(['a', 'hyperlink', 'https://a.example/']) },
  );
  expect(await read(file)).toMatchObject({
    content: 'Fees\n\nBerth\t\tFee\nNorth\t\t2\n\t\t3',
    links: [{ url: 'https://a.example/' }],
    outline: [{ title: 'Fees', page: 1 }],
  });
  expect((await blocksOf(file))[1].rows).toMatchObject([
    [{ text: 'Berth', colSpan: 2, header: true }, { text: 'Fee' }],
    [{ text: 'North', rowSpan: 2, header: false }, { text: '' }, { text: '2' }],
    [{ text: '' }, { text: '3' }],
  ]);
});

test('a title above the table is not taken for its head', async () => {
  const cells = Object.entries({ A1: 'Report', A3: 'Berth', B3: 'Fee', A4: 'North', B4: '2' });
  expect(await markdown(xlsx(cells.map((entry) => cell(...entry)).join('')))).toBe(
    '# Fees\n\nReport\n\n| Berth | Fee |\n| --- | --- |\n| North | 2 |',
  );
});

test('hidden rows and columns are left out, with a warning', async () => {
  const result = await read(
    xlsx(`<col min="2" max="2" hidden="1"/><row>${cell('A1', 'a')}${cell('B1', 'b')}${cell('C1', 'c')}</row>
      <row hidden="1">${cell('A2', 'd')}</row>`),
  );
  expect([result.content, codesOf(result)]).toEqual(['Fees\n\na\tc', ['SKIPPED_CONTENT']]);
});

test('heads, feet, comments, tick boxes and diagrams are read', async () => {
  const file = xlsx(
    `${cell('A1', 'Paid')}<oddHeader>&amp;L&amp;"Arial,Bold"&amp;12R&amp;&amp;D&amp;R&amp;A</oddHeader><oddFooter>Draft&amp;P</oddFooter>`,
    {
      [RELS]: links(
        ['a', 'comments', 'c.xml'],
        ['b', 'threadedComment', 't.xml'],
        ['c', 'drawing', 'd.xml'],
        ['d', 'vmlDrawing', 'v.vml'],
      ),
      'xl/c.xml':
        '<comments><comment ref="A1"><t>Your version</t></comment><comment ref="B1"><t>Plain</t></comment></comments>',
      'xl/t.xml': '<list><threadedComment ref="A1"><text>Threaded</text></threadedComment></list>',
      'xl/d.xml': '<xdr:wsDr><dgm:relIds r:dm="m"/></xdr:wsDr>',
      'xl/_rels/d.xml.rels': links(['m', 'diagramData', 'm.xml']),
      'xl/m.xml':
        '<dgm:dataModel><dgm:t><a:p><a:r><a:t>Step one</a:t></a:r></a:p></dgm:t></dgm:dataModel>',
      'xl/v.vml': `<xml><v:shape><v:textbox>In<br>full</v:textbox><x:ClientData ObjectType="Checkbox">
        <x:Anchor>1, 0, 0, 0</x:Anchor><x:Checked>1</x:Checked></x:ClientData></v:shape></xml>`,
    },
  );
  expect(await cellsOf(file)).toBe(
    'R&D\tFees\n\nPaid\t☒ In full\n\nThreaded\n\nPlain\n\nStep one\n\nDraft',
  );
  expect(await markdown(file)).not.toMatch(/Draft/);
});

test('a chart sheet is a page, and no damage', async () => {
  const series = `<c:ser><c:tx><c:v>Boats</c:v></c:tx><c:cat><c:pt idx="0"><c:v>May</c:v></c:pt></c:cat>
    <c:val><c:numCache><c:pt idx="0"><c:v>4.4000000000000004</c:v></c:pt></c:numCache></c:val></c:ser>`;
  const file = xlsx('', {
    'xl/sheet.xml': '<chartsheet><drawing r:id="d"/></chartsheet>',
    [RELS]: links(['d', 'drawing', 'd.xml']),
    'xl/d.xml': '<xdr:wsDr><c:chart r:id="c"/></xdr:wsDr>',
    'xl/_rels/d.xml.rels': links(['c', 'chart', 'c.xml']),
    'xl/c.xml': `<c:chartSpace>${series}</c:chartSpace>`,
  });
  expect(await read(file)).toMatchObject({ content: 'Fees\n\n\tBoats\nMay\t4.4', warnings: [] });
});

test('one long string cannot be repeated past the limit', async () => {
  const file = xlsx('<row><c t="s"><v>0</v></c></row>'.repeat(100), {
    'xl/sharedStrings.xml': `<sst><si><t>${'x'.repeat(4 << 20)}</t></si></sst>`,
  });
  await expect(read(file)).rejects.toMatchObject(failure('LIMIT_EXCEEDED', /256 MiB/));
});

test('a binary workbook is read like any other', async () => {
  const numbers = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const text = (value) => Buffer.concat([numbers(value.length), Buffer.from(value, 'utf16le')]);
  const record = (kind, ...pieces) => {
    const content = Buffer.concat(pieces);
    const type = kind < 128 ? [kind] : [128 | (kind & 127), kind >> 7];
    return Buffer.concat([Buffer.of(...type, content.length), content]);
  };
  const file = zip({
    'xl/workbook.bin': record(156, numbers(0, 1), text('s'), text('Fees')),
    'xl/_rels/workbook.bin.rels': links(
      ['s', 'worksheet', 's.bin'],
      ['t', 'sharedStrings', 't.bin'],
    ),
    'xl/t.bin': record(19, Buffer.of(0), text('Köln')),
    'xl/s.bin': Buffer.concat([
      record(0, numbers(0, 0, 0)),
      record(7, numbers(0, 0, 0)),
      record(2, numbers(2, 0, (1250 << 2) | 3)),
      record(0, numbers(1, 0, 0)),
      record(6, numbers(1, 0), text('due')),
    ]),
  });
  expect(await read(file)).toMatchObject({ content: 'Fees\n\nKöln\t\t12.5\n\tdue', warnings: [] });
});

describe('the cells of an ODS file', () => {
  const ods = (rows, end = '</table:table></office:spreadsheet>') =>
    zip({
      mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
      'content.xml': `<office:spreadsheet><table:table table:name="S">${rows}${end}`,
    });
  const row = (cells, times = 1) =>
    `<table:table-row table:number-rows-repeated="${times}">${cells}</table:table-row>`;
  const cell = (text, times = 1) =>
    `<table:table-cell table:number-columns-repeated="${times}"><text:p>${text}</text:p></table:table-cell>`;

  test('keep their columns, repeats, spaces and bare values', async () => {
    const spaced = cell('\n  a<text:s text:c="2"/>b<text:line-break/>c\n  &amp; d');
    const bare = '<table:table-cell office:value="7"/>';
    const rows = row(cell('', 2) + cell('0', 2), 2) + row(spaced + bare) + row(cell('', 1e4), 1e6);
    expect(await plain(ods(rows))).toBe('S\n\n\t\t0\t0\n\t\t0\t0\na  b c & d\t7');
  });

  test('cannot be repeated past the limit', async () => {
    await expect(read(ods(row(cell('x', 16_384), 1e6)))).rejects.toMatchObject(
      failure('LIMIT_EXCEEDED', /256 MiB/),
    );
  });

  test('are kept, with a warning, if the rest is missing', async () => {
    expect(await read(ods(row(cell('kept')), '<table:ta'))).toMatchObject({
      content: 'S\n\nkept',
      warnings: [{ code: 'DAMAGED' }],
    });
  });
});

test.each([
  ['commas', 'Berth,Fee\n"North, outer","12,5"\n'],
  ['semicolons and a title', 'Harbour fees;;\n\nBerth;Fee;\nNorth, outer;12,5;\n'],
  ['tabs', 'Berth\tFee\r\nNorth, outer\t12,5\r\n'],
])('values separated by %s are a table', async (_, text) => {
  expect(await markdown(text)).toMatch(/\| Berth \| Fee \|.*\n.*\n\| North, outer \| 12,5 \|/);
});
