import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const MIB = 2 ** 20;

/** Runs `body` as an async function with `SortedSet` in scope, and returns its result. */
export async function run(body, flags = []) {
  const script = `
    const { SortedSet } = require('@nif/sorted-set');
    const rss = process.memoryUsage.rss;
    const wide = (count) => Array.from({ length: count }, (_, i) => String(i).padEnd(200, '.'));
    (async () => { ${body} })().then((result) => console.log(JSON.stringify(result)));`;
  const cwd = fileURLToPath(new URL('..', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, '-e', script], { cwd });
  return JSON.parse(stdout);
}
