// One document's extraction, on any back end.
import { Assembly, addPage, emptyResult, PAGE_SEPARATOR, type WholePage } from './assembly.ts';
import { Deadline } from './deadline.ts';
import { checkExtractOptions, toRequest } from './options.ts';
import type { Backend, Header, Session } from './protocol.ts';
import { toSource } from './source.ts';
import { truncate } from './truncate.ts';
import type { ExtractOptions, ExtractResult, Input, StreamedPage } from './types.ts';

/** Under half of the longest string that V8 can make, so that the result fits one JSON string. */
const DEFAULT_MAX_CHARS = 250_000_000;

interface Portion {
  header: Header;
  pages: WholePage[];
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
    const assembly = new Assembly();
    let room = maxChars;
    let done = 0;
    for (let ended = false; !ended; ) {
      const batch = await deadline.timed((signal) => opened.next(signal));
      header ??= batch.header as Header;
      ended = batch.done;
      const pages: WholePage[] = [];
      for (const part of batch.parts) {
        // A page that is too long ends as soon as its text and blocks say all that will be kept.
        const over = (assembly.unfinished?.text.length ?? 0) > room;
        if (over && request.blocks && part.part === 'text') continue;
        const cutNow = over && !(request.blocks && part.part === 'blocks');
        const page = cutNow ? assembly.unfinished : assembly.add(part);
        if (page === undefined) continue;
        pages.push(page);
        done++;
        if (page.text.length + (done < batch.total ? PAGE_SEPARATOR.length : 0) > room) {
          truncate(page, room, maxChars, request.format);
          ended = true;
          break;
        }
        room -= page.text.length + PAGE_SEPARATOR.length;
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
    result ??= emptyResult(header);
    for (const page of pages) addPage(result, page);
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
