// The PDFs to read: the corpus when NIF_CORPUS names one, and otherwise generated ones.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusFiles } from '../../../../packages/pdf-extract/test/support/corpus.ts';
import { makePdf } from '../../../../packages/pdf-extract/test/support/pdf.ts';
import { repository } from '../../harness/paths.ts';
import { seeded } from '../../harness/random.ts';

export interface Document {
  bytes: Buffer;
  pages: number;
  /** The right text, where it is known. */
  text?: string;
}

export const SMALL_PDF: string = join(repository, 'packages/pdf-extract/examples/files/report.pdf');

const WORDS =
  `the of and to in a is that for it with as was on by at from this which harbour channel
  depth survey morning water silt berth ferry committee dredging northern measured between`.split(
    /\s+/,
  );

/** Pages of two columns of 56 lines, with each word kerned as a typesetter would. */
export function generate(pages: number): Required<Document> {
  const random = seeded(pages);
  const lines: string[] = [];
  const line = (): string => {
    const words = Array.from({ length: 6 }, () => WORDS[Math.floor(random() * WORDS.length)]);
    lines.push(words.join(' '));
    return `[${words.map((word) => `(${word[0]})12(${word.slice(1)})`).join('-300')}] TJ T*\n`;
  };
  const column = (x: number): string =>
    `BT /F1 9 Tf 12 TL ${x} 730 Td\n${Array.from({ length: 56 }, line).join('')}ET\n`;
  const bytes = makePdf(Array.from({ length: pages }, () => column(50) + column(320)));
  return { bytes, pages, text: lines.join('\n') };
}

export function loadDocuments(quick: boolean): { name: string; documents: Document[] } {
  const corpus = (quick ? [] : corpusFiles())
    .filter((entry) => entry.format === 'pdf' && !entry.password)
    .map((entry) => ({
      bytes: readFileSync(entry.path),
      pages: entry.pages ?? 0,
      text: entry.tags.includes('scanned') ? undefined : entry.upstreamText,
    }));
  const sizes = quick ? [1, 3] : [1, 1, 2, 2, 3, 4, 5, 8, 10, 14, 20, 30, 50, 100];
  const documents: Document[] = corpus.length > 0 ? corpus : sizes.map(generate);
  const kind = corpus.length > 0 ? 'public' : 'generated';
  return { name: `${documents.length} ${kind} PDFs, ${pageCount(documents)} pages`, documents };
}

export function pageCount(documents: Document[]): number {
  return documents.reduce((sum, { pages }) => sum + pages, 0);
}
