// Makes small Office, OpenDocument and EPUB files from pieces of their XML.
import { zipSync } from 'fflate';

type Parts = Record<string, string | Uint8Array>;

const SCHEMAS = 'http://schemas.openxmlformats.org';

export function zip(parts: Parts): Buffer {
  const entries = Object.entries(parts).map(([name, part]) => [name, Buffer.from(part)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level: 1 }));
}

/** A part that lists relationships, each `[id, kind, target]`. An address is an outside target. */
export function links(...list: [string, string, string][]): string {
  const entries = list.map(([id, kind, target]) => {
    const mode = target.includes(':') ? ' TargetMode="External"' : '';
    const type = `${SCHEMAS}/officeDocument/2006/relationships/${kind}`;
    return `<Relationship Id="${id}" Type="${type}" Target="${target}"${mode}/>`;
  });
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${entries.join('')}</Relationships>`;
}

const office = (main: string, xml: string, parts: Parts): Buffer =>
  zip({ '_rels/.rels': links(['main', 'officeDocument', main]), [main]: xml, ...parts });

export const docx = (body: string, parts: Parts = {}): Buffer =>
  office('word/document.xml', `<w:document><w:body>${body}</w:body></w:document>`, parts);

export const run = (text: string, properties = ''): string =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;

export const paragraph = (runs: string, properties = ''): string =>
  `<w:p><w:pPr>${properties}</w:pPr>${runs}</w:p>`;

/** A workbook of one sheet, called Fees, whose part is `xl/sheet.xml`. */
export const xlsx = (sheet: string, parts: Parts = {}): Buffer =>
  office('xl/workbook.xml', '<workbook><sheets><sheet name="Fees" r:id="s"/></sheets></workbook>', {
    'xl/_rels/workbook.xml.rels': links(['s', 'worksheet', 'sheet.xml']),
    'xl/sheet.xml': `<worksheet>${sheet}</worksheet>`,
    ...parts,
  });

export const cell = (place: string, text: string): string =>
  `<c r="${place}" t="inlineStr"><is><t>${text}</t></is></c>`;

/** A presentation of one slide, whose part is `ppt/slide.xml`. */
export const pptx = (shapes: string, parts: Parts = {}): Buffer =>
  office('ppt/presentation.xml', '<p:presentation><p:sldId id="256" r:id="s"/></p:presentation>', {
    'ppt/_rels/presentation.xml.rels': links(['s', 'slide', 'slide.xml']),
    'ppt/slide.xml': `<p:sld><p:cSld><p:spTree>${shapes}</p:spTree></p:cSld></p:sld>`,
    ...parts,
  });

export function epub(chapters: string[], parts: Parts = {}): Buffer {
  const each = (write: (index: number) => string): string =>
    chapters.map((_, index) => write(index)).join('');
  const pages = chapters.map((body, index) => [
    `book/page ${index}.xhtml`,
    `<?xml version="1.0"?><html><head><title/></head><body>${body}</body></html>`,
  ]);
  return zip({
    mimetype: 'application/epub+zip',
    'META-INF/container.xml': '<container><rootfile full-path="book/book.opf"/></container>',
    'book/book.opf': `<package version="3.0"><metadata><dc:title>Tides</dc:title></metadata><manifest>
      <item id="toc" href="toc.ncx" media-type="application/x-dtbncx+xml"/>
      ${each((index) => `<item id="c${index}" href="page%20${index}.xhtml"/>`)}</manifest>
      <spine>${each((index) => `<itemref idref="c${index}"/>`)}</spine></package>`,
    ...Object.fromEntries(pages.reverse()),
    ...parts,
  });
}
