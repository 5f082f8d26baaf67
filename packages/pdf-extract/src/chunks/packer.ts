// Packs blocks into chunks, in order.
import { NifError } from '../../../core/src/errors.ts';
import type { Block, HeadingBlock, TableBlock } from '../blocks.ts';
import { largest, longestStart } from './fit.ts';
import type { Chunk } from './types.ts';

/** How many of a table's lines are its head. A blank row has no line. */
function headLength({ rows }: TableBlock): number {
  let length = 0;
  for (const row of rows) {
    const filled = row.filter((cell) => cell.text.trim());
    if (!filled.every((cell) => cell.header)) return length;
    if (filled.length > 0) length++;
  }
  return 0;
}

export class Packer {
  readonly chunks: Chunk[] = [];
  readonly #fits: (text: string) => boolean;
  #headings: HeadingBlock[] = [];
  /** The chunk that still takes text, and the block that it ends with. */
  #open?: { chunk: Chunk; last: Block; hasBody: boolean };

  constructor(fits: (text: string) => boolean) {
    this.#fits = fits;
  }

  add(block: Block): void {
    const text = 'marker' in block && block.marker ? `${block.marker} ${block.text}` : block.text;
    if (!text.trim()) return;
    if (block.type === 'heading') {
      const before = this.#headings.at(-1);
      if (this.#open?.hasBody || (before && before.level >= block.level)) this.#open = undefined;
      this.#headings = [...this.#headings.filter(({ level }) => level < block.level), block];
    }
    if (this.#takes(block, text)) this.#write(block, text);
    else this.#overflow(block, text);
  }

  #overflow(block: Block, text: string): void {
    // A block starts a new chunk, but a heading is not left behind alone while there is a choice.
    if (this.#open?.hasBody || (block.type !== 'paragraph' && this.#fits(text))) {
      this.#open = undefined;
    }
    if (block.type === 'table') this.#splitTable(block);
    else this.#splitText(block, text);
  }

  #joined(block: Block, text: string): string {
    if (!this.#open) return text;
    const inList = block.type === 'listItem' && this.#open.last.type === 'listItem';
    return this.#open.chunk.text + (block.continues ? ' ' : inList ? '\n' : '\n\n') + text;
  }

  #takes(block: Block, text: string): boolean {
    return this.#fits(this.#joined(block, text));
  }

  #write(block: Block, text: string): void {
    const chunk = this.#open?.chunk ?? { text: '', headings: [], pages: [], boxes: [] };
    if (!this.#open) this.chunks.push(chunk);
    chunk.text = this.#joined(block, text);
    chunk.headings = this.#headings.map((heading) => heading.text);
    if (chunk.pages.at(-1) !== block.page) chunk.pages.push(block.page);
    if (block.box) chunk.boxes.push({ page: block.page, ...block.box });
    this.#open = { chunk, last: block, hasBody: this.#open?.hasBody || block.type !== 'heading' };
  }

  #splitText(block: Block, text: string): void {
    for (let rest = text; ; this.#open = undefined) {
      const start = longestStart(rest, (part) => this.#takes(block, part));
      const splitsWord = /^\S\S/.test(rest.slice(start.length - 1, start.length + 1));
      if (this.#open && (!start || splitsWord)) continue;
      if (!start) {
        const message = 'maxChars is too small to hold a single character of the text; raise it';
        throw new NifError('INVALID_REQUEST', message);
      }
      if (start.trim()) this.#write(block, start);
      rest = rest.slice(start.length).replace(/^(?:[ \t]*\n|\s+)/, '');
      if (!rest) return;
    }
  }

  #splitTable(table: TableBlock): void {
    const lines = table.text.split('\n');
    const head = lines.slice(0, headLength(table));
    const text = (from: number, count: number): string =>
      [...(from < head.length ? [] : head), ...lines.slice(from, from + count)].join('\n');
    for (let next = 0; next < lines.length; ) {
      const count = largest(lines.length - next, (rows) => this.#takes(table, text(next, rows)));
      if (this.#open && next + count <= Math.max(next, head.length)) {
        this.#open = undefined;
        continue;
      }
      // A row that has no room under the head goes without it.
      if (count === 0) this.#splitText(table, lines[next]);
      else this.#write(table, text(next, count));
      next += Math.max(count, 1);
      if (next < lines.length) this.#open = undefined;
    }
  }
}
