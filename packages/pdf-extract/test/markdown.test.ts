// Markdown is judged by what three real parsers make of it.
import { extract } from '@nif/pdf-extract';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { marked } from 'marked';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { describe, expect, test } from 'vitest';
import { failure, REPORT } from './support/files.ts';
import { at, makePdf } from './support/pdf.ts';

const withGfm = (markdown) =>
  micromark(markdown, {
    allowDangerousHtml: true,
    allowDangerousProtocol: true,
    extensions: [gfm()],
    htmlExtensions: [gfmHtml()],
  });
const markdownIt = Object.assign(new MarkdownIt({ html: true }), { validateLink: () => true });
const PARSERS = [withGfm, (text) => marked.parse(text), (text) => markdownIt.render(text)];

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", '#91': '[', '#93': ']' };
const quoted = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const tagsOf = (html) => [...html.matchAll(/<([^\s>/]+)/g)].map((match) => match[1]);
const unspaced = (text) => text.replace(/\s/g, '');
const shownBy = (html) =>
  unspaced(
    html
      .replace(/<[^>]*>/g, '')
      .replace(/&(amp|lt|gt|quot|#39|#91|#93);/g, (_, name) => ENTITIES[name]),
  );

async function markdownOf(body, options) {
  const html = Buffer.from(`<!doctype html><meta charset="utf-8"><body>${body}`);
  return (await extract(html, { format: 'markdown', ...options })).content;
}

test('a PDF has its headings, joined paragraph, link and table', async () => {
  const { content, pages } = await extract(REPORT, { format: 'markdown' });
  expect(content).toBe(pages.map(({ text }) => text).join('\n\n'));
  expect(pages[0].text).toMatch(/^# Harbour survey\n\nWe sounded [^\n]* each day\.$/);
  expect(pages[0].text).toContain('[tide tables](https://example.com/tides)');
  expect(pages[1].text).toMatch(
    /^## Depths\n\n\| Berth \| Depth \| Bottom \|\n\| --- .*\n\| North wall \| 2.1 m \| Silt \|/,
  );
  await expect(extract(REPORT, { format: 'html' })).rejects.toMatchObject(
    failure('INVALID_REQUEST', /format/),
  );
});

test('emphasis, code, quotes and nested lists come through', async () => {
  const markdown = await markdownOf(`
    <p>Very <b>bold</b>, <i>slanted</i> and <code>a * b</code> in snake_case at &lt;5%.
    <blockquote>Said<br>twice</blockquote>
    <ol><li>One<ul><li>Inner</ul><li>Two</ol>
    <pre>if (a) {\n  \`\`\`\n}</pre>`);
  expect(markdown.split('\n\n')).toEqual([
    'Very **bold**, *slanted* and `a * b` in snake_case at <5%.',
    '> Said  \n> twice',
    '1. One\n   - Inner\n2. Two',
    '````\nif (a) {\n  ```\n}\n````',
  ]);
});

test('a spelt-out address stays as it is', async () => {
  const address = 'https://www.example.com/a_b';
  const markdown = await markdownOf(
    `<p>At <i>${address}</i> or <a href="${address}">${address}</a>.`,
  );
  expect(markdown).toBe(`At ${address} or ${address}.`);
});

test('a list keeps its numbers where they jump', async () => {
  const html = withGfm(await markdownOf('<ol start=3><li>a<li>b<li value=9>c</ol>'));
  expect(html.match(/<ol start="\d+">/g)).toEqual(['<ol start="3">', '<ol start="9">']);
});

test('a table has pipes, or is HTML where cells span', async () => {
  expect(await markdownOf('<table><tr><th>A<th>B<tr><td><td>x|y</table>')).toBe(
    '| A | B |\n| --- | --- |\n|  | x\\|y |',
  );
  expect(await markdownOf('<table><tr><th colspan=2>A<tr><td>&lt;b><td>c</table>')).toBe(
    '<table>\n<tr><th colspan="2">A</th></tr>\n<tr><td>&lt;b&gt;</td><td>c</td></tr>\n</table>',
  );
});

describe("a document's text stays text", () => {
  const piece = fc.constantFrom(
    ...'*_`~[]()<>!#|\\&;:-+=.^"'.split(''),
    ...[' ', ' ', '\n', 'a', 'é', '1', '1.', '---', '```', '**', '[^1]', '&amp;', '&#60;', '    '],
    ...[
      '<script>',
      '<img src=x>',
      '<!--',
      '](javascript:x)',
      'http://example.com/',
      'www.example.com',
    ],
  );
  const text = fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(''));
  const styles = [
    ['', ''],
    ['', ''],
    ['<b>', '</b>'],
    ['<i>', '</i>'],
    ['<b><i>', '</i></b>'],
    ['<s>', '</s>'],
    ['<code>', '</code>'],
    ['<a href="https://example.com/a b)">', '</a>'],
  ];
  const places = [
    ['<p>', '</p>', ['p']],
    ['<h2>', '</h2>', ['h2']],
    ['<blockquote>', '</blockquote>', ['blockquote', 'p']],
    ['<ul><li>', '</ul>', ['ul', 'li']],
    [
      '<table><tr><th>x<th>x<tr><td>',
      '<td>x</table>',
      ['table', 'thead', 'tr', 'th', 'th', 'tbody', 'tr', 'td', 'td'],
    ],
  ];
  const INLINE = ['strong', 'em', 'del', 's', 'code', 'a', 'br'];

  test('in any block, and in any style', async () => {
    const run = fc.tuple(text, fc.constantFrom(...styles));
    const runs = fc.array(run, { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(
      runs,
      fc.constantFrom(...places),
      async (parts, [open, close, tags]) => {
        const said = unspaced(parts.map(([words]) => words).join(''));
        fc.pre(said !== '');
        const inner = parts.map(
          ([words, [start, end]]) => start + quoted(words).replaceAll('\n', '<br>') + end,
        );
        const markdown = await markdownOf(open + inner.join('') + close);
        for (const parse of PARSERS) {
          const html = parse(markdown);
          expect(
            tagsOf(html).filter((tag) => !INLINE.includes(tag)),
            markdown,
          ).toEqual(tags);
          expect(html, markdown).not.toMatch(/href="(?!http)/);
          expect(shownBy(html), markdown).toBe(tags[0] === 'table' ? `xx${said}x` : said);
        }
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 2000 });
  });

  test('in a PDF', async () => {
    const lines = [
      '<img src=x onerror=y>',
      '[a](javascript:y)',
      '# no *heading* `here`',
      '![b](c)',
    ];
    const pdf = makePdf([lines.map((line, index) => at(72, 600 - 60 * index, line)).join('')]);
    const { content } = await extract(pdf, { format: 'markdown' });
    for (const html of PARSERS.map((parse) => parse(content))) {
      expect(new Set(tagsOf(html))).toEqual(new Set(['p']));
      expect(shownBy(html)).toBe(unspaced(lines.join('')));
    }
  });

  test.each([
    'javascript:x',
    ' JaVaScRiPt:x',
    'java\tscript:x',
    'data:text/html,x',
    'vbscript:x',
    'file:///etc',
  ])('a link to %j is only its words', async (address) => {
    const link = `<a href="${address}">words</a>`;
    expect(await markdownOf(link)).toBe('words');
    expect(
      await markdownOf(`<table><tr><td colspan=2>${link}<tr><td>a<td>b</table>`),
    ).not.toContain('href');
  });

  test('also where maxChars cuts it', async () => {
    const body = '<p>See <code>&lt;img src=x> and more</code></p>';
    for (let maxChars = 1; maxChars < 30; maxChars++) {
      expect(withGfm(await markdownOf(body, { maxChars }))).not.toContain('<img');
    }
  });
});
