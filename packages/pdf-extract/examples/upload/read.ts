// Reads one uploaded file, and keeps what it has if time runs out.
import {
  type ExtractOptions,
  type Extractor,
  type ExtractResult,
  NifError,
} from '@nif/pdf-extract';
import { installedLanguages } from './languages.ts';

/** A small file can inflate to more text than a browser can show. */
const MAX_CHARS = 10_000_000;

export type Result = Omit<ExtractResult, 'content'>;

export async function readDocument(
  extractor: Extractor,
  file: Uint8Array,
  { ocr, ...options }: ExtractOptions,
): Promise<Result> {
  // `extractPages` gives no metadata, so that comes from a first look, which stops at once.
  const { password, signal } = options;
  const look = await extractor.extract(file, { password, signal, maxChars: 1 });
  const { metadata, mimeType, engine, outline } = look;
  const result: Result = {
    ...{ metadata, mimeType, engine, outline },
    ...{ pages: [], warnings: [], links: [], formFields: [] },
  };
  const lacksOcr = ocr && (await installedLanguages()).length === 0;
  if (lacksOcr) {
    const message = 'OCR was left out, because the server does not have Tesseract';
    result.warnings.push({ code: 'SKIPPED_CONTENT', message });
  }
  try {
    const settings = { ...options, ocr: !lacksOcr && ocr, maxChars: MAX_CHARS };
    for await (const page of extractor.extractPages(file, settings)) {
      result.pages.push({ number: page.number, text: page.text });
      for (const warning of page.warnings) result.warnings.push(warning);
      for (const link of page.links) result.links.push(link);
      for (const field of page.formFields) result.formFields.push(field);
      if (page.blocks) result.blocks ??= [];
      for (const block of page.blocks ?? []) result.blocks?.push(block);
    }
  } catch (error) {
    const read = result.pages.length;
    if (!(error instanceof NifError && error.code === 'TIMEOUT' && read > 0)) throw error;
    const message = `time ran out after ${read} of ${metadata.pageCount} pages`;
    result.warnings.unshift({ code: 'TRUNCATED', message });
  }
  return result;
}
