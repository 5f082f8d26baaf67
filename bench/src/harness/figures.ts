import type { Cell, Row } from './types.ts';

const NANOSECONDS: Record<string, number> = { s: 1e9, ms: 1e6, µs: 1e3, ns: 1 };

function digits(value: number, count = 3): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: count });
}

/** A figure with its unit, to three significant digits. */
export function formatValue(value: number, unit: string): string {
  if (!(unit in NANOSECONDS)) return `${digits(value)} ${unit}`.trim();
  const ns = value * NANOSECONDS[unit];
  const [name, size] = Object.entries(NANOSECONDS).find(([, size]) => ns >= size) ?? ['ns', 1];
  return `${digits(ns / size)} ${name}`;
}

/** How many times better ours is than `peer`. Below 1 is a loss. */
export function lead(row: Row, peer: Cell): number {
  const ours = row.cells[0].value;
  if (ours === peer.value) return 1;
  return row.better === 'higher' ? ours / peer.value : peer.value / ours;
}

/** Two digits are all that runs agree on. */
export function formatRatio(ratio: number): string {
  return `${digits(ratio, 2)}x`;
}

/** The share of its target that a cell reaches, or `undefined` if it has none. Below 1 is a miss. */
export function attainment(row: Row, cell: Cell): number | undefined {
  if (cell !== row.cells[0])
    return cell.target === undefined ? undefined : lead(row, cell) / cell.target;
  return row.goal === undefined ? undefined : lead(row, { name: 'goal', value: row.goal });
}

/** A cell's target, in words. */
function formatTarget(row: Row, cell: Cell): string {
  if (cell !== row.cells[0]) return formatRatio(cell.target ?? 1);
  return `${row.better === 'higher' ? '≥' : '≤'} ${formatValue(row.goal ?? 0, row.unit)}`;
}

/** A cell's own figures. */
export function formatFigures(row: Row, cell: Cell): string {
  const p99 = cell.p99 === undefined ? '' : `p99 ${formatValue(cell.p99, row.unit)}`;
  return [formatValue(cell.value, row.unit), p99, cell.note].filter(Boolean).join(', ');
}

/** A cell as the terminal shows it. Losses and missed targets end in "!". */
export function formatCell(row: Row, cell: Cell): string {
  const verdict: string[] = [];
  if (cell !== row.cells[0]) {
    const ratio = lead(row, cell);
    verdict.push(formatRatio(ratio) + (ratio < 1 ? '!' : ''));
  }
  const reached = attainment(row, cell);
  if (reached !== undefined) {
    const target = formatTarget(row, cell);
    verdict.push(reached < 1 ? `misses ${target}!` : `meets ${target}`);
  }
  return formatFigures(row, cell) + (verdict.length > 0 ? ` (${verdict.join(', ')})` : '');
}
