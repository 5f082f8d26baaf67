import { misuse, parseFlags, wholeNumber } from '../../../core/src/command.ts';
import { oneOf } from '../../../core/src/validate.ts';
import type { ExtractManyOptions } from '../types.ts';

export const HELP = `Usage: nif-extract [options] [FILE...]
       nif-extract worker --help

Prints the text of PDFs and other documents. With no FILE, or with -, it reads standard input.
"worker" serves a BullMQ queue instead.

Options:
  -f, --format FORMAT    text (default), markdown, json, or jsonl for one line of JSON for each file
      --blocks           add headings, tables and so on, with their boxes, to the JSON; implies json
      --markdown         write the text in the JSON as Markdown
      --headers-and-footers, --no-headers-and-footers
                         keep or drop running heads and page numbers (default: drop in Markdown)
  -p, --pages RANGES     the pages to read, such as 1-3,7,10-
      --password TEXT    the password of a PDF or Office file; or set NIF_PDF_PASSWORD
      --ocr              read scans and pictures with Tesseract
      --languages LIST   Tesseract's languages, such as eng,deu; implies --ocr
      --engine ENGINE    auto (default), fast or extractous
      --encoding NAME    the encoding of text files, such as windows-1251
      --max-bytes N      refuse a larger file
      --max-chars N      stop after this much text
      --timeout MS       give up on a file after this long
  -j, --concurrency N    how many files to read at once (default: the number of cores)
      --progress         count the files on standard error, even if it is no terminal
  -q, --quiet            print no warnings and no progress
  -h, --help             show this
  -v, --version          show the version

Exit status: 0 if every file was read, 1 if any failed, 2 for a wrong command line.
`;

export type Format = 'text' | 'markdown' | 'json' | 'jsonl';

export interface Arguments {
  files: string[];
  format: Format;
  options: ExtractManyOptions;
  progress: boolean;
  quiet: boolean;
  help: boolean;
  version: boolean;
}

const FLAGS = {
  format: { type: 'string', short: 'f' },
  blocks: { type: 'boolean', default: false },
  markdown: { type: 'boolean', default: false },
  'headers-and-footers': { type: 'boolean' },
  'no-headers-and-footers': { type: 'boolean' },
  pages: { type: 'string', short: 'p' },
  password: { type: 'string' },
  ocr: { type: 'boolean', default: false },
  languages: { type: 'string' },
  engine: { type: 'string', default: 'auto' },
  encoding: { type: 'string' },
  'max-bytes': { type: 'string' },
  'max-chars': { type: 'string' },
  timeout: { type: 'string' },
  concurrency: { type: 'string', short: 'j' },
  progress: { type: 'boolean', default: false },
  quiet: { type: 'boolean', short: 'q', default: false },
  help: { type: 'boolean', short: 'h', default: false },
  version: { type: 'boolean', short: 'v', default: false },
} as const;

const FLAG_OF_OPTION: Record<string, string> = {
  'raise maxBytes': 'raise --max-bytes',
  'raise maxChars': 'raise --max-chars',
  'raise timeoutMs': 'raise --timeout',
  'with the ocr option': 'with --ocr',
  'set the encoding option': 'set --encoding',
  'leave the engine option out': 'leave --engine out',
  'give its password': 'give --password, or set NIF_PDF_PASSWORD',
};

/** A message of the library, with its advice in the words of the command line. */
export function withFlags(message: string): string {
  const advice = new RegExp(Object.keys(FLAG_OF_OPTION).join('|'), 'g');
  return message.replace(advice, (option) => FLAG_OF_OPTION[option]);
}

export function parseArguments(args: string[]): Arguments {
  const { values, positionals } = parseFlags(args, FLAGS);
  if (positionals.indexOf('-') !== positionals.lastIndexOf('-')) {
    throw misuse('standard input can be read only once');
  }
  const { progress, quiet, help, version, languages, blocks } = values;
  const implied = blocks ? 'json' : values.markdown ? 'markdown' : 'text';
  const format = oneOf('text', 'markdown', 'json', 'jsonl')(values.format ?? implied, '--format');
  if (blocks && !format.startsWith('json')) throw misuse('--blocks needs --format json or jsonl');
  return {
    files: positionals,
    format,
    options: {
      format: format === 'markdown' || values.markdown ? 'markdown' : 'text',
      blocks,
      headersAndFooters: values['no-headers-and-footers'] ? false : values['headers-and-footers'],
      pages: values.pages,
      password: values.password ?? process.env.NIF_PDF_PASSWORD,
      ocr: languages === undefined ? values.ocr : { languages: languages.split(/[,+]/) },
      engine: oneOf('auto', 'fast', 'extractous')(values.engine, '--engine'),
      encoding: values.encoding,
      maxBytes: wholeNumber('max-bytes', values['max-bytes']),
      maxChars: wholeNumber('max-chars', values['max-chars']),
      timeoutMs: wholeNumber('timeout', values.timeout),
      concurrency: wholeNumber('concurrency', values.concurrency),
    },
    progress,
    quiet,
    help,
    version,
  };
}
