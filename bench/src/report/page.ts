import { attainment, formatCell } from '../harness/figures.ts';
import type { Cell, Report, Row } from '../harness/types.ts';
import { chartFile, type Group, groupsOf, peerCell } from './groups.ts';

const INTRODUCTION = `# Benchmarks

\`npm run bench\` writes this page, with its charts and JSON files in \`docs/benchmarks\`.

| Command | Runs |
|---|---|
| \`npm run bench\` | every suite, in 15 to 20 minutes once the peers are set up |
| \`npm run bench -- fenum whisper\` | those suites; the other figures stay |
| \`npm run bench -- fenum --only sort\` | the groups whose names match; this page is left alone |
| \`npm run bench -- --quick\` | tiny sizes, to show that the suites work; this page is left alone |

Each suite has a process of its own. Contenders take turns, answers are checked before a time counts, and a figure is the median of its runs. The ratio beside a peer is our lead over it: below 1x is a loss. Losses and missed targets are in **bold**. Ratios depend on the CPU, and on a small virtual machine they move by a fifth or so between runs, and by up to twice where a call takes under a microsecond or is mostly the allocation of its result.`;

const bold = (text: string): string => `**${text}**`;

function table(header: string[], lines: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...lines.map(line)].join('\n');
}

function targetsOf(report: Report): { row: Row; cell: Cell; reached: number }[] {
  return report.rows.flatMap((row) =>
    row.cells.flatMap((cell) => {
      const reached = attainment(row, cell);
      return reached === undefined ? [] : [{ row, cell, reached }];
    }),
  );
}

function summary(reports: Report[]): string {
  const lines = reports.map((report) => {
    const targets = targetsOf(report).sort((a, b) => a.reached - b.reached);
    const missed = targets.filter(({ reached }) => reached < 1);
    const worst = missed
      .slice(0, 1)
      .map(
        ({ row, cell }) => `${row.group}, ${row.name}: ${cell.name} ${formatCell(row, cell, bold)}`,
      );
    return [
      `\`@nif/${report.package}\``,
      `${targets.length - missed.length} of ${targets.length}`,
      worst[0] ?? '',
    ];
  });
  return table(['Package', 'Targets met', 'Furthest below its target'], lines);
}

function groupSection(group: Group): string[] {
  const chart = chartFile(group);
  const lines = group.rows.map((row) => [
    row.name,
    ...[row.cells[0], ...group.peers.map((peer) => peerCell(row, peer))].map((cell) =>
      cell ? formatCell(row, cell, bold) : '',
    ),
  ]);
  return [
    `### ${group.name}`,
    ...(chart ? [`![Our lead over each peer: ${group.name}](benchmarks/${chart})`] : []),
    table(['', group.rows[0].cells[0].name, ...group.peers], lines),
  ];
}

function packageSection(report: Report): string[] {
  const versions = Object.entries(report.versions).map(([name, version]) => `${name} ${version}`);
  return [
    `## @nif/${report.package}`,
    `Measured on ${report.date}: ${report.machine}; ${versions.join(', ')}.`,
    report.method,
    ...report.leftOut.map(({ what, why }) => `Left out: ${what} (${why}).`),
    ...groupsOf(report).flatMap(groupSection),
  ];
}

export function writePage(reports: Report[]): string {
  return `${[INTRODUCTION, summary(reports), ...reports.flatMap(packageSection)].join('\n\n')}\n`;
}
