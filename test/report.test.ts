import { expect, test } from 'vitest';
import { measure } from '../bench/src/harness/measure.ts';
import { mergeReports } from '../bench/src/harness/merge.ts';
import { drawChart } from '../bench/src/report/chart.ts';
import { groupsOf } from '../bench/src/report/groups.ts';
import { writePage } from '../bench/src/report/page.ts';
import { headlineTable, writeSummary } from '../bench/src/report/summary.ts';

const cells = (ours, theirs, target) => [
  { name: 'nif', value: ours },
  { name: 'peer', value: theirs, target },
];
const report = {
  package: 'toy',
  date: '',
  machine: '',
  instructions: 'AVX2',
  method: '',
  versions: {},
  leftOut: [],
  rows: [
    { group: 'Work', name: 'win', unit: 'ms', cells: cells(0.5, 2000, 3) },
    { group: 'Work', name: 'a < b', unit: 'pages/s', better: 'higher', cells: cells(10, 20, 2) },
    { group: 'Work', name: 'memory', unit: 'MB', goal: 300, cells: [{ name: 'nif', value: 310 }] },
  ],
};

test('a page gives ratios and marks losses, and keeps targets to itself', () => {
  const page = writePage(report);
  expect(page).toContain('| win | 500 µs | 2 s (4,000x) |');
  expect(page).toContain('| 10 pages/s | **20 pages/s (0.5x)** |');
  expect(page).toContain('| memory | 310 MB |');
  expect(page + writeSummary([report])).not.toMatch(/meets|misses/);
});

test('a headline is against the best peer, beside the worst loss', () => {
  const rivals = [
    ...cells(1, 70),
    { name: 'quick', value: 6 },
    { name: 'us', value: 1, baseline: true },
  ];
  const rows = [
    ...report.rows,
    { group: 'Job', name: 'x', unit: 'ms', headline: 'A job', cells: rivals },
  ];
  expect(headlineTable([{ ...report, rows }])).toContain(
    '| toy | A job | 6x faster than quick | AVX2 | Work, a < b: 2x slower than peer |',
  );
});

test('publishing a group keeps the others, unless they are from another machine', () => {
  const rows = [{ group: 'New', name: 'only', unit: 'ms', cells: cells(1, 2) }];
  const names = (old, fresh) => mergeReports(old, fresh).rows.map((row) => row.name);
  expect(names(report, { ...report, rows })).toEqual(['win', 'a < b', 'memory', 'only']);
  expect(names(report, { ...report, rows: [report.rows[2]] })).toEqual(['memory']);
  expect(names(report, { ...report, rows, machine: 'other' })).toEqual(['only']);
});

test('names stay text in a chart', () => {
  expect(drawChart(groupsOf(report)[0])).toContain('>a &#60; b</text>');
});

test('contenders take turns, and a wrong answer gives no time', async () => {
  const order = [];
  const contenders = ['nif', 'peer'].map((name) => ({ name, run: () => order.push(name) && name }));
  await measure({ contenders, check() {}, rounds: 2 }, false);
  expect(order).toEqual(['nif', 'peer', 'peer', 'nif', 'nif', 'peer']);
  const check = (answer) => expect(answer).toBe('nif');
  await expect(measure({ contenders, check }, false)).rejects.toThrow("'peer'");
});
