// The public documents that NIF_CORPUS points to, and the rules by which text is compared with them.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface CorpusFile {
  file: string;
  path: string;
  format: string;
  tags: string[];
  pages: number | null;
  password: string | null;
  mustContain: string[];
  mustContainWithOcr?: string[];
  inOrder?: string[];
  ignoreWhitespace?: boolean;
  /** The text that the document's source gives for it. */
  upstreamText?: string;
}

/** Empty when there is no corpus. */
export function corpusFiles(): CorpusFile[] {
  const directory = join(process.env.NIF_CORPUS ?? '', 'documents');
  const manifest = join(directory, 'manifest.json');
  if (!process.env.NIF_CORPUS || !existsSync(manifest)) return [];
  const files: (CorpusFile & { expected?: { file: string } })[] = JSON.parse(
    readFileSync(manifest, 'utf8'),
  ).files;
  return files.map((entry) => ({
    ...entry,
    path: join(directory, entry.file),
    upstreamText: entry.expected && readFileSync(join(directory, entry.expected.file), 'utf8'),
  }));
}

const INVISIBLE = /[\u00ad\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g;

/** The manifest's rule for matching phrases. */
export function comparable(text: string, ignoreWhitespace = false): string {
  return text
    .normalize('NFKC')
    .replace(INVISIBLE, '')
    .replace(/\s+/g, ignoreWhitespace ? '' : ' ');
}

function sequences(text: string, length: number): string[] {
  const words =
    comparable(text)
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.slice(length - 1).map((_, start) => words.slice(start, start + length).join(' '));
}

/** F1 over runs of `length` words. One word measures what was read, and three its order. */
export function f1(actual: string, expected: string, length: number): number {
  const [found, wanted] = [sequences(actual, length), sequences(expected, length)];
  const left = new Map<string, number>();
  for (const run of wanted) left.set(run, (left.get(run) ?? 0) + 1);
  let shared = 0;
  for (const run of found) {
    const count = left.get(run) ?? 0;
    if (count > 0) shared++;
    left.set(run, count - 1);
  }
  return (2 * shared) / (found.length + wanted.length);
}
