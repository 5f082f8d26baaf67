import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../lib/paths.mjs';
import { fail, outputOf } from '../lib/process.ts';

/**
 * Copies the sources to `tree`, so that a build for another platform leaves this checkout's addons
 * alone. File times are kept, since cargo judges by them what to compile again.
 */
export function copySources(tree: string): void {
  const listing = outputOf('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  const files = (listing ?? fail('This is not a git checkout.')).split('\0').filter(Boolean);
  for (const entry of existsSync(tree) ? readdirSync(tree) : []) {
    if (entry !== '.cargo') rmSync(join(tree, entry), { recursive: true });
  }
  for (const file of files.filter((each) => existsSync(join(root, each)))) {
    cpSync(join(root, file), join(tree, file), { preserveTimestamps: true });
  }
}
