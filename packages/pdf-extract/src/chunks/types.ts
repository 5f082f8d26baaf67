import type { Box } from '../blocks.ts';

/** The options of {@link toChunks}. */
export interface ChunkOptions {
  /** The greatest length of a chunk's text: in UTF-16 units, or in the units of `measure`. */
  maxChars: number;
  /** Gives the length of a text in your own units, such as a tokenizer's count of tokens. */
  measure?: (text: string) => number;
}

/** A box, with the page that it is on. */
export interface PageBox extends Box {
  /** The number of the page. */
  page: number;
}

/** A stretch of a document that is short enough to embed or to quote. */
export interface Chunk {
  /** Plain text, with a blank line between blocks and a tab between the cells of a row. */
  text: string;
  /** The headings that it stands under, from the highest. */
  headings: string[];
  /** The numbers of the pages that it comes from. */
  pages: number[];
  /** The boxes of its blocks. A block that was split gives its whole box to each part. */
  boxes: PageBox[];
}
