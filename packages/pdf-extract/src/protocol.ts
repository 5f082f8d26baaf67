// What passes between TypeScript and the addon. The crate's `request.rs` and `reader.rs` mirror these shapes.
import type { Engine, FormField, Link, OutlineItem, Page, Warning } from './types.ts';

export interface Request {
  password?: string;
  pages?: [first: number, last: number][];
  engine?: Engine;
  ocr?: { languages: readonly string[]; force: boolean };
  encoding?: string;
  maxBytes: number;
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
}

export interface BatchPage extends Page {
  links: Link[];
  formFields: FormField[];
  warnings: Warning[];
}

export interface Batch {
  /** In the first batch only. */
  header?: Header;
  total: number;
  pages: BatchPage[];
  /** Whether the text of the last page goes on in the first page of the next batch. */
  continues: boolean;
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
