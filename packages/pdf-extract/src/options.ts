import {
  arrayOf,
  boolean,
  type Check,
  callback,
  check,
  checkOptions,
  integer,
  invalid,
  milliseconds,
  oneOf,
  type Schema,
  signal,
  string,
} from '../../core/src/validate.ts';
import type { Request } from './protocol.ts';
import type { ExtractManyOptions, ExtractOptions, OcrOptions } from './types.ts';

const DEFAULT_MAX_BYTES = 2 ** 30;

function pageRanges(pages: unknown): [number, number][] {
  const expected = "page numbers from 1, as a list such as [1, 4] or ranges such as '1-3,7,10-'";
  const parse = (range: string): [number, number] => {
    const [, first, dash, last] = /^\s*(\d+)\s*(?:(-)\s*(\d*)\s*)?$/.exec(range) ?? [];
    return [Number(first), dash ? Number(last || Number.MAX_SAFE_INTEGER) : Number(first)];
  };
  const listed = Array.isArray(pages) ? Array.from(pages, (n): [number, number] => [n, n]) : [];
  const ranges = typeof pages === 'string' ? pages.split(',').map(parse) : listed;
  const sound = (range: [number, number]): boolean =>
    range.every(Number.isSafeInteger) && range[0] >= 1 && range[0] <= range[1];
  if (ranges.length === 0 || !ranges.every(sound)) throw invalid('pages', expected, pages);
  return ranges;
}

const language: Check<string> = check(
  "a Tesseract language such as 'eng' or 'chi_sim'",
  (value) => typeof value === 'string' && /^\w+(\/\w+)?$/.test(value),
);

function ocrSettings(ocr: unknown): Request['ocr'] {
  if (ocr === undefined || ocr === false) return undefined;
  if (ocr !== true && typeof ocr !== 'object')
    throw invalid('ocr', 'true, false or an object', ocr);
  const { languages = ['eng'], force = false } = checkOptions(
    ocr === true ? {} : (ocr as OcrOptions),
    { languages: arrayOf(language), force: boolean },
    'ocr',
  );
  if (languages.length === 0) throw invalid('languages', 'a list of at least one', languages);
  return { languages, force };
}

const SHARED: Schema<Omit<ExtractOptions, 'onProgress'>> = {
  format: oneOf('text', 'markdown'),
  blocks: boolean,
  headersAndFooters: boolean,
  password: string,
  pages: pageRanges,
  engine: oneOf('auto', 'fast', 'extractous'),
  ocr: ocrSettings,
  encoding: string,
  maxBytes: integer(1),
  maxChars: integer(1),
  timeoutMs: milliseconds,
  signal,
};

export function checkExtractOptions(options: ExtractOptions | undefined): ExtractOptions {
  return checkOptions(options, { ...SHARED, onProgress: callback });
}

export function checkManyOptions(options: ExtractManyOptions | undefined): ExtractManyOptions {
  return checkOptions(options, { ...SHARED, concurrency: integer(1, 1024) });
}

/** The part of checked options that the addon acts on. */
export function toRequest(options: ExtractOptions, streaming: boolean): Request {
  return {
    password: options.password,
    pages: options.pages === undefined ? undefined : pageRanges(options.pages),
    engine: options.engine === 'auto' ? undefined : options.engine,
    ocr: ocrSettings(options.ocr),
    encoding: options.encoding,
    maxBytes: options.maxBytes ?? DEFAULT_MAX_BYTES,
    format: options.format ?? 'text',
    blocks: options.blocks ?? false,
    headersAndFooters: options.headersAndFooters ?? options.format !== 'markdown',
    streaming,
  };
}
