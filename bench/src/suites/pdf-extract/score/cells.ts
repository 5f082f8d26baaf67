// The measure of the ICDAR 2013 Table Competition: which filled cells are next to which.
import { DomUtils, parseDocument } from 'htmlparser2';
import { type Cell, htmlTables, withoutPipes } from './markdown.ts';

interface PlacedCell extends Cell {
  top: number;
  left: number;
}

function placesOf({ top, left, rows, columns }: PlacedCell): [number, number][] {
  return Array.from({ length: rows * columns }, (_, i) => [
    top + Math.floor(i / columns),
    left + (i % columns),
  ]);
}

function place(rows: Cell[][]): PlacedCell[] {
  const taken = new Set<string>();
  return rows.flatMap((cells, top) => {
    let left = 0;
    return cells.map((cell) => {
      while (taken.has(`${top},${left}`)) left++;
      const placed = { ...cell, text: cell.text.replace(/<\/?\w+>/g, ''), top, left };
      for (const each of placesOf(placed)) taken.add(each.join());
      return placed;
    });
  });
}

function trueTables(xml: string): PlacedCell[][] {
  const regions = DomUtils.getElementsByTagName('region', parseDocument(xml, { xmlMode: true }));
  return regions.map((region) =>
    DomUtils.getElementsByTagName('cell', region).map((cell) => {
      const [[top, rows], [left, columns]] = ['row', 'col'].map((axis) => {
        const start = Number(cell.attribs[`start-${axis}`]);
        return [start, Number(cell.attribs[`end-${axis}`] ?? start) - start + 1];
      });
      const text = DomUtils.textContent(DomUtils.getElementsByTagName('content', cell));
      return { text, top, left, rows, columns };
    }),
  );
}

/** One entry for each filled cell and its nearest filled neighbour to the right, and below. */
function relations(cells: PlacedCell[]): string[] {
  const words = cells.map(({ text }) =>
    text
      .normalize('NFKC')
      .replace(/[^\p{L}\p{N}]/gu, '')
      .toLowerCase(),
  );
  const grid = new Map<string, { at: [number, number]; index: number }>();
  for (const [index, cell] of cells.entries()) {
    if (words[index]) for (const at of placesOf(cell)) grid.set(at.join(), { at, index });
  }
  return [0, 1].flatMap((axis) => {
    const line = [...grid.values()].sort(
      (a, b) => a.at[axis] - b.at[axis] || a.at[1 - axis] - b.at[1 - axis],
    );
    const pairs = new Map<string, string>();
    line.slice(1).forEach(({ at, index }, before) => {
      const last = line[before];
      if (last.at[axis] !== at[axis] || last.index === index) return;
      pairs.set(`${last.index},${index}`, `${words[last.index]} ${words[index]} ${axis}`);
    });
    return [...pairs.values()];
  });
}

export function scoreCells(
  truthXml: string,
  answer: string,
): { precision: number; recall: number } {
  const wanted = trueTables(truthXml).flatMap(relations);
  const found = htmlTables(withoutPipes(answer)).map(place).flatMap(relations);
  const left = new Map<string, number>();
  for (const pair of wanted) left.set(pair, (left.get(pair) ?? 0) + 1);
  const right = found.filter((pair) => {
    const count = left.get(pair) ?? 0;
    left.set(pair, count - 1);
    return count > 0;
  }).length;
  return { precision: right / Math.max(found.length, 1), recall: right / wanted.length };
}
