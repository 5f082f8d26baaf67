// What passes between TypeScript and the addon. The crate's `request.rs` and `reader.rs` mirror these shapes.
import type { ErrorCode } from '../../core/src/errors.ts';
import type { Block } from './blocks.ts';
import type { Engine, FormField, Link, OutlineItem, OutputFormat, Warning } from './types.ts';

export interface Request {
  password?: string;
  pages?: [first: number, last: number][];
  engine?: Engine;
  ocr?: { languages: readonly string[]; force: boolean };
  encoding?: string;
  maxBytes: number;
  format: OutputFormat;
  blocks: boolean;
  headersAndFooters: boolean;
  streaming: boolean;
}

/** An absolute path, or the document's bytes. */
export type Source = string | Uint8Array[];

export interface Header {
  mimeType: string;
  engine: Engine;
  pageCount: number;
  fields: Record<string, string[]>;
  outline: OutlineItem[];
  warnings: Warning[];
  /** Whether the result lists attachments even if there are none. */
  container: boolean;
}

/** A piece of a page, or of an attachment inside one. `reader/parts.rs` gives their order. */
export type Part =
  | {
      part: 'page';
      number: number;
      size?: [width: number, height: number];
      links: Link[];
      formFields: FormField[];
      warnings: Warning[];
    }
  | { part: 'text'; text: string }
  | { part: 'blocks'; blocks: Block[]; continues: boolean }
  | { part: 'pageEnd' }
  | { part: 'attachment'; name: string; header: Header }
  | { part: 'attachmentEnd' }
  | { part: 'failure'; name: string; code: ErrorCode; message: string };

export interface Batch {
  /** In the first batch only. */
  header?: Header;
  total: number;
  parts: Part[];
  done: boolean;
}

/** One document that is being read. */
export interface Session {
  next(signal: AbortSignal): Promise<Batch>;
  close(): void;
}

/** Where documents are read: in this process, or in a pool of others. */
export interface Backend {
  readonly concurrency: number;
  readonly timeoutMs?: number;
  /** Resolves when there is room for the document. The work starts with the session's first `next`. */
  open(source: Source, request: Request, signal: AbortSignal): Session | Promise<Session>;
}
