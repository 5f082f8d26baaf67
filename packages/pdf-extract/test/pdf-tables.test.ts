import { extract } from '@nif/pdf-extract';
import { describe, expect, test } from 'vitest';
import { textOf } from './support/files.ts';
import { at, down, makePdf, rule } from './support/pdf.ts';

const XS = [72, 200, 300, 400];
/** Rows of cells, 18 points apart. A cell may be several lines. */
const cells = (rows, xs = XS, top = 700, pitch = 18) =>
  rows
    .flatMap((row, index) =>
      row.flatMap((cell, column) => down(xs[column], [cell].flat(), top - pitch * index)),
    )
    .join('');
const level = (ys, from = 68, to = 480) => ys.map((y) => rule(from, y, to, y)).join('');
const upright = (xs, top, bottom) => xs.map((x) => rule(x, top, x, bottom)).join('');

async function tablesOf(content, parts?) {
  const { blocks } = await extract(makePdf([content], parts), { blocks: true });
  return blocks.filter(({ type }) => type === 'table');
}
const texts = ({ rows }) => rows.map((row) => row.map(({ text }) => text));
const shapes = ({ rows }) =>
  rows.map((row) => row.map(({ text, rowSpan, colSpan }) => `${text} ${rowSpan}x${colSpan}`));

const LEDGER = [
  ['Detail', 'Paid out', 'Paid in', 'Balance'],
  ['Diesel', '61.20', '', '438.80'],
  ['Crab sale', '', '210.00', '648.80'],
  ['Rope', '12.00', '', '636.80'],
];
const YS = [712, 694, 676, 658, 640];

describe('a table keeps its blank cells', () => {
  const zebra = `0.9 g 68 694 412 18 re f 68 658 412 18 re f 0 g `;
  test.each([
    ['no rules', ''],
    ['a grid', level(YS) + upright([68, 196, 296, 396, 480], 712, 640)],
    ['inner rules only', level(YS.slice(1, -1)) + upright([196, 296, 396], 712, 640)],
    ['three level rules', level([712, 694, 640])],
    ['stripes', zebra],
    ['stripes with borders of their own colour', `${zebra} 0.9 G ${upright([110, 215], 712, 694)}`],
  ])('with %s', async (_, lines) => {
    const [table, ...others] = await tablesOf(lines + cells(LEDGER));
    expect(others).toEqual([]);
    expect(texts(table)).toEqual(LEDGER);
    expect(table.rows.map((row) => row[0].header)).toEqual([true, false, false, false]);
    expect(await textOf(makePdf([lines + cells(LEDGER)]))).toBe(
      LEDGER.map((row) => row.join('\t')).join('\n'),
    );
  });

  test('on a page that is turned', async () => {
    const content = `0 1 -1 0 792 0 cm ${level(YS)}${upright([68, 196, 296, 396, 480], 712, 640)}${cells(LEDGER)}`;
    for (const entries of ['/Rotate 90', '']) {
      expect((await tablesOf({ content, entries })).map(texts)).toEqual([LEDGER]);
    }
  });
});

describe('cells', () => {
  const notes = [
    ['Berth', 'Note', 'Fee'],
    ['North wall', ['Silt gathers along', 'the inner side'], '12'],
    [['Fuel dock and', 'pontoon'], 'Sand', '9'],
    ['Slipway', ['Closed for re-', 'pairs'], '4'],
  ];
  test.each([
    ['no rules', ''],
    ['a grid', level([712, 682, 652, 622, 592]) + upright([68, 196, 296, 480], 712, 592)],
  ])('join their wrapped lines, with %s', async (_, lines) => {
    expect((await tablesOf(lines + cells(notes, XS, 700, 30))).map(texts)).toEqual([
      [
        ['Berth', 'Note', 'Fee'],
        ['North wall', 'Silt gathers along the inner side', '12'],
        ['Fuel dock and pontoon', 'Sand', '9'],
        ['Slipway', 'Closed for repairs', '4'],
      ],
    ]);
  });

  test('span the places that no rule parts', async () => {
    const lines =
      level([712, 676, 640], 68, 380) +
      level([694, 658], 196, 380) +
      upright([68, 196, 380], 712, 640) +
      upright([296], 694, 640);
    const rows = [
      ['Port', 'Calls'],
      ['', 'Day', 'Night'],
      ['Kiel', '12', '3'],
      ['', '9', '1'],
    ];
    expect((await tablesOf(lines + cells(rows))).map(shapes)).toEqual([
      [
        ['Port 2x1', 'Calls 1x2'],
        ['Day 1x1', 'Night 1x1'],
        ['Kiel 2x1', '12 1x1', '3 1x1'],
        ['9 1x1', '1 1x1'],
      ],
    ]);
  });

  test('of a statement have their currency signs, and heads of several lines', async () => {
    const head =
      at(236, 736, 'Half year') +
      level([732], 196, 330) +
      cells([['', ['June 25,', '2022'], ['June 26,', '2021']]], [72, 205, 285], 722) +
      level([706], 196, 330);
    const body = cells(
      [
        ['Sales', '$', '1,250', '$', '1,100'],
        ['Costs', '', '(310)', '', '(290)'],
        ['Profit', '$', '1,940', '$', '1,810'],
      ],
      [72, 198, 222, 278, 302],
      694,
    );
    const [table] = await tablesOf(head + body);
    expect(shapes(table)[0]).toEqual([' 2x1', 'Half year 1x2']);
    expect(texts(table).slice(1)).toEqual([
      ['June 25, 2022', 'June 26, 2021'],
      ['Sales', '$1,250', '$1,100'],
      ['Costs', '(310)', '(290)'],
      ['Profit', '$1,940', '$1,810'],
    ]);
  });

  test('are parted by a rule, however close their words are', async () => {
    const rows = [
      ['Boat', 'Port'],
      ['Curlew', 'Kiel'],
      ['Dunlin', 'Oslo'],
    ];
    const lines = level(YS.slice(0, 4), 68, 160) + upright([68, 105, 160], 712, 658);
    expect((await tablesOf(lines + cells(rows, [72, 106.5]))).map(texts)).toEqual([rows]);
  });

  test('lose the dots that lead to their figures', async () => {
    const rows = ['Kiel', 'Oslo', 'Riga'].map((port, row) => [
      `${port} ${'.'.repeat(30)}`,
      `${9 - row}.5`,
      `${row}`,
    ]);
    expect((await tablesOf(cells(rows))).map(texts)[0][0]).toEqual(['Kiel', '9.5', '0']);
  });
});

test('a form that is still blank has its columns', async () => {
  const rows = [
    ['', 'Morning', 'Evening'],
    ...['Kiel', 'Oslo', 'Riga'].map((port) => [port, '', '']),
  ];
  expect((await tablesOf(level(YS) + cells(rows))).map(texts)).toEqual([rows]);
});

test('a table in one column takes nothing from the prose beside it', async () => {
  const prose = Array.from(
    { length: 9 },
    (_, row) => `and the story of the harbour goes on ${row}`,
  );
  const table = cells(LEDGER, [330, 400, 460, 520], 688, 12);
  const pdf = makePdf([down(72, prose).join('') + table]);
  const { blocks } = await extract(pdf, { blocks: true });
  expect(blocks.map(({ type }) => type)).toEqual(['paragraph', 'table']);
  expect(texts(blocks[1])).toEqual(LEDGER);
});

test.each([
  ['a table of contents', cells([3, 7, 12, 20].map((page) => ['The next part', `${page}`]))],
  ['a list', cells(['1.', '2.', '3.', '4.'].map((number) => [number, 'Check the lines']))],
  [
    'a bar chart',
    level([712, 682, 652, 622, 592]) +
      upright([68], 712, 592) +
      [0, 1, 2, 3]
        .map((bar) => `0.5 g ${100 + 90 * bar} 592 40 ${35 + 22 * bar} re f 0 g `)
        .join('') +
      [0, 1, 2, 3].map((bar) => at(112 + 90 * bar, 631 + 22 * bar, `${35 + bar}`)).join(''),
  ],
  [
    'an index',
    [72, 300]
      .flatMap((x) =>
        down(
          x,
          Array.from({ length: 14 }, (_, row) => `Anchor, ${x + row}`),
        ),
      )
      .join(''),
  ],
])('%s is no table', async (_, content) => {
  expect(await tablesOf(content)).toEqual([]);
});
