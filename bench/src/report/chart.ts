// A dot plot: a line for each row, and on it a mark for each peer at our lead over that peer.
import { formatRatio, lead } from '../harness/figures.ts';
import { type Group, peerCell } from './groups.ts';

const PLOT_WIDTH = 480;
const LINE = 20;
const CHARACTER = 6.6;
const MARGIN = 16;
/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#000000'];

function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function label(x: number, y: number, text: string, attributes = ''): string {
  return `<text x="${x}" y="${y + 4}" ${attributes}>${escapeXml(text.replaceAll('`', ''))}</text>`;
}

function mark(x: number, y: number, peer: number): string {
  const colour = COLOURS[peer % COLOURS.length];
  const fill = peer < COLOURS.length ? colour : 'none';
  return `<circle cx="${x}" cy="${y}" r="4.5" fill="${fill}" fill-opacity=".8" stroke="${colour}"/>`;
}

/** Round ratios from below `low` to above `high`. */
function ticks(low: number, high: number): number[] {
  const steps = high / low > 300 ? [1] : [1, 2, 5];
  const all = Array.from({ length: 16 }, (_, i) =>
    steps.map((step) => step * 10 ** (i - 7)),
  ).flat();
  const first = all.findLastIndex((tick) => tick <= low);
  const last = all.findIndex((tick) => tick >= high);
  return all.slice(Math.max(first, 0), last < 0 ? undefined : last + 1);
}

export function drawChart(group: Group): string {
  const rows = group.rows.filter((row) => row.cells.length > 1);
  const points = rows
    .flatMap((row, line) =>
      group.peers.map((name, peer) => {
        const cell = peerCell(row, name);
        return { line, peer, ratio: cell ? lead(row, cell) : Number.NaN };
      }),
    )
    .filter(({ ratio }) => ratio > 0 && Number.isFinite(ratio));
  const ratios = points.map(({ ratio }) => ratio);
  const axis = ticks(Math.min(0.5, ...ratios), Math.max(2, ...ratios));
  const [low, high] = [axis[0], axis[axis.length - 1]];

  const left = MARGIN * 2 + Math.ceil(CHARACTER * Math.max(...rows.map((row) => row.name.length)));
  const width = left + PLOT_WIDTH + MARGIN * 2;
  const x = (ratio: number): number =>
    Math.round(left + (PLOT_WIDTH * Math.log(ratio / low)) / Math.log(high / low));

  const legend: string[] = [];
  let [legendX, legendY] = [MARGIN, MARGIN + LINE + 4];
  group.peers.forEach((name, peer) => {
    const room = Math.ceil(name.length * CHARACTER) + 30;
    if (legendX + room > width) [legendX, legendY] = [MARGIN, legendY + LINE];
    legend.push(mark(legendX + 5, legendY, peer), label(legendX + 15, legendY, name));
    legendX += room;
  });

  const top = legendY + LINE;
  const bottom = top + rows.length * LINE;
  const y = (line: number): number => top + (line + 0.5) * LINE;
  const height = bottom + LINE * 2 + 8;
  const title = `@nif/${group.package}: ${group.name}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#222" role="img">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    label(MARGIN, MARGIN, title, 'font-size="14" font-weight="bold"'),
    ...legend,
    `<rect x="${left}" y="${top}" width="${x(1) - left}" height="${bottom - top}" fill="#fdecea"/>`,
    ...axis.flatMap((tick) => [
      `<path d="M${x(tick)} ${top}V${bottom}" stroke="${tick === 1 ? '#222' : '#ddd'}"/>`,
      label(x(tick), bottom + 10, formatRatio(tick), 'text-anchor="middle"'),
    ]),
    ...rows.flatMap((row, line) => [
      `<path d="M${left} ${y(line)}h${PLOT_WIDTH}" stroke="#eee"/>`,
      label(left - 10, y(line), row.name, 'text-anchor="end"'),
    ]),
    ...points.map(({ line, peer, ratio }) => mark(x(ratio), y(line), peer)),
    label(
      left + PLOT_WIDTH / 2,
      bottom + 10 + LINE,
      'our lead over the peer; the shaded side is a loss',
      'text-anchor="middle" fill="#666"',
    ),
    '</svg>\n',
  ].join('\n');
}
