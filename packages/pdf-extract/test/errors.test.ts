import { createReadStream, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { deflateSync } from 'node:zlib';
import { extract, NifError } from '@nif/pdf-extract';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { inflatingPdf, spaces } from './support/costly.ts';
import { codesOf, ENGINES, failure, fixture, REPORT, runScript, textOf } from './support/files.ts';
import { at, makePdf, rawStream } from './support/pdf.ts';

const half = (name) => {
  const bytes = readFileSync(fixture(name));
  return bytes.subarray(0, bytes.length / 2);
};
const noise = Uint8Array.from({ length: 4096 }, (_, index) => (index * index) % 251);

test.each([
  ['a missing file', () => 'missing.pdf', 'NOT_FOUND', /missing\.pdf/],
  ['a stream of one', () => createReadStream('missing.pdf'), 'NOT_FOUND', /missing\.pdf/],
  ['a folder', tmpdir, 'INVALID_REQUEST', /folder/],
  ['a web address', () => 'http://localhost/a.pdf', 'INVALID_REQUEST', /fetch/],
  ['a stream of strings', () => createReadStream(REPORT, 'utf8'), 'INVALID_REQUEST', /bytes/],
  ['an empty file', () => new Uint8Array(), 'UNSUPPORTED_FORMAT', /empty/],
  ['unknown bytes', () => noise, 'UNSUPPORTED_FORMAT', /not a document/],
  ['a bare PDF header', () => Buffer.from('%PDF-1.7\nnothing'), 'CORRUPT_DOCUMENT', /PDF/],
  [
    'the start of a DOCX',
    () => readFileSync(fixture('notice.docx')).subarray(0, 200),
    'CORRUPT_DOCUMENT',
    /damaged/,
  ],
  ['half a DOC', () => half('notice.doc'), 'CORRUPT_DOCUMENT', /damaged/],
  ['a PDF that inflates to 300 MiB', () => inflatingPdf(300), 'LIMIT_EXCEEDED', /256 MiB/],
])('%s is refused', async (_, input, code, message) => {
  await expect(extract(input())).rejects.toMatchObject(failure(code, message));
});

const filtered = (data, entries) =>
  makePdf([{ content: '', entries: '/Contents 10 0 R' }], { objects: [rawStream(data, entries)] });

// The first two would come to 16 GiB, so they pass only if decoding stops at the limit.
test.each([
  ['[/ASCIIHexDecode /FlateDecode]', () => `${spaces(16_384).toString('hex')}>`],
  ['/FlateDecode /DecodeParms << /Predictor 1 >>', () => spaces(16_384)],
  ['[/FlateDecode /RunLengthDecode]', () => deflateSync(Buffer.alloc(5 << 20, 0x81))],
])('the limit on inflation holds for %s', async (filter, data) => {
  await expect(extract(filtered(data(), `/Filter ${filter}`))).rejects.toMatchObject(
    failure('LIMIT_EXCEEDED', /256 MiB/),
  );
});

test('a stream is read through a chain of filters, and a cut in it is noticed', async () => {
  const deflated = deflateSync(at(72, 700, 'First') + at(72, 600, 'Second'), { level: 0 });
  const read = (bytes) =>
    extract(filtered(`${bytes.toString('hex')}>`, '/Filter [/ASCIIHexDecode /FlateDecode]'));
  expect(await read(deflated)).toMatchObject({ content: 'First\n\nSecond', warnings: [] });
  expect(codesOf(await read(deflated.subarray(0, -20)))).toContain('DAMAGED');
});

test('a predictor is undone', async () => {
  const content = Buffer.from(at(72, 700, 'First'));
  const differences = content.map((byte, index) => byte - (content[index - 1] ?? 0));
  const entries = `/Filter /FlateDecode /DecodeParms << /Predictor 11 /Columns ${content.length} >>`;
  expect(await textOf(filtered(deflateSync(Buffer.of(1, ...differences)), entries))).toBe('First');
});

describe.each(ENGINES)('passwords on the %s engine', (engine) => {
  test.each(['rc4', 'aes-128', 'aes-256'])('%s', async (cipher) => {
    const open = (password) => textOf(fixture(`locked-${cipher}.pdf`), { engine, password });
    await expect(open()).rejects.toMatchObject(failure('PASSWORD_REQUIRED'));
    await expect(open('sesame')).rejects.toMatchObject(failure('WRONG_PASSWORD'));
    const expected = await textOf(REPORT, { engine });
    expect(await open('sésame')).toBe(expected);
    expect(await open('owner')).toBe(expected);
  });

  test('a file that opens without one ignores it', async () => {
    for (const password of [undefined, 'needless']) {
      expect(await textOf(fixture('locked-open.pdf'), { engine, password })).toContain('harbour');
    }
  });
});

describe('a damaged PDF', () => {
  const sound = makePdf([at(72, 700, 'First'), at(72, 700, 'Second')]);
  const edited = (from, to) => Buffer.from(sound.toString('latin1').replace(from, to), 'latin1');

  test.each([
    ['junk before its header', Buffer.concat([Buffer.from('Content-Type: x\r\n\r\n'), sound])],
    ['junk after its end', Buffer.concat([sound, Buffer.alloc(3000), Buffer.from('<html>')])],
    ['a wrong table offset', edited(/startxref\n\d+/, 'startxref\n17')],
    ['wrong stream lengths', edited(/\/Length \d\d/g, '/Length 11')],
  ])('with %s loses nothing', async (_, pdf) => {
    expect(await textOf(pdf)).toBe('First\n\nSecond');
  });

  test('that is cut short anywhere fails or says so', async () => {
    for (let length = 20; length < sound.length - 8; length += 37) {
      const outcome = await extract(sound.subarray(0, length)).then(codesOf, ({ code }) => [code]);
      expect(outcome.join(), `${length} bytes`).toMatch(/DAMAGED|CORRUPT_DOCUMENT/);
    }
  });

  test('with a broken page gives the other pages, and names that one', async () => {
    const objects = [rawStream('x\x9c not deflated at all', '/Filter /FlateDecode')];
    const pages = [{ content: '', entries: '/Contents 10 0 R' }, at(72, 700, 'Second')];
    const result = await extract(makePdf(pages, { objects }));
    expect(result.pages[1].text).toBe('Second');
    expect(result.warnings[0]).toMatchObject({ code: 'DAMAGED', page: 1 });
  });
});

test.each([
  'form.pdf',
  'scripts-libreoffice.pdf',
  'slides.pptx',
  'fees.xlsx',
  'slides.odp',
  'fees.ods',
])('%s with bytes changed gives a result or an error about the file', async (name) => {
  const original = readFileSync(fixture(name));
  let seed = 1;
  const random = (below) => {
    seed = (seed * 48_271) % 0x7fffffff;
    return seed % below;
  };
  for (let round = 0; round < 60; round++) {
    const bytes = Buffer.from(original);
    for (let change = 0; change < 8; change++) bytes[random(bytes.length)] = random(256);
    const outcome = await extract(bytes, { engine: 'fast' }).catch((error) => error);
    if (outcome instanceof NifError) expect(outcome.code).toMatch(/CORRUPT|UNSUPPORTED|LIMIT/);
    else expect(outcome.pages.length).toBeGreaterThan(0);
  }
});

test('a DOCX that inflates past the limit is refused', async () => {
  const zip = Buffer.from(
    zipSync({
      '[Content_Types].xml': Buffer.from('<Types/>'),
      'word/document.xml': [spaces(300).subarray(2), { level: 0 }],
    }),
  );
  // The stored entry is deflated data already. These relabel it in the directory.
  const entry = zip.lastIndexOf('PK\x01\x02');
  zip.writeUInt16LE(8, entry + 10);
  zip.writeUInt32LE(300 << 20, entry + 24);
  await expect(extract(zip)).rejects.toMatchObject(failure('LIMIT_EXCEEDED'));
});

test('nothing reaches stdout or stderr, whatever fails on either engine', () => {
  const names = ['notice.docx', 'notice.doc', 'notice.odt', 'fees.xlsx', 'unembedded-cjk.pdf'];
  const { status, stdout, stderr } = runScript(`
    import { readFileSync } from 'node:fs';
    import { extract } from '@nif/pdf-extract';
    const { signal } = new AbortController();
    const attempts = ${JSON.stringify(names.map(fixture))}.flatMap((path) => {
      const holed = readFileSync(path);
      holed.fill(0, holed.length >> 2, holed.length >> 1);
      return [path, holed].flatMap((input) =>
        ['fast', 'extractous'].map((engine) => extract(input, { engine, signal })));
    });
    const outcomes = await Promise.allSettled(attempts);
    console.log([...new Set(outcomes.map(({ status }) => status))].sort().join());`);
  expect({ status, stdout, stderr }).toEqual({
    status: 0,
    stdout: 'fulfilled,rejected\n',
    stderr: '',
  });
});
