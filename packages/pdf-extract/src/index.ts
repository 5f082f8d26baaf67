/**
 * Text, Markdown, tables and metadata from PDFs and other documents.
 *
 * @module
 * @mergeModuleWith <project>
 */
import { extractPagesWith, extractWith } from './extraction.ts';
import { local } from './local.ts';
import { extractManyWith, type Outcome } from './many.ts';
import type {
  ExtractManyOptions,
  ExtractOptions,
  ExtractResult,
  Input,
  StreamedPage,
} from './types.ts';

export { type ErrorCode, NifError } from '../../core/src/errors.ts';
export type * from './blocks.ts';
export { toChunks } from './chunks/index.ts';
export type * from './chunks/types.ts';
export { createExtractor, type Extractor, type ExtractorOptions } from './extractor.ts';
export type { Failure, Outcome, Success } from './many.ts';
export type * from './types.ts';

/**
 * Reads a document's text and metadata. The format is told from the content. The work is done on
 * the package's own threads, in time linear in the number of pages.
 *
 * For files from strangers, use {@link createExtractor}, which can stop any document.
 *
 * @example
 * ```ts
 * const { content, metadata, pages } = await extract('report.pdf');
 * metadata.title; // => 'Harbour survey'
 * pages.length; // => 2
 * content; // => /^Harbour survey\n/
 *
 * const markdown = await extract('report.pdf', { format: 'markdown' });
 * markdown.content; // => /^# Harbour survey\n/
 *
 * await extract('missing.pdf'); // throws NOT_FOUND
 * ```
 */
export function extract(input: Input, options?: ExtractOptions): Promise<ExtractResult> {
  return extractWith(local, input, options);
}

/**
 * Yields a document's pages as they are read, and reads on only as they are taken. For a PDF on the
 * fast engine it holds the file and a few pages of text, however many there are. Leaving the loop
 * releases the document.
 *
 * @example
 * ```ts
 * const numbers = [];
 * for await (const page of extractPages('report.pdf')) numbers.push(page.number);
 * numbers; // => [1, 2]
 * ```
 */
export function extractPages(
  input: Input,
  options?: ExtractOptions,
): AsyncGenerator<StreamedPage, void, undefined> {
  return extractPagesWith(local, input, options);
}

/**
 * Reads many documents, several at once, and yields a result or an error for each, in the order of
 * `inputs`. One bad file does not stop the rest. `inputs` is consumed only as there is room, so it
 * may be endless, and leaving the loop stops the work.
 *
 * @example
 * ```ts
 * const found = [];
 * for await (const { result, error } of extractMany(['report.pdf', 'missing.pdf'])) {
 *   found.push(error ? error.code : result.mimeType);
 * }
 * found; // => ['application/pdf', 'NOT_FOUND']
 * ```
 */
export function extractMany<T extends Input>(
  inputs: Iterable<T> | AsyncIterable<T>,
  options?: ExtractManyOptions,
): AsyncGenerator<Outcome<T>, void, undefined> {
  return extractManyWith(local, inputs, options);
}
