import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @type {string} The top of the checkout. */
export const root = resolve(fileURLToPath(import.meta.url), '../../..');

/** @type {string} Downloads and compiler output, kept outside the checkout so that clones share them. */
export const buildCache = resolve(
  process.env.NIF_BUILD_CACHE ||
    join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'nif', 'build'),
);
