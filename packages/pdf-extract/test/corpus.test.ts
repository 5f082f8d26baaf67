import { extract } from '@nif/pdf-extract';
import { describe, expect, test } from 'vitest';
import { comparable, corpusFiles, f1 } from './support/corpus.ts';
import { has, textOf } from './support/files.ts';

const files = corpusFiles();
const hasOcr = files.length > 0 && has('tesseract');

describe.skipIf(files.length === 0)('the corpus', () => {
  test.each(files)('$file gives its phrases', async (entry) => {
    const result = await extract(entry.path, { password: entry.password ?? undefined });
    const plain = (text) => comparable(text, entry.ignoreWhitespace);
    const text = plain(result.content);
    expect(entry.mustContain.filter((phrase) => !text.includes(plain(phrase)))).toEqual([]);
    const places = (entry.inOrder ?? []).map((phrase) => text.indexOf(plain(phrase)));
    expect(places).toEqual(places.filter((place) => place >= 0).sort((a, b) => a - b));
    if (entry.format === 'pdf') expect(result.pages).toHaveLength(entry.pages);
    if (entry.tags.includes('scanned')) expect(result.warnings[0].code).toBe('NO_TEXT');
  });

  test('the PDFs agree with their published texts, in words and in order', async () => {
    const known = files.filter(
      ({ format, tags, upstreamText }) =>
        format === 'pdf' && upstreamText && !tags.includes('scanned'),
    );
    const texts = await Promise.all(known.map(({ path }) => textOf(path)));
    const mean = (length) =>
      known.reduce(
        (sum, { upstreamText }, index) => sum + f1(texts[index], upstreamText, length),
        0,
      ) / known.length;
    expect(mean(1)).toBeGreaterThan(0.99);
    expect(mean(3)).toBeGreaterThan(0.975);
  });

  test.skipIf(!hasOcr).concurrent.each(files.filter((entry) => entry.mustContainWithOcr))(
    '$file gives its phrases by OCR',
    async ({ file, path, mustContainWithOcr }) => {
      const languages = [file.slice(0, 3)];
      const text = comparable((await extract(path, { ocr: { languages } })).content);
      expect(mustContainWithOcr.filter((phrase) => !text.includes(comparable(phrase)))).toEqual([]);
    },
  );
});
