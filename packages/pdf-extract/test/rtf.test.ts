import { expect, test } from 'vitest';
import { compound } from './support/compound.ts';
import { codesOf } from './support/files.ts';
import { docx, paragraph, run } from './support/packages.ts';
import { blocksOf, markdown, plain, read } from './support/reading.ts';

const { raw } = String;
const FONTS = raw`{\fonttbl{\f0 Arial;}{\f1\fcharset2 Symbol;}{\f2\fcharset128 Mincho;}{\f3\fcharset204 Arial;}}`;
const rtf = (body) => raw`{\rtf1\ansi${FONTS}${body}}`;

test.each([
  ['Hello', 'Hello'],
  [raw`K\'f6ln {\f3\'cf\'ee\'f0\'f2} {\f2\'93\'8c\'83\\}`, 'Köln Порт 東ソ'],
  [raw`\u8364?5 \u-10180?\uc1\u-8311?`, '€5 🎉'],
  [raw`5 {\f1 m}g, 10{\super 6}, A\_1`, '5 μg, 10⁶, A-1'],
  [raw`{\deleted old}new{\*\unknown hidden}`, 'new'],
  [
    raw`{\field{\*\fldinst FORMCHECKBOX{\*\formfield{\fftype1\ffres25\ffdefres1}}}{\fldrslt}} Paid`,
    '☒ Paid',
  ],
  [raw`One\par}Two\par`, 'One\n\nTwo'],
])('%s reads %j', async (body, text) => {
  expect(await plain(rtf(body))).toBe(text);
});

test('numbered headings, nested lists, links and notes come through', async () => {
  const body = raw`{\stylesheet{\s1 heading 1;}}{\listtext 2\tab}\pard\s1\b Fees\b0\par
{\listtext 1.\tab}\pard One\chftn{\footnote\chftn Note}\par
{\listtext\f1\'b7\tab}\pard\ilvl1{\field{\*\fldinst HYPERLINK "https://a.example/"}{\fldrslt Two}}\par`;
  expect(await markdown(rtf(body))).toBe(
    '# 2 Fees\n\n1. One[^1]\n   - [Two](https://a.example/)\n\n[^1]: Note',
  );
});

test('a table keeps its rows and its empty cells', async () => {
  const first = raw`\trowd\cellx1\intbl\cell{\b A}\cell B\cell\row`;
  const second = raw`\trowd\intbl 1\cell\cell C:\\cell\cell\row`;
  expect(await plain(rtf(raw`\pard Before\par${first}${second}\pard After\par`))).toBe(
    'Before\n\n\tA\tB\n1\t\tC:\\cell\n\nAfter',
  );
});

test('a table keeps its spans', async () => {
  const [{ rows }] = await blocksOf(
    rtf(raw`\trowd\trhdr\cellx2000\intbl Fees\cell\row
\trowd\clvmgf\cellx1000\cellx2000 North\cell 1\cell\row
\trowd\clvmrg\cellx1000\cellx2010\cell 2\cell\row`),
  );
  expect(rows).toMatchObject([
    [{ colSpan: 2, header: true }],
    [{ rowSpan: 2 }, { text: '1' }],
    [{ text: '2' }],
  ]);
});

test('an embedded document is an attachment', async () => {
  const field = (bytes) =>
    Buffer.concat([Buffer.from(Uint32Array.of(bytes.length).buffer), Buffer.from(bytes)]);
  const content = compound({ Package: docx(paragraph(run('Lease'))) });
  const object = Buffer.concat([Buffer.alloc(8), ...['Word\0', '', '', content].map(field)]);
  expect(await plain(rtf(raw`{\object{\*\objdata ${object.toString('hex')}}{\result Icon}}`))).toBe(
    'Word\n\nLease',
  );
});

test('a file that is cut off gives what there is', async () => {
  const result = await read(rtf(raw`One\par{\b Two}`).slice(0, -3));
  expect([result.content, codesOf(result)]).toEqual(['One\n\nTw', ['DAMAGED']]);
});
