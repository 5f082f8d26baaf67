import { expect, test } from 'vitest';
import { measure } from '../bench/src/harness/measure.ts';
import { drawChart } from '../bench/src/report/chart.ts';
import { groupsOf } from '../bench/src/report/groups.ts';
import { writePage } from '../bench/src/report/page.ts';

const cells = (ours, theirs, target) => [
  { name: 'nif', value: ours },
  { name: 'peer', value: theirs, target },
];
const report = {
  package: 'toy',
  date: '',
  machine: '',
  method: '',
  versions: {},
  leftOut: [],
  rows: [
    { group: 'Work', name: 'win', unit: 'ms', cells: cells(0.5, 2000, 3) },
    { group: 'Work', name: 'a < b', unit: 'pages/s', better: 'higher', cells: cells(10, 20, 2) },
    { group: 'Work', name: 'memory', unit: 'MB', goal: 300, cells: [{ name: 'nif', value: 310 }] },
  ],
};

test('the page gives ratios, and marks losses and missed targets', () => {
  const page = writePage([report]);
  expect(page).toContain('| win | 500 µs | 2 s (4,000x, meets 3x) |');
  expect(page).toContain('| 10 pages/s | 20 pages/s (**0.5x**, **misses 2x**) |');
  expect(page).toContain('| memory | 310 MB (**misses ≤ 300 MB**) |');
  expect(page).toContain('| `@nif/toy` | 1 of 3 |');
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
