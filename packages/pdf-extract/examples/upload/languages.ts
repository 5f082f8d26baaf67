import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** The languages that Tesseract can read here. There are none if it is not installed. */
export async function installedLanguages(): Promise<string[]> {
  const listing = await promisify(execFile)('tesseract', ['--list-langs']).catch(() => undefined);
  // The first line is a title, and these two are no languages.
  const names = listing?.stdout.trim().split(/\r?\n/).slice(1) ?? [];
  return names.filter((name) => name !== 'osd' && name !== 'equ');
}
