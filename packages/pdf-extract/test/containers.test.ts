import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compound } from './support/compound.ts';
import { codesOf, failure, has, REPORT } from './support/files.ts';
import { docx, links, paragraph, run, zip } from './support/packages.ts';
import { load, markdown, plain, read } from './support/reading.ts';

const HEADERS = 'From: Ann <ann@example.com>\nTo: bo@example.com\nSubject: Tides\n';
const mail = (rest, first = '') =>
  Buffer.from(`${first}${HEADERS}${rest}`.replaceAll('\n', '\r\n'), 'latin1');
const bodyOf = async (file) => (await plain(file)).replace(/^.*?\n\n/s, '');
const multipart = (kind, ...parts) =>
  `Content-Type: multipart/${kind}; boundary=${kind}\n\n${parts.map((part) => `--${kind}\n${part}\n`).join('')}--${kind}--`;
const file = (name, bytes, type = 'application/octet-stream') =>
  `Content-Type: ${type}; name="${name}"\nContent-Transfer-Encoding: base64\n\n${Buffer.from(bytes).toString('base64')}`;

describe('a message', () => {
  test('gives its headers, its body and its attachments', async () => {
    const message = `From: Ann <ann@example.com>\nTo: bo@example.com\nCc: cy@example.com\nSubject: =?utf-8?q?Caf=C3=A9?=
Date: Tue, 5 Mar 2024 10:30:00 +0100\n${multipart('mixed', '\nHello,\nsee below.', file('report.pdf', readFileSync(REPORT)))}`;
    const alone = await read(readFileSync(REPORT));
    expect(await read(message)).toMatchObject({
      content: `Subject: Café\nFrom: Ann <ann@example.com>\nTo: bo@example.com\nCc: cy@example.com
Date: Tue, 5 Mar 2024 10:30:00 +0100\n\nHello,\nsee below.\n\nreport.pdf\n\n${alone.content}`,
      mimeType: 'message/rfc822',
      metadata: {
        title: 'Café',
        authors: ['Ann <ann@example.com>'],
        created: '2024-03-05T09:30:00.000Z',
        raw: { 'Message-To': ['bo@example.com'] },
      },
      attachments: [{ name: 'report.pdf', mimeType: 'application/pdf', result: alone }],
    });
  });

  test.each([
    ['iso-8859-1', 'quoted-printable', 'Gr=FC=DFe aus K=F6ln', 'Grüße aus Köln'],
    ['windows-1250', '8bit', 'P\xf8\xedstav', 'Přístav'],
    ['koi8-r', 'base64', '8M/S1A==', 'Порт'],
    ['utf-7', '7bit', 'K+APY-ln', 'Köln'],
    ['us-ascii', '8bit', 'K\xc3\xb6ln', 'Köln'],
    ['utf-8; format=flowed', '7bit', 'One \nline\nTwo', 'One line\nTwo'],
  ])('in %s is read as that', async (charset, transport, body, text) => {
    const headers = `Content-Type: text/plain; charset=${charset}\nContent-Transfer-Encoding: ${transport}`;
    expect(await bodyOf(mail(`${headers}\n\n${body}`))).toBe(text);
  });

  test('may have a subject in the encoding of its body', async () => {
    const message = mail('Content-Type: text/plain; charset=windows-1250\n\nx');
    const raw = Buffer.from(message.toString('latin1').replace('Tides', 'P\xf8\xedstav'), 'latin1');
    expect((await read(raw)).metadata.title).toBe('Přístav');
  });

  test.each([
    'x_labels:\n one\n',
    `ARC-Seal: ${'a\n '.repeat(20_000)}a\n`,
    'From ann@example.com Tue Mar  5 10:30:00 2024\n',
  ])('%#: is known whatever comes first', async (first) => {
    expect(await bodyOf(mail('\nBody', first))).toBe('Body');
  });

  test('keeps a body that follows the headers with no blank line', async () => {
    expect(await bodyOf(mail('Dear Bo,\nNote: low tide\n\nAnn'))).toBe(
      'Dear Bo,\nNote: low tide\n\nAnn',
    );
  });

  test('gives the richest of its forms, unless that is empty', async () => {
    const forms = (html) =>
      mail(multipart('alternative', '\nPlain', `Content-Type: text/html\n\n${html}`));
    expect(await markdown(forms('<h2>Rich</h2>'))).toMatch(/\n## Rich$/);
    expect(await bodyOf(forms('<p>'))).toBe('Plain');
  });

  test('passes on the encoding of a text, and reads a message inside it', async () => {
    const text = file(
      'a.txt',
      Buffer.from('P\xf8\xed', 'latin1'),
      'text/plain; charset=windows-1250',
    );
    const inner = `Content-Type: message/rfc822\n\n${HEADERS}${multipart('report', '\nInner', file('b.txt', 'Deep'))}`;
    expect(
      (await read(mail(multipart('mixed', '\nOuter', text, inner)))).attachments,
    ).toMatchObject([
      { name: 'a.txt', result: { content: 'Pří' } },
      { name: 'Tides', result: { attachments: [{ name: 'b.txt', result: { content: 'Deep' } }] } },
    ]);
  });

  test('that is cut off gives what there is', async () => {
    const whole = mail(multipart('mixed', '\nBody', file('a.txt', 'word '.repeat(100))));
    const result = await read(whole.subarray(0, -100));
    expect(result.content).toMatch(/Body.*word word/s);
    expect(codesOf(result)).toContain('DAMAGED');
  });

  test('with too many parts is refused', async () => {
    await expect(
      read(mail('Content-Type: message/rfc822\n\n'.repeat(30_000))),
    ).rejects.toMatchObject(failure('LIMIT_EXCEEDED', /parts/));
  });
});

test('a mailbox has each message as an attachment', async () => {
  const message = (body) =>
    `From ann@example.com Tue Mar  5 10:30:00 2024\n${HEADERS}\n${body}\n\n`;
  expect(await read(message('One') + message('Two'))).toMatchObject({
    mimeType: 'application/mbox',
    content: expect.stringMatching(/message 1.*One.*message 2.*Two/s),
  });
});

test('an Outlook message is read like any other', async () => {
  const text = (property, value) => ({
    [`__substg1.0_${property}001F`]: Buffer.from(value, 'utf16le'),
  });
  const message = compound({
    '__properties_version1.0': Buffer.alloc(32),
    ...text('0037', 'Café'),
    ...text('0C1A', 'Ann'),
    ...text('5D01', 'ann@example.com'),
    ...text('1000', 'See below'),
    '__recip_version1.0_#00000000': text('39FE', 'bo@example.com'),
    '__attach_version1.0_#00000000': {
      ...text('3707', 'a.docx'),
      '__substg1.0_37010102': docx(paragraph(run('Lease'))),
    },
  });
  expect(await read(message)).toMatchObject({
    content:
      'Subject: Café\nFrom: Ann <ann@example.com>\nTo: bo@example.com\n\nSee below\n\na.docx\n\nLease',
    mimeType: 'application/vnd.ms-outlook',
  });
});

test('a file that was dropped into a document has its own name', async () => {
  const fields = '\0\0\0\0\x02\0note.txt\0C:\0\0\0\x03\0\x01\0\0\0\0\x04\0\0\0Noon';
  const file = docx('', {
    'word/_rels/document.xml.rels': links(['a', 'oleObject', 'a.bin']),
    'word/a.bin': compound({ '\x01Ole10Native': Buffer.from(fields) }),
  });
  expect(await plain(file)).toBe('note.txt\n\nNoon');
});

test('a page saved as one file gives the page alone', async () => {
  const parts = [
    'Content-Type: text/html\n\n<title>T</title><p>Page',
    file('a.css', 'p {}', 'text/css'),
  ];
  const saved = `From: <Saved by Blink>\nMIME-Version: 1.0\n${multipart('related', ...parts)}`;
  expect(await read(saved)).toMatchObject({
    content: 'Page',
    metadata: { title: 'T' },
    warnings: [],
  });
});

describe('an archive', () => {
  test.each(['notice.docx', 'slides.pptx', 'fees.xlsx', 'notice.odt', 'notice.doc', 'notice.epub'])(
    'gives for %s what the file gives alone',
    async (name) => {
      const options = { format: 'markdown', blocks: true };
      const { attachments } = await read(zip({ [name]: load(name) }), options);
      expect(attachments).toMatchObject([{ name, result: await read(load(name), options) }]);
    },
  );

  test('names its files, and a bad one costs only itself', async () => {
    const members = {
      'a/': '',
      'a/bad.pdf': '%PDF-1.7 no',
      'Köln.txt': 'Noon',
      '__MACOSX/._a': 'x',
    };
    expect(await read(zip(members))).toMatchObject({
      content: 'a/bad.pdf\n\nKöln.txt\n\nNoon',
      mimeType: 'application/zip',
      attachments: [
        { name: 'a/bad.pdf', error: { code: 'CORRUPT_DOCUMENT' } },
        { name: 'Köln.txt' },
      ],
      warnings: [{ code: 'SKIPPED_CONTENT', message: expect.stringContaining('a/bad.pdf') }],
    });
  });

  test('passes the password on, and not the choice of pages', async () => {
    const archive = zip({
      'a.pdf': load('locked-aes-256.pdf'),
      'b.docx': load('sealed-2007.docx'),
    });
    const { attachments } = await read(archive, { password: 'sésame', pages: [1] });
    expect(attachments.map(({ result }) => result.pages.length)).toEqual([2, 1]);
  });

  test.skipIf(!has('tesseract'))('has its pictures read by OCR', async () => {
    expect(await plain(zip({ 'a.png': load('scan.png') }), { ocr: true })).toContain('tide turns');
  });

  test('that is cut off gives the files before the cut', async () => {
    const whole = zip({ 'a.docx': docx(paragraph(run('First'))), 'b.doc': load('notice.doc') });
    const result = await read(whole.subarray(0, whole.length / 2));
    expect(result.content).toMatch(/^a\.docx\n\nFirst/);
    expect(codesOf(result)).toContain('DAMAGED');
  });

  test('is followed eight levels down and no further', async () => {
    const nested = (levels) => (levels === 0 ? 'Core' : zip({ inner: nested(levels - 1) }));
    expect(await plain(nested(8))).toContain('Core');
    const result = await read(nested(9));
    expect(result.content).not.toContain('Core');
    expect(result.warnings.map(({ message }) => message).join()).toMatch(/limit of 8/);
  });

  test('gives 10,000 files and no more', async () => {
    const members = Array.from({ length: 10_001 }, (_, index) => [`${index}.txt`, 'x']);
    const result = await read(zip(Object.fromEntries(members)));
    expect([result.attachments.length, codesOf(result)]).toEqual([10_000, ['SKIPPED_CONTENT']]);
  });

  test('does not unpack a file that states a size past the limit', async () => {
    const archive = zip({ 'a.txt': 'Kept', 'b.txt': 'x' });
    archive.writeUInt32LE(300 << 20, archive.lastIndexOf('PK\x01\x02') + 24);
    expect((await read(archive)).attachments).toMatchObject([
      { result: { content: 'Kept' } },
      { error: { code: 'LIMIT_EXCEEDED' } },
    ]);
  });
});
