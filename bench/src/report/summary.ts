// The short page of results and losses, and the table in the README.
import { formatRatio, formatValue, lead } from '../harness/figures.ts';
import type { Cell, Report, Row } from '../harness/types.ts';
import { table } from './table.ts';

const LOSSES_SHOWN = 5;

const INTRODUCTION = `# Benchmarks

This page gives each package's main results and its largest losses. The page behind each one has the method and every row. \`npm run bench\` writes all of them.

We compare with the best peer in each row, on the same settings. Contenders take turns, answers are checked before a time counts, and a figure is the median of its runs. Ratios depend on the CPU. On a small virtual machine they move by about a fifth between runs, and by up to twice where a call takes under a microsecond.`;

const RUNNING = `## Running them

| Command | Runs |
|---|---|
| \`npm run bench\` | every suite, and writes these pages and the table in the README |
| \`npm run bench -- fenum whisper\` | those suites; the other figures stay |
| \`npm run bench -- fenum --only sort\` | the groups whose names match, for the terminal alone |
| \`npm run bench -- fenum --only sort --publish\` | the same, and replaces those groups in these pages |
| \`npm run bench -- --quick\` | tiny sizes, to show that the suites work |

The first run also installs the peers. The figures behind the pages are the JSON files in \`docs/benchmarks\`.`;

/** A row against the peer that does best in it. */
interface Standing {
  row: Row;
  peer: Cell;
  ratio: number;
}

/** From our worst row to our best. */
function standings(report: Report): Standing[] {
  const byRatio = (a: Standing, b: Standing): number => a.ratio - b.ratio;
  const closest = (row: Row): Standing[] =>
    row.cells
      .slice(1)
      .filter((cell) => !cell.baseline)
      .map((peer) => ({ row, peer, ratio: lead(row, peer) }))
      .sort(byRatio)
      .slice(0, 1);
  return report.rows.flatMap(closest).sort(byRatio);
}

function inWords({ row, peer, ratio }: Standing): string {
  const timed = /^(ns|µs|ms|s)$|\/s$/.test(row.unit);
  const times = formatRatio(Math.max(ratio, 1 / ratio));
  const [ours, theirs] = [row.cells[0], peer].map(({ value }) => formatValue(value, row.unit));
  if (!timed) return `${ours} against ${theirs} for ${peer.name}`;
  if (times === '1x') return `level with ${peer.name}`;
  return `${times} ${ratio > 1 ? 'faster' : 'slower'} than ${peer.name}`;
}

const lossInWords = (loss: Standing): string =>
  `${loss.row.group}, ${loss.row.name}: ${inWords(loss)}`;
const lossesOf = (report: Report): Standing[] => standings(report).filter(({ ratio }) => ratio < 1);

function headlinesOf(report: Report): Standing[] {
  const place = ({ row }: Standing): number => report.rows.indexOf(row);
  return standings(report)
    .filter(({ row }) => row.headline)
    .sort((a, b) => place(a) - place(b));
}

function packageSection(report: Report): string[] {
  const losses = lossesOf(report);
  const shown = losses.slice(0, LOSSES_SHOWN);
  const list = (lines: string[]): string => lines.map((line) => `- ${line}.`).join('\n');
  const count = `A peer is ahead in ${losses.length} of the ${standings(report).length} rows that have one`;
  return [
    `## @nif/${report.package}`,
    `On ${report.machine}, with ${report.instructions}. [The method and every row](benchmarks/${report.package}.md).`,
    list(headlinesOf(report).map((each) => `${each.row.headline}: ${inWords(each)}`)),
    shown.length < losses.length ? `${count}. The largest losses:` : `${count}.`,
    list(shown.map(lossInWords)),
  ].filter(Boolean);
}

export function writeSummary(reports: Report[]): string {
  return `${[INTRODUCTION, ...reports.flatMap(packageSection), RUNNING].join('\n\n')}\n`;
}

export function headlineTable(reports: Report[]): string {
  const lines = reports.flatMap((report) => {
    const [worst] = lossesOf(report);
    return headlinesOf(report).map((each, index) => [
      index === 0 ? report.package : '',
      each.row.headline ?? '',
      inWords(each),
      each.row.instructions ?? report.instructions,
      index > 0 ? '' : worst ? lossInWords(worst) : 'none measured',
    ]);
  });
  return table(['Package', 'Job', 'Against the best peer', 'CPU', 'Worst loss'], lines);
}
