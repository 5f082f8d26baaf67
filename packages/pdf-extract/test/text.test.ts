import { extract } from '@nif/pdf-extract';
import { describe, expect, test } from 'vitest';
import { failure, textOf } from './support/files.ts';

const utf16le = (text) => Buffer.from(text, 'utf16le');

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
