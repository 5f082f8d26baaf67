import { copyFileSync, createReadStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { createExtractor, extract, extractMany, extractPages } from '@nif/pdf-extract';
import { afterAll, describe, expect, test } from 'vitest';
import { endlessPdf } from './support/costly.ts';
import { codesOf, collect, failure, fixture, REPORT, scratchFolder } from './support/files.ts';
import { at, makePdf } from './support/pdf.ts';

const bytes = readFileSync(REPORT);
const numbered = (count) =>
  makePdf(Array.from({ length: count }, (_, index) => at(72, 700, `Page ${index + 1}`)));
const extractor = createExtractor({ workers: 2 });
afterAll(() => extractor.close());

describe.each([
  ['in this process', { extract, extractPages, extractMany }],
  ['in a pool', extractor],
])('%s', (_, { extract, extractPages, extractMany }) => {
  test('a PDF gives its text, typed metadata, outline and links, as plain data', async () => {
    const result = await extract(REPORT);
    expect(result).toMatchObject({
      mimeType: 'application/pdf',
      engine: 'fast',
      warnings: [],
      metadata: {
        title: 'Harbour survey',
        authors: ['Harbour Office'],
        keywords: ['harbour', 'depths'],
        created: '2024-03-05T09:30:00.000Z',
        producer: expect.stringMatching(/^Skia/),
        pageCount: 2,
        raw: { CreationDate: ["D:20240305103000+01'00'"] },
      },
      outline: [{ title: 'Harbour survey', page: 1, children: [{ title: 'Depths', page: 2 }] }],
      links: [{ page: 1, url: 'https://example.com/tides' }],
    });
    expect(result.pages.map((page) => page.number)).toEqual([1, 2]);
    expect(result.content).toBe(result.pages.map((page) => page.text).join('\n\n'));
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  });

  test('every kind of input gives the same result', async () => {
    const padded = Buffer.concat([Buffer.alloc(7), bytes, Buffer.alloc(7)]);
    const misnamed = join(scratchFolder(), 'résumé 🎉.docx');
    copyFileSync(REPORT, misnamed);
    const inputs = [
      misnamed,
      pathToFileURL(misnamed),
      pathToFileURL(misnamed).href,
      bytes,
      Uint8Array.from(bytes).buffer,
      new DataView(padded.buffer, padded.byteOffset + 7, bytes.length),
      new Blob([bytes]),
      new File([bytes], 'notes.txt', { type: 'text/plain' }),
      createReadStream(REPORT, { highWaterMark: 1000 }),
      new Blob([bytes]).stream(),
    ];
    const expected = await extract(REPORT);
    for (const input of inputs) expect(await extract(input)).toEqual(expected);
  });

  test('pages picks by list or by ranges, in the order of the document', async () => {
    const pick = async (pages) => (await extract(numbered(9), { pages })).pages;
    expect(await pick([7, 2, 2])).toEqual([
      { number: 2, text: 'Page 2' },
      { number: 7, text: 'Page 7' },
    ]);
    expect((await pick('8-, 1-2,4,9-99')).map((page) => page.number)).toEqual([1, 2, 4, 8, 9]);
    await expect(pick([10])).rejects.toMatchObject(failure('OUT_OF_BOUNDS', /ends at page 9/));
  });

  test('maxChars cuts with a warning, only when there is more, and never inside an emoji', async () => {
    const { content } = await extract(numbered(3));
    for (let maxChars = 1; maxChars <= content.length; maxChars++) {
      const cut = await extract(numbered(3), { maxChars });
      expect(cut.content.trimEnd()).toBe(content.slice(0, maxChars).trimEnd());
      expect(cut.content.length).toBeLessThanOrEqual(maxChars);
      expect(codesOf(cut)).toEqual(maxChars < content.length ? ['TRUNCATED'] : []);
    }
    expect((await extract(Buffer.from('ab🎉cd'), { maxChars: 3 })).content).toBe('ab');
  });

  test('a page of several megabytes arrives whole', async () => {
    const text = 'Grüße aus Köln 🎉\n'.repeat(150_000);
    const { pages } = await extract(Buffer.from(text));
    expect(pages).toHaveLength(1);
    expect(pages[0].text === text).toBe(true);
  });

  test('maxBytes refuses a path, bytes, a Blob and an endless stream', async () => {
    const endless = new Readable({ read: () => endless.push(bytes) });
    const maxBytes = bytes.length - 1;
    for (const input of [REPORT, bytes, new Blob([bytes]), endless]) {
      await expect(extract(input, { maxBytes })).rejects.toMatchObject(
        failure('LIMIT_EXCEEDED', /maxBytes/),
      );
    }
    expect(endless.destroyed).toBe(true);
    expect((await extract(REPORT, { maxBytes: bytes.length })).pages).toHaveLength(2);
  });

  test('timeoutMs and signal stop a document that would take minutes, and a stalled stream', async () => {
    const stalled = new Readable({ read() {} });
    for (const input of [endlessPdf(), stalled]) {
      await expect(extract(input, { timeoutMs: 50 })).rejects.toMatchObject(failure('TIMEOUT'));
    }
    expect(stalled.destroyed).toBe(true);
    const signal = AbortSignal.timeout(50);
    await expect(extract(endlessPdf(), { signal })).rejects.toHaveProperty('name', 'TimeoutError');
    await expect(extract(REPORT, { signal })).rejects.toBe(signal.reason);
    expect((await extract(REPORT)).pages).toHaveLength(2);
  });

  test('onProgress ends at the number of pages asked for', async () => {
    const reports = [];
    await extract(numbered(9), { pages: '3-', onProgress: (report) => reports.push(report) });
    expect(reports.at(-1)).toEqual({ done: 7, total: 7 });
  });

  test('extractPages yields what extract returns, and reads no further than it is asked', async () => {
    const pdf = numbered(6000);
    const streamed = await collect(extractPages(pdf));
    expect(streamed.map(({ number, text }) => ({ number, text }))).toEqual(
      (await extract(pdf)).pages,
    );
    let read = 0;
    for await (const page of extractPages(pdf, { onProgress: ({ done }) => (read = done) })) {
      expect(page).toMatchObject({ number: 1, pageCount: 6000 });
      break;
    }
    expect(read).toBeLessThan(3000);
  });

  test('extractMany gives a result or an error for each input, in order', async () => {
    const inputs = [REPORT, 'missing.pdf', fixture('locked-rc4.pdf'), 7, numbered(3)];
    const outcomes = await collect(extractMany(inputs));
    expect(outcomes.map(({ input }) => input)).toEqual(inputs);
    expect(outcomes.map(({ result, error }) => error?.code ?? result.pages.length)).toEqual([
      2,
      'NOT_FOUND',
      'PASSWORD_REQUIRED',
      'INVALID_REQUEST',
      3,
    ]);
  });

  test('extractMany keeps to its concurrency, and can be left while its inputs go on', async () => {
    let [open, most] = [0, 0];
    async function* slowly() {
      most = Math.max(most, ++open);
      await new Promise((resolve) => setTimeout(resolve, 5));
      yield bytes;
      open--;
    }
    function* endless() {
      for (;;) yield slowly();
    }
    let seen = 0;
    for await (const { result } of extractMany(endless(), { concurrency: 3 })) {
      expect(result.pages).toHaveLength(2);
      if (++seen === 12) break;
    }
    expect(most).toBe(3);
  });
});

test.each([
  [{ page: [1] }, /unknown key 'page'/],
  [{ pages: [0] }, /pages must be/],
  [{ pages: [] }, /pages must be/],
  [{ pages: '3-1' }, /pages must be/],
  [{ engine: 'tika' }, /engine must be/],
  [{ ocr: { languages: ['../eng'] } }, /Tesseract language/],
  [{ maxChars: 0 }, /maxChars must be/],
  [{ timeoutMs: Number.NaN }, /timeoutMs must be/],
])('the options %o are refused before the file is looked for', async (options, message) => {
  await expect(extract('missing.pdf', options)).rejects.toMatchObject(
    failure('INVALID_REQUEST', message),
  );
});

test('one path is not taken for a list of its letters', async () => {
  await expect(collect(extractMany(REPORT))).rejects.toMatchObject(failure('INVALID_REQUEST'));
});
