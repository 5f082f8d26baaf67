import { describe, expect, test } from 'vitest';
import { codesOf, failure } from './support/files.ts';
import { cell, docx, links, paragraph as p, run as r, xlsx } from './support/packages.ts';
import { blocksOf, markdown, plain, read } from './support/reading.ts';

const RELS = 'word/_rels/document.xml.rels';
const style = (id) => `<w:pStyle w:val="${id}"/>`;
const field = (instruction, result = '', settings = '') =>
  `<w:r><w:fldChar w:fldCharType="begin">${settings}</w:fldChar></w:r>
   <w:r><w:instrText>${instruction}</w:instrText></w:r>
   ${result && `<w:r><w:fldChar w:fldCharType="separate"/></w:r>${r(result)}`}
   <w:r><w:fldChar w:fldCharType="end"/></w:r>`;
const symbol = (font, code) => `<w:r><w:sym w:font="${font}" w:char="${code}"/></w:r>`;

test.each([
  ['5 μg ≥ 2', r('5 ') + symbol('Symbol', 'F06D') + r('g ') + symbol('Symbol', 'B3') + r(' 2')],
  ['☑☐', symbol('Wingdings', 'F0FE') + symbol('Wingdings 2', 'F0A3')],
  [
    'αβ ✓',
    r('a\uf062 ', '<w:rFonts w:ascii="Symbol"/>') + r('ü', '<w:rFonts w:ascii="Wingdings"/>'),
  ],
  ['μg', r('\uf06dg', '<w:rFonts w:ascii="Arial" w:hAnsi="Symbol"/>')],
  ['AB-12', `${r('AB')}<w:r><w:noBreakHyphen/></w:r>${r('12')}`],
  [
    '10⁶ H₂O',
    r('10') +
      r('6', '<w:vertAlign w:val="superscript"/>') +
      r(' H') +
      r('2', '<w:vertAlign w:val="subscript"/>') +
      r('O'),
  ],
  [
    '東京へ\n\n東京(とうきょう)',
    `<w:r><w:ruby><w:rt>${r('とうきょう')}</w:rt><w:rubyBase>${r('東京')}</w:rubyBase></w:ruby></w:r>${r('へ')}`,
  ],
  [
    '☒☐',
    ['<w:checked/>', '']
      .map((state) =>
        field(
          'FORMCHECKBOX',
          '',
          `<w:ffData><w:checkBox><w:default w:val="0"/>${state}</w:checkBox></w:ffData>`,
        ),
      )
      .join(''),
  ],
  [
    'B',
    field(
      'FORMDROPDOWN',
      '',
      '<w:ddList><w:result w:val="1"/><w:listEntry w:val="A"/><w:listEntry w:val="B"/></w:ddList>',
    ),
  ],
  ['±3', field('SYMBOL 177 \\f "Symbol"') + field('PAGE', '3')],
  ['Left\tRight', `${r('Left')}<w:r><w:ptab/></w:r>${r('Right')}`],
  [
    'new',
    `<w:del>${r('old')}</w:del><w:moveFrom>${r('gone')}</w:moveFrom><w:ins>${r('new')}</w:ins>`,
  ],
  [
    'Boat\n\nA ketch',
    `${r('Bo')}<w:r><w:drawing><wp:docPr name="1.png" descr="A ketch"/></w:drawing></w:r>${r('at')}`,
  ],
  [
    '\\frac{a}{\\sqrt{b}}',
    '<m:oMath><m:f><m:num><m:t>a</m:t></m:num><m:den><m:rad><m:e><m:t>b</m:t></m:e></m:rad></m:den></m:f></m:oMath>',
  ],
])('a paragraph reads %j', async (text, runs) => {
  expect(await read(docx(p(runs)))).toMatchObject({ content: text, warnings: [] });
});

test('a text box is read once, after its paragraph', async () => {
  const box = `<w:txbxContent>${p(r('Boxed'))}</w:txbxContent>`;
  const forms = `<mc:Choice><w:drawing>${box}</w:drawing></mc:Choice><mc:Fallback><w:pict>${box}</w:pict></mc:Fallback>`;
  const runs = `${r('One ')}<w:r><mc:AlternateContent>${forms}</mc:AlternateContent></w:r>${r('line')}`;
  expect(await plain(docx(p(runs)))).toBe('One line\n\nBoxed');
});

test('styles, links and notes become Markdown, an outline and links', async () => {
  const file = docx(
    p(r('Tides'), style('Kop1')) +
      p(r('Neaps'), style('Own')) +
      p(
        `${r('Low', '<w:rStyle w:val="Loud"/>')}${r(' at ')}<w:hyperlink r:id="a">${r('noon')}</w:hyperlink>
         <w:r><w:footnoteReference w:id="7"/></w:r>${r(' or ')}${field('HYPERLINK "https://b.example/"', 'dusk')}`,
      ) +
      p(r('if (low)'), style('Code')) +
      p(r('  wait();'), style('Code')),
    {
      [RELS]: links(
        ['a', 'hyperlink', 'https://a.example/'],
        ['n', 'footnotes', 'n.xml'],
        ['h', 'header', 'h.xml'],
      ),
      'word/styles.xml': `<w:styles><w:style w:styleId="Kop1"><w:name w:val="heading 1"/><w:rPr><w:b/></w:rPr></w:style>
        <w:style w:styleId="Base"><w:pPr><w:outlineLvl w:val="1"/></w:pPr></w:style>
        <w:style w:styleId="Own"><w:basedOn w:val="Base"/></w:style>
        <w:style w:styleId="Loud"><w:basedOn w:val="Loud"/><w:rPr><w:b/></w:rPr></w:style></w:styles>`,
      'word/n.xml': `<w:footnotes><w:footnote w:id="7">${p(r('Local time'))}</w:footnote></w:footnotes>`,
      'word/h.xml': `<w:hdr>${p(r('Letterhead'))}</w:hdr>`,
    },
  );
  expect(await read(file, { format: 'markdown' })).toMatchObject({
    content:
      '# Tides\n\n## Neaps\n\n**Low** at [noon](https://a.example/)[^1] or [dusk](https://b.example/)\n\n' +
      '```\nif (low)\n  wait();\n```\n\n[^1]: Local time',
    outline: [{ title: 'Tides', children: [{ title: 'Neaps' }] }],
    links: [{ url: 'https://a.example/' }, { url: 'https://b.example/' }],
  });
  expect((await blocksOf(file))[0]).toMatchObject({ type: 'header', text: 'Letterhead' });
});

describe('lists', () => {
  const level = (index, format, pattern, indent) =>
    `<w:lvl w:ilvl="${index}"><w:start w:val="1"/><w:numFmt w:val="${format}"/>
     <w:lvlText w:val="${pattern}"/><w:pPr><w:ind w:left="${indent}"/></w:pPr></w:lvl>`;
  const definitions = [
    level(0, 'decimal', '%1.', 360) + level(1, 'lowerLetter', '%1.%2)', 720),
    level(0, 'bullet', 'o', 360),
    level(0, 'bullet', 'o', 720),
  ].map(
    (levels, id) => `<w:abstractNum w:abstractNumId="${id}">${levels}</w:abstractNum>
      <w:num w:numId="${id + 1}"><w:abstractNumId w:val="${id}"/></w:num>`,
  );
  const anew = `<w:num w:numId="4"><w:abstractNumId w:val="0"/>
    <w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride></w:num>`;
  const list = (...items) =>
    docx(
      items
        .map(([id, depth]) =>
          p(r('x'), `<w:numPr><w:ilvl w:val="${depth}"/><w:numId w:val="${id}"/></w:numPr>`),
        )
        .join(''),
      { 'word/numbering.xml': `<w:numbering>${definitions.join('')}${anew}</w:numbering>` },
    );

  test('have the numbers that Word shows', async () => {
    expect(await plain(list([1, 0], [1, 1], [1, 1], [1, 0], [1, 1], [4, 0], [4, 0]))).toBe(
      '1. x\n1.a) x\n1.b) x\n2. x\n2.a) x\n7. x\n8. x',
    );
  });

  test('nest by their indents too', async () => {
    expect(await markdown(list([2, 0], [3, 0], [2, 0]))).toMatch(/^- x\n +- x\n- x$/);
  });
});

test('a table keeps its spans, its blanks and the rows in content controls', async () => {
  const tc = (text, properties = '') => `<w:tc><w:tcPr>${properties}</w:tcPr>${p(r(text))}</w:tc>`;
  const [{ rows }] = await blocksOf(
    docx(`<w:tbl><w:tr><w:trPr><w:tblHeader/></w:trPr>${tc('Berth', '<w:gridSpan w:val="2"/>')}</w:tr>
      <w:tr><w:trPr><w:del/></w:trPr>${tc('Gone')}</w:tr>
      <w:tr>${tc('North', '<w:vMerge w:val="restart"/>')}${tc('')}</w:tr>
      <w:sdt><w:sdtContent><w:tr>${tc('', '<w:vMerge/>')}${tc('2 m')}</w:tr></w:sdtContent></w:sdt></w:tbl>`),
  );
  expect(rows).toMatchObject([
    [{ text: 'Berth', colSpan: 2, header: true }],
    [{ text: 'North', rowSpan: 2, header: false }, { text: '' }],
    [{ text: '2 m' }],
  ]);
});

test.each([
  ['HTML', '<h1>Terms</h1>'],
  [
    'MHT',
    'MIME-Version: 1.0\nContent-Type: multipart/related; boundary=b\n\n--b\nContent-Type: text/html\n\n<p>Terms\n--b--',
  ],
  ['DOCX', docx(p(r('Terms')))],
  ['text', 'Terms'],
])('a chunk of %s is read in its place', async (_, chunk) => {
  const file = docx(`${p(r('Before'))}<w:altChunk r:id="c"/>${p(r('After'))}`, {
    [RELS]: links(['c', 'aFChunk', 'chunk']),
    'word/chunk': chunk,
  });
  expect(await plain(file)).toBe('Before\n\nTerms\n\nAfter');
});

test('embedded objects are attachments, and a bad one costs only itself', async () => {
  const file = docx(p(r('Cover')), {
    [RELS]: links(['a', 'package', 'a.xlsx'], ['b', 'oleObject', 'b.bin']),
    'word/a.xlsx': xlsx(cell('A1', 'Herring')),
    'word/b.bin': new Uint8Array(64),
  });
  expect(await read(file)).toMatchObject({
    content: 'Cover\n\na.xlsx\n\nFees\n\nHerring',
    attachments: [{ name: 'a.xlsx' }, { name: 'b.bin', error: { code: 'UNSUPPORTED_FORMAT' } }],
    warnings: [{ code: 'SKIPPED_CONTENT', message: expect.stringContaining('b.bin') }],
  });
});

test('a file that is cut off anywhere gives what there is, or fails', async () => {
  const file = docx(Array.from({ length: 400 }, (_, index) => p(r(`Line ${index}`))).join(''));
  const whole = await plain(file);
  let partial = 0;
  for (let length = 10; length < file.length - 22; length += 97) {
    const outcome = await read(file.subarray(0, length), { engine: 'fast' }).catch(
      (error) => error,
    );
    if (outcome.code) {
      expect(outcome).toMatchObject(failure('CORRUPT_DOCUMENT'));
      continue;
    }
    expect(codesOf(outcome)).toContain('DAMAGED');
    expect(whole.startsWith(outcome.content)).toBe(true);
    if (outcome.content !== whole) partial++;
  }
  expect(partial).toBeGreaterThan(3);
});

test('nesting without end is cut short with a warning', async () => {
  const result = await read(docx(p(r('Kept')) + '<w:sdt>'.repeat(100_000)));
  expect(result).toMatchObject({ content: 'Kept', warnings: [{ code: 'DAMAGED' }] });
});

test('text in a metafile picture is reported, not lost in silence', async () => {
  const picture = Buffer.from(`01000900${'00'.repeat(14)}05000000210502004869`, 'hex');
  const file = docx(p(r('Chart')), {
    [RELS]: links(['a', 'image', 'a.wmf']),
    'word/a.wmf': picture,
  });
  expect(codesOf(await read(file))).toEqual(['SKIPPED_CONTENT']);
});
