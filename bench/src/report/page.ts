// One package's page: its method, and every row.
import { formatFigures, formatRatio, lead } from '../harness/figures.ts';
import type { Cell, Report, Row } from '../harness/types.ts';
import { chartFile, type Group, groupsOf, peerCell } from './groups.ts';
import { table } from './table.ts';

const HOW_TO_READ =
  'The ratio beside a peer says how many times better our figure is. Below 1x we lose, and those are in **bold**. [Benchmarks](../benchmarks.md) says how to run them.';

function cellText(row: Row, cell: Cell | undefined): string {
  if (cell === undefined) return '';
  if (cell === row.cells[0]) return formatFigures(row, cell);
  const ratio = lead(row, cell);
  const text = `${formatFigures(row, cell)} (${formatRatio(ratio)})`;
  return ratio < 1 ? `**${text}**` : text;
}

function groupSection(group: Group): string[] {
  const chart = chartFile(group);
  const lines = group.rows.map((row) => [
    row.name,
    ...[row.cells[0], ...group.peers.map((peer) => peerCell(row, peer))].map((cell) =>
      cellText(row, cell),
    ),
  ]);
  return [
    `## ${group.name}`,
    ...(chart ? [`![Our lead over each peer: ${group.name}](${chart})`] : []),
    table(['', group.rows[0].cells[0].name, ...group.peers], lines),
  ];
}

export function writePage(report: Report): string {
  const versions = Object.entries(report.versions).map(([name, version]) => `${name} ${version}`);
  const parts = [
    `# Benchmarks of @nif/${report.package}`,
    HOW_TO_READ,
    '## Method',
    `Measured on ${report.date}: ${report.machine}, with ${report.instructions}. Versions: ${versions.join(', ')}.`,
    report.method,
    ...report.leftOut.map(({ what, why }) => `Left out: ${what} (${why}).`),
    ...groupsOf(report).flatMap(groupSection),
  ];
  return `${parts.join('\n\n')}\n`;
}
