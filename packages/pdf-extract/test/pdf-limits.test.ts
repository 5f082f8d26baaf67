import { extract } from '@nif/pdf-extract';
import { expect, test } from 'vitest';
import { spaces } from './support/costly.ts';
import { codesOf, failure, fixture, textOf } from './support/files.ts';
import { rc4Lock } from './support/lock.ts';
import { at, makePdf, rawStream } from './support/pdf.ts';

const withContents = (data) =>
  makePdf([{ content: '', entries: '/Contents 10 0 R' }], {
    objects: [rawStream(data, '/Filter /FlateDecode')],
  });
const large = spaces(300);

function withLockedObjects(data) {
  const { trailer, encrypt } = rc4Lock();
  const objects = [
    rawStream(encrypt(10, data), '/Type /ObjStm /N 1 /First 4 /Filter /FlateDecode'),
  ];
  return Buffer.from(
    makePdf([''], { objects }).toString('latin1').replace('/Info', `${trailer} /Info`),
    'latin1',
  );
}

test.each([
  [
    'an object stream',
    makePdf([at(72, 700, 'Cover')], {
      objects: [rawStream(large, '/Type /ObjStm /N 1 /Fir#73t 4 /Filter /FlateDecode')],
    }),
  ],
  ['an encrypted object stream', withLockedObjects(large)],
  ['a stream with no zlib header', withContents(large.subarray(2))],
])('%s is inflated no further than the limit', async (_, pdf) => {
  await expect(extract(pdf)).rejects.toMatchObject(failure('LIMIT_EXCEEDED', /256 MiB/));
});

test('a stream that breaks off gives what came before, with a warning', async () => {
  const text = Buffer.from(at(72, 700, 'Kept'));
  const stored = Buffer.of(0x78, 0x9c, 0, text.length, 0, ~text.length, 0xff);
  const result = await extract(withContents(Buffer.concat([stored, text, Buffer.of(7, 7, 7)])));
  expect([result.content, codesOf(result)]).toEqual(['Kept', ['DAMAGED']]);
});

test('a password is prepared as AES-256 asks', async () => {
  // SASLprep drops a soft hyphen, and turns a full-width letter into a plain one.
  const pdf = fixture('locked-aes-256.pdf');
  expect(await textOf(pdf, { password: '\uff53e\u0301sa\u00adme' })).toContain('harbour');
});
