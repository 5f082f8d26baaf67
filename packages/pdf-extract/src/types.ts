import type { ErrorCode } from '../../core/src/errors.ts';
import type { Block } from './blocks.ts';

/**
 * A document: a path, a `file:` URL, bytes, a `Blob` or `File`, a fetch `Response`, or a stream of bytes (Node's or the
 * web's). A string is a path, unless it starts with `file://`. Bytes must not change until the
 * extraction has settled.
 */
export type Input =
  | string
  | URL
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | Response
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>;

/**
 * What read a document. `'fast'` is the package's own Rust code, and `'extractous'` is Apache Tika,
 * through the extractous crate.
 */
export type Engine = 'fast' | 'extractous';

/** How `content` and the text of each page are written. */
export type OutputFormat = 'text' | 'markdown';

/** How to read pictures of text. */
export interface OcrOptions {
  /** Tesseract's names for the languages, such as `['eng', 'deu']`. Default: `['eng']`. */
  languages?: readonly string[];
  /** Read every page of a PDF by OCR, even one that has a text layer. Default: `false`. */
  force?: boolean;
}

/** How far an extraction has come. */
export interface Progress {
  /** Pages read so far. */
  done: number;
  /** Pages that will be read. */
  total: number;
}

/** The options of {@link extract} and {@link extractPages}. */
export interface ExtractOptions {
  /**
   * `'markdown'` gives GitHub-flavoured Markdown, with headings, lists, links and tables. Default:
   * `'text'`.
   */
  format?: OutputFormat;
  /** Also give the headings, paragraphs, tables and so on as `blocks`. Default: `false`. */
  blocks?: boolean;
  /**
   * Keep running heads, running feet and page numbers, in the text and in `blocks`. Default: `true`
   * for text, and `false` for Markdown.
   */
  headersAndFooters?: boolean;
  /** The password of an encrypted PDF or Office file. */
  password?: string;
  /**
   * The pages to read, counted from 1: a list such as `[1, 4]`, or ranges such as `'1-3,7,10-'`.
   * They come in the document's order. A range may end past the last page, but one that starts
   * there is `OUT_OF_BOUNDS`. Default: all.
   */
  pages?: readonly number[] | string;
  /** The engine to use. Default: `'auto'`, which picks by format. */
  engine?: 'auto' | Engine;
  /**
   * Read scanned pages and pictures with Tesseract, which must be on the `PATH`. It takes a second
   * or more for each page. Default: `false`.
   */
  ocr?: boolean | OcrOptions;
  /**
   * The encoding of a text, CSV or HTML file that has no byte-order mark, such as `'windows-1251'`
   * or `'shift_jis'`. Default: detected.
   */
  encoding?: string;
  /** A larger input is refused with `LIMIT_EXCEEDED`. Default: 1 GiB. */
  maxBytes?: number;
  /**
   * Stop after this many UTF-16 units of `content`, with a `TRUNCATED` warning. Default: 250
   * million for `extract`, and no limit for `extractPages`.
   */
  maxChars?: number;
  /**
   * Fail with `TIMEOUT` after this many milliseconds. The time that your code spends between the
   * pages of `extractPages` does not count. Default: none, or that of the extractor.
   */
  timeoutMs?: number;
  /** Stops the extraction, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as pages are read, at most about every 10 ms. If it throws, the extraction fails. */
  onProgress?: (progress: Progress) => void;
}

/** The options of {@link extractMany}. Limits and `timeoutMs` apply to each document. */
export interface ExtractManyOptions extends Omit<ExtractOptions, 'onProgress'> {
  /** How many documents to read at once. Default: the number of cores, or of an extractor's workers. */
  concurrency?: number;
}

/** What a document says about itself. A field that it does not state is absent. */
export interface Metadata {
  /** The title. */
  title?: string;
  /** The authors, as the document lists them. One entry may hold several names. */
  authors: string[];
  /** The subject or description. */
  subject?: string;
  /** The keywords. */
  keywords: string[];
  /** The language, such as `'en-GB'`. */
  language?: string;
  /** When it was made, in ISO 8601 and UTC. A time that names no zone is taken for UTC. */
  created?: string;
  /** When it was last changed, in the same form as `created`. */
  modified?: string;
  /** The program in which it was written. */
  creator?: string;
  /** The program that wrote the file. */
  producer?: string;
  /** The number of pages, slides or sheets in the whole document; 1 for any other format. */
  pageCount: number;
  /** Every field, under the name that the file or the engine gives it. */
  raw: Record<string, string[]>;
}

/** A page of a PDF, a slide of a presentation, a sheet of a workbook, or the whole of any other document. */
export interface Page {
  /** Its position in the document, from 1. */
  number: number;
  /** Its Markdown, or its plain text with `\n` between lines and `\t` between the cells of a row. */
  text: string;
  /** Its width in points as it is shown. Present with `blocks: true`, if its blocks have boxes. */
  width?: number;
  /** Its height, in the same way. */
  height?: number;
}

/** A page as {@link extractPages} yields it, with all that belongs to it. */
export interface StreamedPage extends Page {
  /** The number of pages in the whole document. */
  pageCount: number;
  /** The links on the page. */
  links: Link[];
  /** The form fields on the page. */
  formFields: FormField[];
  /** The page's warnings. The first page also has those about the whole document. */
  warnings: Warning[];
  /** With `blocks: true`, the page's blocks in reading order. */
  blocks?: Block[];
  /** The files whose text is written on this page, if there are any. */
  attachments?: Attachment[];
}

/** An entry in a document's table of contents. */
export interface OutlineItem {
  /** Its label. */
  title: string;
  /** The page that it leads to, if it leads to one. */
  page?: number;
  /** The entries under it. */
  children: OutlineItem[];
}

/** A link in a document. */
export interface Link {
  /** The page that it is on. */
  page: number;
  /** The address that it leads to, exactly as the document has it. Check it before you follow it. */
  url?: string;
  /** The page of this document that it leads to. */
  targetPage?: number;
}

/** A field of a PDF form. */
export interface FormField {
  /** The page that it is on. */
  page: number;
  /** Its full name, with dots between the parts. */
  name: string;
  /** What kind of field it is. */
  type: 'text' | 'checkbox' | 'radio' | 'choice' | 'signature';
  /**
   * Whether a checkbox is ticked or a signature is present, the items chosen in a list that allows
   * several, or else the text, which is empty when nothing was entered.
   */
  value: string | boolean | string[];
}

/**
 * Why the text may be less than the document shows.
 *
 * - `NO_TEXT`: a page has no text layer, being a scan, a picture or blank.
 * - `TRUNCATED`: `maxChars` was reached.
 * - `UNMAPPED_TEXT`: a font does not say which characters its glyphs are, so they are U+FFFD or
 *   private characters.
 * - `DAMAGED`: a part of the file is broken, and the rest was read.
 * - `SKIPPED_CONTENT`: an attachment, a hidden layer or sheet, or the like was not read.
 * - `ENCODING_GUESSED`: a text file does not name its encoding, and is not UTF-8.
 */
export type WarningCode =
  'NO_TEXT' | 'TRUNCATED' | 'UNMAPPED_TEXT' | 'DAMAGED' | 'SKIPPED_CONTENT' | 'ENCODING_GUESSED';

/** Something that was lost or guessed. */
export interface Warning {
  /** The stable code to branch on. */
  code: WarningCode;
  /** What happened, for a person. */
  message: string;
  /** The page that it concerns, if it concerns one. */
  page?: number;
}

/** A document's text and all that is known about it. It is plain data, and survives JSON. */
export interface ExtractResult {
  /** The text of the pages, with a blank line between them. */
  content: string;
  /** What the document says about itself. */
  metadata: Metadata;
  /** The pages that were read. */
  pages: Page[];
  /** The format, as told from the content. */
  mimeType: string;
  /** The engine that read it. */
  engine: Engine;
  /** Whatever was lost or guessed. */
  warnings: Warning[];
  /** A PDF's bookmarks, or another document's headings. */
  outline: OutlineItem[];
  /** The links on the pages that were read. */
  links: Link[];
  /** The form fields on the pages of a PDF that were read. */
  formFields: FormField[];
  /** With `blocks: true`, the headings, paragraphs, tables and so on, in reading order. */
  blocks?: Block[];
  /**
   * The files inside this one. Their text is in `content` too, each under its name. Mail and
   * archives always have this list, and other documents only if they embed a file.
   */
  attachments?: Attachment[];
}

/** A file inside another that could be read. */
export interface ReadAttachment {
  /** Its name or path, as the document has it. Check it before you use it as a path. */
  name: string;
  /** Its format, as told from its content. */
  mimeType: string;
  /** What it holds, as if it had been extracted alone with the same options. */
  result: ExtractResult;
  /** Absent, since it was read. */
  error?: undefined;
}

/** A file inside another that could not be read. */
export interface FailedAttachment {
  /** Its name or path, as the document has it. */
  name: string;
  /** Absent, since it was not read. */
  mimeType?: undefined;
  /** Absent, since it was not read. */
  result?: undefined;
  /** Why not. It is plain data, so that the result survives JSON. */
  error: {
    /** The code that extracting it alone would have failed with. */
    code: ErrorCode;
    /** What happened, for a person. */
    message: string;
  };
}

/** A member of an archive, a file attached to a message, or an object embedded in a document. */
export type Attachment = ReadAttachment | FailedAttachment;
