import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { download, indexUrl } from './download.ts';
import { PLATFORM, type Wheel } from './packages.ts';
import { buildCache } from './paths.mjs';
import { fail } from './process.ts';

function pinOf(wheel: Wheel): string | undefined {
  return wheel.sha256[PLATFORM] ?? wheel.sha256.any;
}

/** Where the wheel is, or will be, unpacked; `undefined` if this platform has none. */
export function wheelDirectory(wheel: Wheel): string | undefined {
  const pin = pinOf(wheel);
  return pin && join(buildCache, 'wheels', `${wheel.project}-${pin.slice(0, 12)}`);
}

/** Downloads the wheel, checks its hash and unpacks it, unless the cache has it. */
export async function fetchWheel(wheel: Wheel): Promise<void> {
  const directory = wheelDirectory(wheel);
  if (directory === undefined || existsSync(directory)) return;

  console.log(`Fetching ${wheel.project}`);
  const index = new URL(`${wheel.project}/`, indexUrl());
  const page = await download(index);
  const link = new RegExp(`href="([^"]+)#sha256=${pinOf(wheel)}"`).exec(page.body.toString())?.[1];
  if (link === undefined)
    fail(`${index.host} lists no ${wheel.project} wheel with the pinned hash.`);
  const { body } = await download(new URL(link.replaceAll('&amp;', '&'), page.url));
  const hash = createHash('sha256').update(body).digest('hex');
  if (hash !== pinOf(wheel)) fail(`${wheel.project} has sha256 ${hash}, expected ${pinOf(wheel)}.`);

  mkdirSync(dirname(directory), { recursive: true });
  const partial = mkdtempSync(`${directory}.`);
  for (const [path, bytes] of Object.entries(unzipSync(body))) {
    if (path.endsWith('/')) continue;
    mkdirSync(dirname(join(partial, path)), { recursive: true });
    writeFileSync(join(partial, path), bytes);
  }
  if (existsSync(directory)) rmSync(partial, { recursive: true });
  else renameSync(partial, directory);
}

/** Copies the files that the package ships from an unpacked wheel into `destination`. */
export function shipWheel(wheel: Wheel, destination: string): void {
  const directory = wheelDirectory(wheel);
  if (directory === undefined) return;
  const paths = readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) =>
      join(entry.parentPath, entry.name)
        .slice(directory.length + 1)
        .replaceAll('\\', '/'),
    );
  for (const [pattern, folder] of Object.entries(wheel.ship ?? {})) {
    const matches = paths.filter((path) => new RegExp(pattern).test(path));
    if (matches.length === 0) fail(`Nothing in the ${wheel.project} wheel matches ${pattern}.`);
    mkdirSync(join(destination, folder), { recursive: true });
    for (const path of matches) {
      copyFileSync(join(directory, path), join(destination, folder, basename(path)));
    }
  }
}
