// The files of the front page.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Reply } from './reply.ts';

const SCRIPTS = ['main', 'client', 'view'];
const FILES = new Map<string, [file: string, type: string]>([
  ['/', ['page/index.html', 'text/html']],
  ['/page/style.css', ['page/style.css', 'text/css']],
  ...SCRIPTS.map((name): [string, [string, string]] => [
    `/page/${name}.js`,
    [`dist/page/${name}.js`, 'text/javascript'],
  ]),
]);
const POLICY = "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'";

/** @internal What reads the page's file at `path`, if it has one there. */
export function pageFile(path: string): (() => Promise<Reply>) | undefined {
  const [file, type] = FILES.get(path) ?? [];
  if (!file || !type) return undefined;
  return async () => {
    const root = dirname(createRequire(import.meta.url).resolve('@nif/whisper/package.json'));
    const body = await readFile(join(root, file));
    return { type, body, headers: { 'content-security-policy': POLICY } };
  };
}
