// Writes small PDFs from page descriptions, for cases that need exact control of the content.
import { deflateSync } from 'node:zlib';

export interface PageSpec {
  /** The content stream. `/F1` is Helvetica, and `/F2` is Helvetica Bold. */
  content: string;
  /** More entries for the page's dictionary. */
  entries?: string;
}

export interface PdfParts {
  /** Objects that are numbered from 10. */
  objects?: (string | Buffer)[];
  fonts?: string;
  resources?: string;
  catalog?: string;
  info?: string;
}

const latin1 = (text: string | Buffer): Buffer =>
  typeof text === 'string' ? Buffer.from(text, 'latin1') : text;

export function rawStream(data: string | Buffer, entries = ''): Buffer {
  const parts = [`<< ${entries} /Length ${data.length} >>\nstream\n`, data, '\nendstream'];
  return Buffer.concat(parts.map(latin1));
}

export function stream(data: string | Buffer, entries = ''): Buffer {
  return rawStream(deflateSync(latin1(data)), `/Filter /FlateDecode ${entries}`);
}

/** The operators that draw `text` in 10-point type. */
export function at(x: number, y: number, text: string, font = 'F1'): string {
  return `BT /${font} 10 Tf ${x} ${y} Td (${text.replace(/[\\()]/g, '\\$&')}) Tj ET\n`;
}

export function makePdf(pages: (string | PageSpec)[], parts: PdfParts = {}): Buffer {
  const { objects = [], fonts = '', resources = '', catalog = '', info = '' } = parts;
  const first = 10 + objects.length;
  const kids = pages.map((_, index) => `${first + 2 * index} 0 R`).join(' ');
  const font = (name: string): string =>
    `<< /Type /Font /Subtype /Type1 /BaseFont /${name} /Encoding /WinAnsiEncoding >>`;
  const bodies = [
    `<< /Type /Catalog /Pages 2 0 R ${catalog} >>`,
    `<< /Type /Pages /Kids [${kids}] /Count ${pages.length} /MediaBox [0 0 612 792] >>`,
    `<< /Font << /F1 4 0 R /F2 5 0 R ${fonts} >> ${resources} >>`,
    font('Helvetica'),
    font('Helvetica-Bold'),
    `<< ${info} >>`,
    ...['null', 'null', 'null'],
    ...objects,
    ...pages.flatMap((page, index) => {
      const { content, entries = '' } = typeof page === 'string' ? { content: page } : page;
      const contents = entries.includes('/Contents')
        ? ''
        : `/Contents ${first + 2 * index + 1} 0 R`;
      return [
        `<< /Type /Page /Parent 2 0 R /Resources 3 0 R ${contents} ${entries} >>`,
        content ? stream(content) : rawStream(''),
      ];
    }),
  ];

  const chunks = [latin1('%PDF-1.7\n')];
  let offset = chunks[0].length;
  let table = `xref\n0 ${bodies.length + 1}\n0000000000 65535 f \n`;
  for (const [index, body] of bodies.entries()) {
    table += `${`${offset}`.padStart(10, '0')} 00000 n \n`;
    const object = Buffer.concat([`${index + 1} 0 obj\n`, body, '\nendobj\n'].map(latin1));
    chunks.push(object);
    offset += object.length;
  }
  const trailer = `trailer\n<< /Size ${bodies.length + 1} /Root 1 0 R /Info 6 0 R >>`;
  return Buffer.concat([...chunks, latin1(`${table}${trailer}\nstartxref\n${offset}\n%%EOF\n`)]);
}

/** The operators that draw `text` in type of another size. */
export function sized(size: number, x: number, y: number, text: string, font = 'F1'): string {
  return at(x, y, text, font).replace(' 10 Tf', ` ${size} Tf`);
}

/** Lines of 10-point type, one under another. */
export function down(x: number, lines: string[], top = 700, font = 'F1'): string[] {
  return lines.map((line, row) => at(x, top - 12 * row, line, font));
}

export function rule(x0: number, y0: number, x1: number, y1: number): string {
  return `${x0} ${y0} m ${x1} ${y1} l S\n`;
}
