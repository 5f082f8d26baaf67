import { describe, expect, test } from 'vitest';
import { failure } from './support/files.ts';
import { epub } from './support/packages.ts';
import { blocksOf, markdown, plain, read } from './support/reading.ts';

const page = (body) => `<!doctype html>${body}`;

describe('a web page', () => {
  const whole = (charset) => `<!doctype html><meta charset="${charset}"><title>Café</title>\r
    <style>p { color: red }</style><script>let hidden;</script><h1>Café &amp; bar</h1>\r
    <p>Opens\r\n   at <b>no</b>on.<pre>a  b\r\n c</pre><table><tr><td>Köln<td>£12</table>`;

  test.each([
    ['UTF-8', Buffer.from(whole('utf-8'))],
    ['the code page that it names', Buffer.from(whole('windows-1252'), 'latin1')],
    ['UTF-16, whatever it names', Buffer.from(`\ufeff${whole('utf-8')}`, 'utf16le')],
  ])('in %s', async (_, bytes) => {
    expect(await read(bytes)).toMatchObject({
      content: 'Café & bar\n\nOpens at noon.\n\na  b\n c\n\nKöln\t£12',
      mimeType: 'text/html',
      metadata: { title: 'Café' },
      warnings: [],
    });
  });

  test.each([
    ['<div>Due<div>120</div></div><div>Paid</div>', 'Due\n120\nPaid'],
    ['<section>One</section><details><summary>Two</summary>Three</details>', 'One\n\nTwo\n\nThree'],
    ['<a href="/a">Home</a><a href="/b">Tides</a><button>Go</button>on', 'Home Tides Go on'],
    ['<span style="display:block">One</span>two', 'One\n\ntwo'],
    ['<b><p>One</b> line</p>', 'One line'],
    ['<ol start=9 type=i><li>One<li>Two<ol><li>Inner</ol></ol>', 'ix. One\nx. Two\n1. Inner'],
    ['10<sup>6</sup> <font face=Symbol>m</font>g', '10⁶ μg'],
    ['<table><tr><td>&nbsp;<td>Hello<td><tr><td><td>Bye</table>', 'Hello\n\nBye'],
    ['Bo<img alt="A ketch">at', 'Boat\n\nA ketch'],
    ['<input type=checkbox checked>Yes<select><option>A<option selected>B</select>', '☒ Yes B'],
    ['<ruby>東京<rp>(</rp><rt>とうきょう</ruby>へ', '東京へ\n\n東京(とうきょう)'],
    ['<svg><title>Icon</title><path/></svg>Text', 'Text'],
    [`${'<div>'.repeat(50_000)}Deep`, 'Deep'],
  ])('%#: reads as it is shown', async (body, text) => {
    expect(await plain(page(body))).toBe(text);
  });

  test('keeps the spans of a table, and unpacks one that only lays the page out', async () => {
    const data = '<table><tr><th colspan=2>Fees<tr><td rowspan=9>North<td>1<tr><td>2</table>';
    expect(
      await blocksOf(page(`<table><tr><td>Menu<td><h2>Title</h2>${data}</table>`)),
    ).toMatchObject([
      { type: 'paragraph', text: 'Menu' },
      { type: 'heading', level: 2 },
      { rows: [[{ colSpan: 2, header: true }], [{ rowSpan: 2 }, { text: '1' }], [{ text: '2' }]] },
    ]);
  });

  test('takes a bold first row for the head', async () => {
    expect(
      await markdown(page('<table><tr><td><b>A</b><td><b>B</b><tr><td>1<td>2</table>')),
    ).toMatch(/^.*A.*B.*\n\| --- /);
  });

  test('has the list that Outlook writes as paragraphs', async () => {
    const item = (sign, text) =>
      `<p style="mso-list:l0 level1 lfo1"><span style="mso-list:Ignore">${sign}&nbsp;</span>${text}</p>`;
    expect(await markdown(page(item('1.', 'Slow') + item('2.', 'Stop')))).toBe('1. Slow\n2. Stop');
  });
});

test.each([
  ['<section><h3>Hours</h3><p>9 &amp; 5</p></section>', 'text/html', 'Hours\n\n9 & 5'],
  ['<!-- note -->\n<h3 class="a">Hours</h3>', 'text/html', 'Hours'],
  ['Open <b>today</b>', 'text/html', 'Open today'],
  [
    '<ports><name>Pier</name><note>Fish &amp; chips</note></ports>',
    'application/xml',
    'Pier\nFish & chips',
  ],
  ['<table><row><berth>7</berth></row></table>', 'application/xml', '7'],
  ['<?xml version="1.0"?><a><![CDATA[1 < 2]]></a>', 'application/xml', '1 < 2'],
  ['<ann> hello\n<bo> hi', 'text/plain'],
  ['Use the <b> tag.\nIt is short.', 'text/plain'],
  ['<div align="center"><img src="a.png"></div>\n\n# Tool\n\n`Array<Tide>`\n', 'text/plain'],
])('%j is %s', async (text, mimeType, content = text) => {
  expect(await read(text)).toMatchObject({ mimeType, content });
});

test('a Markdown file has its own blocks, and other text only paragraphs', async () => {
  const text =
    '# Tool\n\n- one[^1]\n- **two**\n\n```\nrun\n```\n\n| A | B |\n| --- | --- |\n| 1 | 2 |\n\n[^1]: Note';
  expect(await markdown(text)).toBe(text);
  expect(await blocksOf('# of boats\n12\n\nList<Item>')).toMatchObject([
    { type: 'paragraph', text: '# of boats\n12' },
    { type: 'paragraph', text: 'List<Item>' },
  ]);
});

describe('an e-book', () => {
  test('has its chapters in order, with notes and outside links', async () => {
    const file = epub([
      '<h1>Ebb</h1><div>One&nbsp;part<a epub:type="noteref" href="#n">1</a></div><aside epub:type="footnote" id="n">Note</aside>',
      '<script src="a.js"/><a href="page 0.xhtml">Back</a> or <a href="https://a.example/">on</a>',
    ]);
    expect(await read(file, { format: 'markdown' })).toMatchObject({
      content: '# Ebb\n\nOne part[^1]\n\n[^1]: Note\n\nBack or [on](https://a.example/)',
      metadata: { title: 'Tides' },
      outline: [{ title: 'Ebb' }],
      warnings: [],
    });
  });

  test('with no headings has its table of contents as its outline', async () => {
    const point = (title, inner = '') =>
      `<navPoint><navLabel><text>${title}</text></navLabel>${inner}</navPoint>`;
    const file = epub(['Text'], {
      'book/toc.ncx': `<ncx><navMap>${point('A', point('B'))}</navMap></ncx>`,
    });
    expect((await read(file)).outline).toMatchObject([{ title: 'A', children: [{ title: 'B' }] }]);
  });

  test('that is locked says so', async () => {
    const list = '<encryption><CipherReference URI="book/page%200.xhtml"/></encryption>';
    await expect(read(epub(['x'], { 'META-INF/encryption.xml': list }))).rejects.toMatchObject(
      failure('UNSUPPORTED_FORMAT', /rights/),
    );
  });
});
