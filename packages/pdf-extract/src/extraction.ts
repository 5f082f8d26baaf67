// One document's extraction, on any back end.
import { Deadline } from './deadline.ts';
import { toMetadata } from './metadata.ts';
import { checkExtractOptions, toRequest } from './options.ts';
import type { Backend, BatchPage, Header, Session } from './protocol.ts';
import { toSource } from './source.ts';
import type { ExtractOptions, ExtractResult, Input, StreamedPage } from './types.ts';

/** Under half of the longest string that V8 can make, so that the result fits one JSON string. */
const DEFAULT_MAX_CHARS = 250_000_000;
const PAGE_SEPARATOR = '\n\n';

interface Portion {
  header: Header;
  /** Whole pages only. */
  pages: BatchPage[];
}

/** Cuts `page` to `room` characters, without splitting a surrogate pair. */
function truncate(page: BatchPage, room: number, maxChars: number): void {
  const splitsPair = (page.text.codePointAt(room - 1) ?? 0) > 0xffff;
  page.text = page.text.slice(0, splitsPair ? room - 1 : room);
  const message = `the text was cut on page ${page.number}, at the limit of ${maxChars} characters; raise maxChars to read more`;
  page.warnings.push({ code: 'TRUNCATED', message, page: page.number });
}

async function* read(
  backend: Backend,
  input: Input,
  options: ExtractOptions,
  streaming: boolean,
): AsyncGenerator<Portion> {
  const { maxChars = Number.POSITIVE_INFINITY, onProgress } = options;
  const request = toRequest(options, streaming);
  const deadline = new Deadline(options.signal, options.timeoutMs ?? backend.timeoutMs);
  let session: Session | undefined;
  try {
    const source = await deadline.timed((signal) => toSource(input, request.maxBytes, signal));
    const opened = await backend.open(source, request, deadline.signal);
    session = opened;
    let header: Header | undefined;
    let unfinished = '';
    let room = maxChars;
    let done = 0;
    for (let ended = false; !ended; ) {
      const batch = await deadline.timed((signal) => opened.next(signal));
      header ??= batch.header as Header;
      ended = batch.done;
      const pages: BatchPage[] = [];
      for (const page of batch.pages) {
        page.text = unfinished + page.text;
        const partial = batch.continues && page === batch.pages.at(-1);
        unfinished = partial ? page.text : '';
        const pagesFollow = !partial && done + 1 < batch.total;
        if (page.text.length + (pagesFollow ? PAGE_SEPARATOR.length : 0) > room) {
          truncate(page, room, maxChars);
          ended = true;
        } else if (partial) break;
        room -= page.text.length + PAGE_SEPARATOR.length;
        pages.push(page);
        done++;
        if (page.warnings.at(-1)?.code === 'TRUNCATED') break;
      }
      // The document is released before the caller lingers over its last pages.
      if (ended) opened.close();
      if (pages.length > 0) onProgress?.({ done, total: batch.total });
      yield { header, pages };
    }
  } finally {
    session?.close();
    deadline.dispose();
  }
}

export async function extractWith(
  backend: Backend,
  input: Input,
  given?: ExtractOptions,
): Promise<ExtractResult> {
  const options = checkExtractOptions(given);
  const streaming = options.onProgress !== undefined || options.maxChars !== undefined;
  const limited = { maxChars: DEFAULT_MAX_CHARS, ...options };
  let result: ExtractResult | undefined;
  for await (const { header, pages } of read(backend, input, limited, streaming)) {
    result ??= {
      content: '',
      metadata: toMetadata(header),
      pages: [],
      mimeType: header.mimeType,
      engine: header.engine,
      warnings: header.warnings,
      outline: header.outline,
      links: [],
      formFields: [],
    };
    for (const { number, text, links, formFields, warnings } of pages) {
      // `+` shares the pages' strings, where `join` would copy them all in one long step.
      result.content += result.pages.length > 0 ? PAGE_SEPARATOR + text : text;
      result.pages.push({ number, text });
      for (const link of links) result.links.push(link);
      for (const field of formFields) result.formFields.push(field);
      result.warnings.push(...warnings);
    }
  }
  return result as ExtractResult;
}

export async function* extractPagesWith(
  backend: Backend,
  input: Input,
  given?: ExtractOptions,
): AsyncGenerator<StreamedPage, void, undefined> {
  const options = checkExtractOptions(given);
  for await (const { header, pages } of read(backend, input, options, true)) {
    for (const page of pages) {
      options.signal?.throwIfAborted();
      const warnings = [...header.warnings.splice(0), ...page.warnings];
      yield { ...page, pageCount: header.pageCount, warnings };
    }
  }
}
