// Finds the tables in Markdown, whether they are written with pipes or as HTML.
import { DomUtils, parseDocument } from 'htmlparser2';

export interface Cell {
  text: string;
  rows: number;
  columns: number;
}

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#x27;',
};

const isRule = (line = ''): boolean =>
  line
    .trim()
    .replace(/^\||\|$/g, '')
    .split('|')
    .every((part) => /^[ :]*-[-: ]*$/.test(part));

function toHtml(lines: string[]): string {
  const cellsOf = (line: string): string[] =>
    line
      .trim()
      .replace(/^\||\|$/g, '')
      .split(/(?<!\\)\|/)
      .map((cell) => cell.trim());
  const rows = lines.map(cellsOf);
  // A blank head only satisfies the syntax.
  if (rows.length > 1 && rows[0].join('') === '') rows.shift();
  const written = rows.map((cells, index) => {
    const tag = index === 0 ? 'th' : 'td';
    const each = cells.map(
      (cell) => `<${tag}>${cell.replace(/[&<>"']/g, (sign) => ESCAPES[sign])}</${tag}>`,
    );
    return `<tr>${each.join('')}</tr>`;
  });
  return `<table>${written.join('')}</table>`;
}

/** So that neither way of writing a table scores better than the other. */
export function withoutPipes(markdown: string): string {
  const lines = markdown.split(/\r?\n/);
  const kept: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    if (!lines[index].includes('|') || !isRule(lines[index + 1])) {
      kept.push(lines[index]);
      continue;
    }
    const rows = [lines[index++]];
    while (lines[index + 1]?.includes('|')) rows.push(lines[++index]);
    kept.push(toHtml(rows));
  }
  return kept.join('\n');
}

export function htmlTables(markdown: string): Cell[][][] {
  const unbroken = (text: string): string => text.replace(/<br ?\/?>/g, ' ');
  return (markdown.match(/<table.*?<\/table>/gs) ?? []).map((html) =>
    DomUtils.getElementsByTagName('tr', parseDocument(unbroken(html))).map((row) =>
      DomUtils.getElementsByTagName((name) => name === 'td' || name === 'th', row).map((cell) => ({
        text: oneLine(unbroken(DomUtils.textContent(cell))),
        rows: Number(cell.attribs.rowspan ?? 1),
        columns: Number(cell.attribs.colspan ?? 1),
      })),
    ),
  );
}
