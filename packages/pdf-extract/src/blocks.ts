/** A rectangle in points (1/72 inch), from the top left of the page as it is shown. */
export interface Box {
  /** The distance from the left edge of the page. */
  x: number;
  /** The distance from the top of the page. */
  y: number;
  /** The size from left to right. */
  width: number;
  /** The size from top to bottom. */
  height: number;
}

/** What every block has. */
export interface BaseBlock {
  /** Its plain text, with wrapped lines joined, whatever `format` is. */
  text: string;
  /** The number of its page. */
  page: number;
  /** Where it is. Only PDFs and pages read by OCR have boxes. */
  box?: Box;
  /** Present if it is the rest of the block before it, as at the top of the next column. */
  continues?: true;
}

/** A title or a heading. */
export interface HeadingBlock extends BaseBlock {
  /** Says that it is a heading. */
  type: 'heading';
  /** Its rank, from 1 (the highest) to 6. */
  level: number;
}

/** One item of a list. */
export interface ListItemBlock extends BaseBlock {
  /** Says that it is an item of a list. */
  type: 'listItem';
  /** How deeply it is nested, from 1. */
  level: number;
  /** Its bullet or number, such as `•` or `2.`, if it has one. This is not part of `text`. */
  marker?: string;
}

/** A footnote or an endnote. */
export interface FootnoteBlock extends BaseBlock {
  /** Says that it is a note. */
  type: 'footnote';
  /** The number or sign by which the text refers to it, if it has one. This is not part of `text`. */
  marker?: string;
}

/** A cell of a table. */
export interface TableCell {
  /** Its text, with wrapped lines joined. It is empty for a blank cell. */
  text: string;
  /** How many rows it covers. */
  rowSpan: number;
  /** How many columns it covers. */
  colSpan: number;
  /** Whether it heads a column or a row. */
  header: boolean;
}

/** A table. Its `text` has a line for each row, and a tab between cells. */
export interface TableBlock extends BaseBlock {
  /** Says that it is a table. */
  type: 'table';
  /** The rows from the top. As in HTML, a place that another cell spans has no cell of its own. */
  rows: TableCell[][];
}

/** A block that has nothing but its text. */
export interface TextBlock extends BaseBlock {
  /**
   * `header` and `footer` are running heads, feet and page numbers. The text of a `figure` is its
   * description, and is empty if the document gives none.
   */
  type: 'paragraph' | 'caption' | 'code' | 'figure' | 'header' | 'footer';
}

/** A part of a page. Check `type` to see which. */
export type Block = HeadingBlock | ListItemBlock | FootnoteBlock | TableBlock | TextBlock;
