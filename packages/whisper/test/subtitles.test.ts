import { toSrt, toText, toVtt } from '@nif/whisper';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const segments = [
  { start: 0.5, end: 59.9996, text: ' One. ' },
  { start: 60, end: 61, text: '  ' },
  { start: 360_000, end: 360_061.25, text: 'Two\r\n\r\nlines.' },
];

test('writes each format, leaving out empty cues', () => {
  expect(toSrt({ segments })).toBe(
    '1\n00:00:00,500 --> 00:01:00,000\nOne.\n\n2\n100:00:00,000 --> 100:01:01,250\nTwo lines.\n\n',
  );
  expect(toVtt(segments)).toBe(
    'WEBVTT\n\n00:00:00.500 --> 00:01:00.000\nOne.\n\n100:00:00.000 --> 100:01:01.250\nTwo lines.\n\n',
  );
  expect(toText(segments)).toBe('One.\nTwo lines.\n');
  expect([toSrt([]), toVtt([]), toText([])]).toEqual(['', 'WEBVTT\n\n', '']);
});

test('text never becomes markup or another cue', () => {
  const text = '<b>a & b</b> {\\an8}\n\n2\n00:00:01,000 --> 00:00:02,000';
  const cue = [{ start: 0, end: 1, text }];
  expect(toVtt(cue).split('\n')[3]).toBe(
    '&lt;b&gt;a &amp; b&lt;/b&gt; {\\an8} 2 00:00:01,000 --&gt; 00:00:02,000',
  );
  const line = toSrt(cue).split('\n')[2];
  expect(line).not.toMatch(/<\/?b|\{\\|-->/);
  expect(line.replaceAll('\u2060', '')).toBe(text.replace(/\n+/g, ' '));
});

test('a long cue is split where its words start', () => {
  const words = ['one', 'two', 'three', 'four', 'five'].map((text, i) => ({
    text,
    start: i * i,
    end: i * i + 1,
  }));
  const cue = { start: 0, end: 17, text: 'one two three four five', words };
  expect(toVtt([cue], { maxLineLength: 8 })).toBe(
    'WEBVTT\n\n00:00:00.000 --> 00:00:09.000\none two\nthree\n\n00:00:09.000 --> 00:00:17.000\nfour\nfive\n\n',
  );
});

test('without words it is split by length, also where there are no spaces', () => {
  const cue = { start: 0, end: 8, text: '你好吗，我很好。' };
  expect(toSrt([cue], { maxLineLength: 4, maxLines: 1 })).toBe(
    '1\n00:00:00,000 --> 00:00:04,000\n你好吗，\n\n2\n00:00:04,000 --> 00:00:08,000\n我很好。\n\n',
  );
});

test('wrapping loses no character and makes no empty line', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'ab 語、。\n🙂') });
  const property = fc.property(texts, fc.integer({ min: 1, max: 9 }), (text, maxLineLength) => {
    const blocks = toSrt([{ start: 1, end: 2, text }], { maxLineLength })
      .split('\n\n')
      .slice(0, -1);
    for (const block of blocks) expect(block).toMatch(/^\d+\n\S+ --> \S+(\n.+){1,2}$/);
    expect(
      blocks
        .flatMap((block) => block.split('\n').slice(2))
        .join('')
        .replaceAll(' ', ''),
    ).toBe(text.replace(/\s/g, ''));
  });
  fc.assert(property, { seed: 6 });
});

test.each([
  [undefined],
  [[{ start: 2, end: 1, text: 'a' }]],
  [[{ start: 0, end: 1 }]],
  [[], { width: 3 }],
])('refuses %j', (...args) => {
  expect(() => toSrt(...args)).toThrow(expect.objectContaining({ code: 'INVALID_REQUEST' }));
});
