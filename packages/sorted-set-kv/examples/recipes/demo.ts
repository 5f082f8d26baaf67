import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Runs `show` in a temporary folder, if the module at `url` is the program that was started. */
export async function demo(url: string, show: (folder: string) => Promise<void>): Promise<void> {
  if (url !== pathToFileURL(process.argv[1]).href) return;
  const folder = mkdtempSync(join(tmpdir(), 'nif-recipe-'));
  await show(folder).finally(() => rmSync(folder, { recursive: true }));
}
