import { toCues, toSrt, toVtt } from '@nif/whisper';
import fc from 'fast-check';
import { expect, test } from 'vitest';

/** A segment whose words take `pace` seconds each. A number among them is a pause. */
function spoken(start: number, pace: number, ...parts: (string | number)[]) {
  const words = [];
  let now = start;
  for (const part of parts.flatMap((each) => (typeof each === 'number' ? each : each.split(' ')))) {
    if (typeof part === 'string') words.push({ text: part, start: now, end: now + pace });
    now += typeof part === 'string' ? pace : part;
  }
  return { start, end: now, text: words.map(({ text }) => text).join(' '), words };
}

const linesOf = (text: string, options?) =>
  toCues([{ start: 0, end: text.length / 15, text }], options).map(({ lines }) => lines);

test('cues break at sentences and clauses, and lines are balanced', () => {
  const text =
    'Mr. Brown had lived by the sea for forty years. He knew every rock along the coast, and he could tell from the colour of the water when a storm was on its way.';
  expect(linesOf(text)).toEqual([
    ['Mr. Brown had lived', 'by the sea for forty years.'],
    ['He knew every rock along the coast,'],
    ['and he could tell from the colour', 'of the water when a storm was on its way.'],
  ]);
});

test('no cue stays up across a long pause, and a brief one stays long enough', () => {
  expect(toCues([spoken(1, 0.3, 'Well', 20, 'I never')])).toEqual([
    { start: 1, end: 1.834, text: 'Well', lines: ['Well'] },
    { start: 21.3, end: 22.134, text: 'I never', lines: ['I never'] },
  ]);
  expect(toCues([{ start: 0, end: 26, text: 'Hello.' }])[0].end).toBe(7);
});

test('brief segments share a cue, and none outlasts the recording', () => {
  const segments = ['Yes.', 'No.', 'Why?'].map((text, at) => spoken(2 + at / 5, 0.2, text));
  expect(toCues({ segments, duration: 2.6 })).toMatchObject([
    { start: 1.766, end: 2.6, text: 'Yes. No. Why?' },
  ]);
});

test('speakers who overlap get cues of their own, one after the other', () => {
  const segments = [
    { ...spoken(0, 0.5, 'I called about the bill.'), channel: 0 },
    { ...spoken(0.2, 0.5, 'Go ahead.'), channel: 1 },
  ];
  const [first, second] = toCues(segments);
  expect([first.channel, second.channel, second.text]).toEqual([0, 1, 'Go ahead.']);
  expect(first.end).toBeLessThanOrEqual(second.start);
  expect(first.end - first.start).toBeGreaterThan(5 / 6);
});

test.each([
  ['今天天气很好，我们一起去图书馆学习。', 14, ['今天天气很好，', '我们一起去', '图书馆学习。']],
  [
    '「コンピューター」を使って仕事をします。',
    20,
    ['「コンピューター」を', '使って仕事をします。'],
  ],
  ['ประเทศไทยมีอาหารอร่อย', 12, ['ประเทศไทย', 'มีอาหารอร่อย']],
  ['오늘은 날씨가 정말 좋습니다', 14, ['오늘은 날씨가', '정말 좋습니다']],
  ['Il a dit « bonjour » ou non ?', 11, ['Il a dit', '« bonjour »', 'ou non ?']],
  ['a Donaudampfschifffahrt b', 8, ['a', 'Donaudampfschifffahrt', 'b']],
])('%s keeps its words and signs whole', (text, maxLineLength, lines) => {
  const cues = toCues([{ start: 0, end: 6, text }], { maxLineLength, maxLines: 3 });
  expect(cues.flatMap((cue) => cue.lines)).toEqual(lines);
});

test('closing punctuation at the start of a segment goes with the one before', () => {
  const cues = toCues([spoken(0, 1, 'Wait'), spoken(9, 1, ', he said')]);
  expect(cues.map(({ text }) => text)).toEqual(['Wait,', 'he said']);
});

test('the writers keep the lines of a cue, after JSON or an edit too, and nothing else', () => {
  const [cue] = JSON.parse(
    JSON.stringify(toCues([spoken(0, 1, 'one <two>')], { maxLineLength: 5 })),
  );
  expect(toVtt([cue])).toMatch(/\none\n&lt;two&gt;\n\n$/);
  expect(toSrt([{ ...cue, text: 'eins\r\n\r\nzwei' }])).toMatch(/\neins\nzwei\n\n$/);
});

test('any speech gives cues within the limits, with all its words', () => {
  const word = fc.constantFrom('a', 'the', 'and', 'harbour', 'it,', 'so.', 'extraordinary', 'why?');
  const pause = fc.constantFrom(0.1, 0.4, 0.9, 3);
  const parts = fc.array(
    fc.oneof({ arbitrary: word, weight: 6 }, { arbitrary: pause, weight: 1 }),
    {
      maxLength: 80,
      size: 'max',
    },
  );
  const property = fc.property(parts, fc.constantFrom(0.15, 0.3, 0.9), (list, pace) => {
    const segment = spoken(1, pace, ...list);
    const cues = toCues([segment]);
    let said = 0;
    for (const [at, { start, end, lines }] of cues.entries()) {
      expect(lines.length).toBeLessThanOrEqual(2);
      expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(42);
      expect(end - start).toBeGreaterThan(5 / 6);
      expect(end - start).toBeLessThan(7.0001);
      expect(end).toBeLessThanOrEqual(cues[at + 1]?.start ?? Infinity);
      expect(Math.abs(start - segment.words[said].start)).toBeLessThan(0.5);
      said += lines.join(' ').split(' ').length;
    }
    expect(cues.flatMap(({ lines }) => lines).join(' ')).toBe(segment.text);
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test('any text and times give cues in order, and lose no character', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab 語の、。「」,("\n🙂ก้') });
  const segment = fc.tuple(fc.nat(5), fc.nat(2), text).map(([start, length, text]) => ({
    start,
    end: start + length,
    text,
  }));
  const property = fc.property(fc.array(segment), fc.integer({ min: 1, max: 9 }), (list, width) => {
    const cues = toCues(list, { maxLineLength: width });
    const times = cues.flatMap(({ start, end }) => [start, end]);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    for (const { start, end } of cues) expect(end).toBeGreaterThan(start);
    const letters = (all) => all.map(({ text }) => text.replace(/\s/g, '')).join('');
    expect(letters(cues)).toBe(letters(list.toSorted((a, b) => a.start - b.start)));
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test.each([[undefined], [[], { minDuration: 3, maxDuration: 2 }], [[], { width: 3 }]])(
  'refuses %j %j',
  (...args) => {
    expect(() => toCues(...args)).toThrow(expect.objectContaining({ code: 'INVALID_REQUEST' }));
  },
);
