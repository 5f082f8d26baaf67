import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { extract } from '@nif/pdf-extract';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import {
  codesOf,
  failure,
  fixture,
  has,
  PACKAGE,
  REPORT,
  runScript,
  scratchFolder,
  textOf,
} from './support/files.ts';

const OPENING = 'Dredging starts on Monday 🎉 in Αθήνα and 東京.';
const [COMMENT, CHART, ROW] = ['Confirm the date', 'Arrivals by season', 'Fuel dock\t3.4 m'];
const utf16le = (text) => Buffer.from(text, 'utf16le');

describe('office files', () => {
  test.each([
    ['docx', /wordprocessingml/, [ROW, COMMENT, CHART, 'Harbour letterhead', 'E=mc^{2}']],
    ['odt', /opendocument\.text/, [ROW, COMMENT, CHART, 'Harbour letterhead', '{c} ^ {2}']],
    ['doc', /msword/, [ROW, COMMENT, CHART, 'Harbour letterhead', 'E=mc']],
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
      'Season plan 🎉\nDredge the north wall\nE=mc^(2)\n\nMention the ferry\n\nAsk about the budget',
      `Berth\tDepth\n${ROW}\n\n${CHART}\nVisiting boats\nSpring\tSummer\n12\t87`,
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

  test('each slide of an ODP or PPT file is a page, with no text from its master', async () => {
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
    expect((await extract(gunzipSync(readFileSync(fixture('slides.ppt.gz'))))).pages).toMatchObject(
      [
        { text: expect.stringMatching(/^Season plan.*Mention the ferry/s) },
        { text: expect.stringMatching(/^Berth\tDepth.*Arrivals by season/s) },
      ],
    );
  });

  test.each([
    ['fees.ods', ['Fees', 'Notes'], ['SKIPPED_CONTENT']],
    ['fees.xls', ['Fees', 'Drafts', 'Notes'], []],
  ])('each sheet of %s is a page, with its comments and charts', async (name, sheets, codes) => {
    const result = await extract(fixture(name));
    expect(result.pages.map(({ text }) => text.split('\n')[0])).toEqual(sheets);
    expect(result.pages[0].text).toContain(
      'Fuel dock 🎉\t1,250.50\t2024-05-01\n\nIncludes water\n\nFees by berth',
    );
    expect(codesOf(result)).toEqual(codes);
  });

  describe('the cells of an ODS file', () => {
    const ods = (rows, end = '</table:table></office:spreadsheet>') =>
      zipSync({
        mimetype: [Buffer.from('application/vnd.oasis.opendocument.spreadsheet'), { level: 0 }],
        'content.xml': Buffer.from(`<office:spreadsheet><table:table table:name="S">${rows}${end}`),
      });
    const row = (cells, times = 1) =>
      `<table:table-row table:number-rows-repeated="${times}">${cells}</table:table-row>`;
    const cell = (text, times = 1) =>
      `<table:table-cell table:number-columns-repeated="${times}"><text:p>${text}</text:p></table:table-cell>`;

    test('keep their columns, repeats, spaces and bare values', async () => {
      const spaced = cell('\n  a<text:s text:c="2"/>b<text:line-break/>c\n  &amp; d');
      const bare = '<table:table-cell office:value="7"/>';
      const rows =
        row(cell('', 2) + cell('0', 2), 2) + row(spaced + bare) + row(cell('', 1e4), 1e6);
      expect(await textOf(ods(rows))).toBe('S\n\n\t\t0\t0\n\t\t0\t0\na  b c & d\t7');
    });

    test('cannot be repeated past the limit', async () => {
      await expect(extract(ods(row(cell('x', 16_384), 1e6)))).rejects.toMatchObject(
        failure('LIMIT_EXCEEDED', /256 MiB/),
      );
    });

    test('are kept, with a warning, if the rest is missing', async () => {
      expect(await extract(ods(row(cell('kept')), '<table:ta'))).toMatchObject({
        content: 'S\n\nkept',
        warnings: [{ code: 'DAMAGED' }],
      });
    });
  });

  test('an RTF table keeps its rows and its empty cells', async () => {
    const first = String.raw`\trowd\cellx1\intbl\cell{\b A}\cell B\cell\row`;
    const second = String.raw`\trowd\intbl 1\cell\cell C:\\cell\cell\row`;
    const rtf = String.raw`{\rtf1\pard Before\par${first}${second}\pard After\par}`;
    expect(await textOf(Buffer.from(rtf))).toBe('Before\n\n\tA\tB\n1\t\tC:\\cell\n\nAfter');
  });

  test('the fast engine steps in where Tika finds no text', async () => {
    expect(await textOf(Buffer.from('{\\rtf1 Hello}'))).toBe('Hello');
  });

  test.each(['doc', 'odt', 'rtf', 'epub'])('the fast engine reads a %s too', async (extension) => {
    const result = await extract(fixture(`notice.${extension}`), { engine: 'fast' });
    expect(result).toMatchObject({ engine: 'fast', content: expect.stringContaining(OPENING) });
  });
});

describe('text', () => {
  const TEXT = 'Zoë Müller sails from Köln.\nThe fee is £12.50 🎉\n';

  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE with a mark', utf16le(`\ufeff${TEXT}`)],
    ['UTF-16LE', utf16le(TEXT)],
    ['UTF-16BE', utf16le(TEXT).swap16()],
    ['UTF-32', new Uint32Array([...`\ufeff${TEXT}`].map((ch) => ch.codePointAt(0)))],
    ['Windows line ends', Buffer.from(`${TEXT.replaceAll('\n', '\r\n')}\x1a`)],
    ['old Mac line ends', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ])('in %s', async (_, bytes) => {
    expect(await extract(bytes)).toMatchObject({
      content: TEXT,
      mimeType: 'text/plain',
      warnings: [],
    });
  });

  test.each([
    ['windows-1252', '4772fcdf6520617573204bf66c6e2c2035208020', 'Grüße aus Köln, 5 € '],
    ['windows-1251', 'cff0e8e2e5f22c20eae0ea20e4e5ebe03f', 'Привет, как дела?'],
    ['Shift_JIS', '96bc914f2c8f5a8f8a0a8db293a12c938c8b9e0a', '名前,住所\n佐藤,東京\n'],
  ])('in %s is guessed with a warning, or named without one', async (encoding, hex, content) => {
    const bytes = Buffer.from(hex, 'hex');
    const guess = { code: 'ENCODING_GUESSED', message: expect.stringContaining(encoding) };
    expect(await extract(bytes)).toMatchObject({ content, warnings: [guess] });
    expect(await extract(bytes, { encoding })).toMatchObject({ content, warnings: [] });
  });

  test('one stray byte costs only itself', async () => {
    expect(await extract(Buffer.concat([Buffer.from(TEXT), Buffer.of(0xe9)]))).toMatchObject({
      content: `${TEXT}\ufffd`,
      warnings: [{ code: 'DAMAGED' }],
    });
    expect(await textOf(Buffer.from('A short note\0\n'))).toBe('A short note\0\n');
  });

  test('an unknown encoding is refused', async () => {
    await expect(extract(Buffer.from(TEXT), { encoding: 'ansi' })).rejects.toMatchObject(
      failure('INVALID_REQUEST', /ansi/),
    );
  });

  test.each([
    ['name,fee\n"Smith, Ann",980\n', 'text/csv'],
    ['name;fee\nZoë;12,75\n', 'text/csv'],
    ['name\tfee\nZoë\t12.75\n', 'text/tab-separated-values'],
    ['Well, yes.\nWell, no.\n', 'text/plain'],
    ['Every PDF starts with %PDF-1.7 or the like.\n', 'text/plain'],
  ])('%j is %s, and is kept as it is', async (content, mimeType) => {
    expect(await extract(Buffer.from(content))).toMatchObject({ content, mimeType });
  });
});

describe('markup and mail', () => {
  const page = (charset) => `<!doctype html><meta charset="${charset}"><title>Café</title>\r
    <style>p { color: red }</style><script>let hidden;</script><h1>Café &amp; bar</h1>\r
    <p>Opens\r\n   at <b>no</b>on.<pre>a  b\r\n c</pre><table><tr><td>Köln<td>£12</table>`;

  test.each([
    ['UTF-8', Buffer.from(page('utf-8'))],
    ['the code page that it names', Buffer.from(page('windows-1252'), 'latin1')],
    ['UTF-16, whatever it names', utf16le(`\ufeff${page('utf-8')}`)],
  ])('HTML in %s', async (_, bytes) => {
    expect(await extract(bytes)).toMatchObject({
      content: 'Café & bar\n\nOpens at noon.\n\na  b\n c\n\nKöln\t£12',
      mimeType: 'text/html',
      metadata: { title: 'Café' },
      warnings: [],
    });
  });

  test('a message gives its headers, its body and its attachments', async () => {
    const mail = `From: Ann <ann@example.com>\nTo: bo@example.com\nSubject: =?utf-8?q?Caf=C3=A9?=
Date: Tue, 5 Mar 2024 10:30:00 +0100\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n
--b\nContent-Type: text/plain; charset=iso-8859-1\nContent-Transfer-Encoding: quoted-printable\n
Hello Zo=EB,\nsee below.\n--b\nContent-Type: application/pdf\nContent-Transfer-Encoding: base64\n
${readFileSync(REPORT, 'base64').replace(/.{76}/g, '$&\n')}\n--b--\n`;
    expect(await extract(Buffer.from(mail.replaceAll('\n', '\r\n')))).toMatchObject({
      content: expect.stringMatching(/^Hello Zoë,\nsee below\..*We sounded the harbour/s),
      mimeType: 'message/rfc822',
      metadata: {
        title: 'Café',
        authors: ['Ann <ann@example.com>'],
        created: '2024-03-05T09:30:00.000Z',
      },
    });
  });

  test('an archive gives the names and the text of its files', async () => {
    const zip = zipSync({ 'note.txt': Buffer.from('The tide turns at noon.') });
    expect(await textOf(zip)).toMatch(/note\.txt\s+The tide turns at noon\./);
  });
});

describe('the extractous engine', () => {
  const engine = 'extractous';

  test('reads a PDF by page', async () => {
    expect(await extract(REPORT, { engine, pages: [2] })).toMatchObject({
      engine,
      pages: [{ number: 2, text: expect.stringContaining('North wall') }],
      metadata: { title: 'Harbour survey', pageCount: 2 },
    });
  });

  test('keeps text past 500,000 characters, and emoji in text and metadata', async () => {
    const body = `${'word '.repeat(150_000)}end 🎉`;
    const result = await extract(Buffer.from(`<html><title>𐌲 🎉</title><p>${body}`), { engine });
    expect(result.content === body).toBe(true);
    expect(result.metadata.title).toBe('𐌲 🎉');
    expect(codesOf(result)).toEqual([]);
  });

  test.each(['notice.docx', 'slides.pptx', 'fees.xlsx'])(
    'does not call %s damaged when the fault is its own',
    async (name) => {
      await expect(extract(fixture(name), { engine })).rejects.toMatchObject(
        failure('UNSUPPORTED_FORMAT', /leave the engine option out/),
      );
    },
  );

  test('gives the same text for many calls at once as for one', async () => {
    const files = [REPORT, fixture('notice.odt'), fixture('notice.rtf')];
    const expected = [];
    for (const file of files) expected.push(await textOf(file, { engine }));
    const calls = [...files, ...files, ...files].map((file) => textOf(file, { engine }));
    expect(await Promise.all(calls)).toEqual([...expected, ...expected, ...expected]);
  });

  test('keeps no result, so that a small heap lasts', () => {
    // The euro sign makes Java hold each result in a megabyte, so they come to 1.5 times the heap.
    const { stdout } = runScript(`
      import { extract } from '@nif/pdf-extract';
      import { native } from './dist/pdf-extract/src/native.js';
      native.limitTikaHeap(40);
      const page = Buffer.from('{\\\\rtf1\\\\pard \\\\u8364?' + 'a'.repeat(500_000) + '}');
      let length = 0;
      for (let round = 0; round < 60; round++) length += (await extract(page)).content.length;
      console.log(length);`);
    expect(stdout).toBe(`${60 * 500_001}\n`);
  });

  test.each([false, true])('leaves Node its signals and child processes, with ocr: %s', (ocr) => {
    const { stdout } = runScript(
      `import { spawn } from 'node:child_process';
       import { once } from 'node:events';
       import { extract } from '@nif/pdf-extract';
       const child = spawn('cat');
       const terminated = once(process, 'SIGTERM');
       await extract(${JSON.stringify(fixture('notice.rtf'))}, { ocr: ${ocr && has('tesseract')} });
       process.kill(process.pid);
       await terminated;
       child.stdin.end();
       console.log(await once(child, 'exit'));`,
      { timeout: 60_000, killSignal: 'SIGKILL' },
    );
    expect(stdout).toMatch(/0.*null/);
  });

  test('when it was not deployed, the fast engine steps in or the error names what is missing', () => {
    const cwd = scratchFolder();
    for (const part of ['package.json', 'dist', 'native']) {
      const filter = (path) => basename(path) !== 'tika';
      cpSync(join(PACKAGE, part), join(cwd, part), { recursive: true, filter });
    }
    const { stdout } = runScript(
      `import { extract } from '@nif/pdf-extract';
       console.log((await extract(${JSON.stringify(fixture('notice.odt'))})).engine);
       await extract(Buffer.from('<html>Hello')).catch((e) => console.log(e.code, e.message));`,
      { cwd },
    );
    expect(stdout).toMatch(/^fast\nLOAD_ERROR .*libtika_native.* whole native folder/);
  });

  test.runIf(process.platform === 'linux')('is loaded on first use, and PDFium is not', () => {
    const { stdout } = runScript(`
      import { readFileSync } from 'node:fs';
      import { extract } from '@nif/pdf-extract';
      for (const file of ${JSON.stringify([REPORT, fixture('notice.docx'), fixture('notice.odt')])}) {
        await extract(file);
        console.log(/libtika|libpdfium/.exec(readFileSync('/proc/self/maps', 'utf8'))?.[0]);
      }`);
    expect(stdout).toBe('undefined\nundefined\nlibtika\n');
  });
});
