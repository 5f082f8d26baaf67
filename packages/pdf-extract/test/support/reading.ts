// Reads the files that the tests of the formats make. With NIF_FUZZ_SEEDS set, each is also saved
// in that folder, to start a fuzzer from.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { extract } from '@nif/pdf-extract';
import { unzipSync } from 'fflate';
import { fixture } from './files.ts';

const MAX_SEED_BYTES = 64 << 10;

function saveSeed(target, bytes) {
  if (bytes.length > MAX_SEED_BYTES) return;
  const folder = join(process.env.NIF_FUZZ_SEEDS, target);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, createHash('sha1').update(bytes).digest('hex')), bytes);
}

/** The parts of a ZIP file in the form that the `office` target takes, or nothing if it is none. */
function unpacked(bytes) {
  try {
    const filter = ({ originalSize }) => originalSize < MAX_SEED_BYTES / 2;
    const parts = Object.entries(unzipSync(bytes, { filter }));
    return Buffer.concat(
      parts.flatMap(([name, part]) => [Buffer.from(`\n--part--${name}\n`), part]),
    );
  } catch {
    return undefined;
  }
}

export function read(file, options) {
  const bytes = Buffer.from(file);
  if (process.env.NIF_FUZZ_SEEDS) {
    saveSeed('containers', bytes);
    const parts = unpacked(bytes);
    if (parts) saveSeed('office', parts);
  }
  return extract(bytes, options);
}

/** A fixture's bytes. Those that are mostly padding are kept compressed. */
export const load = (name) =>
  name.endsWith('.gz') ? gunzipSync(readFileSync(fixture(name))) : readFileSync(fixture(name));
export const plain = async (file, options) => (await read(file, options)).content;
export const markdown = (file, options) => plain(file, { format: 'markdown', ...options });
export const blocksOf = async (file) => (await read(file, { blocks: true })).blocks;
