import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { extract } from '@nif/pdf-extract';
import { expect, onTestFinished } from 'vitest';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const PACKAGE = path('../..');
export const COMMAND = path('../../dist/pdf-extract/src/cli.js');
export const REPORT = path('../../examples/files/report.pdf');
export const fixture = (name) => path(`../fixtures/${name}`);

/** Tika is not built for every platform. */
export const hasTika = existsSync(path('../../native/tika'));
export const ENGINES = hasTika ? ['fast', 'extractous'] : ['fast'];

export const textOf = async (input, options) => (await extract(input, options)).content;
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
export const failure = (code, message = /./) => ({
  name: 'NifError',
  code,
  message: expect.stringMatching(message),
});

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** A folder that lasts until the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'nif-extract-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a module that can import the package in a process of its own. */
export function runScript(code, options = {}) {
  const args = ['--input-type=module', '--eval', code];
  return spawnSync(process.execPath, args, { cwd: PACKAGE, encoding: 'utf8', ...options });
}

/** Whether tests that need `program` can run. In CI they always do, and fail without it. */
export function has(program) {
  if (process.env.CI || spawnSync(program, ['--version']).status === 0) return true;
  console.warn(`Skipping the tests that need ${program}, which is not installed.`);
  return false;
}
