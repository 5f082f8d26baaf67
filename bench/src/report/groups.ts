import type { Cell, Report, Row } from '../harness/types.ts';

/** The rows that share a table and a chart. */
export interface Group {
  package: string;
  name: string;
  rows: Row[];
  /** Everyone but us, in order of first appearance. */
  peers: string[];
}

export function groupsOf(report: Report): Group[] {
  return [...new Set(report.rows.map((row) => row.group))].map((name) => {
    const rows = report.rows.filter((row) => row.group === name);
    const peers = new Set(rows.flatMap((row) => row.cells.slice(1).map((cell) => cell.name)));
    return { package: report.package, name, rows, peers: [...peers] };
  });
}

export function peerCell(row: Row, peer: string): Cell | undefined {
  return row.cells.slice(1).find((cell) => cell.name === peer);
}

/** The name of the group's chart, or `undefined` if it has too little to compare. */
export function chartFile(group: Group): string | undefined {
  if (group.rows.filter((row) => row.cells.length > 1).length < 2) return undefined;
  const words = `${group.package} ${group.name}`.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return `${words.join('-')}.svg`;
}
