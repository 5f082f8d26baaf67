// Helpers that need vitest. The other files here are also used by the benchmark.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadModel, type WhisperModel } from '@nif/whisper';
import { afterAll, expect } from 'vitest';
import { TINY } from './fixtures.ts';

export const PACKAGE = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(PACKAGE, 'dist/whisper/src/cli.js');

/** The path of a program on the `PATH`, or an empty string. */
export function which(program: string): string {
  return spawnSync('which', [program], { encoding: 'utf8' }).stdout.trim();
}

/** The tiny model, until the tests of this file have run. */
export async function tinyModel(): Promise<WhisperModel> {
  const model = await loadModel(TINY);
  afterAll(() => model.close());
  return model;
}

/** A maker of temporary folders, which go when the tests of this file have run. */
export function scratchFolders(): () => string {
  const root = mkdtempSync(join(tmpdir(), 'nif-whisper-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return () => mkdtempSync(join(root, 'a földer '));
}

export async function expectFailure(
  attempt: Promise<unknown>,
  code: string,
  message = /./,
): Promise<void> {
  await expect(attempt).rejects.toMatchObject({
    name: 'NifError',
    code,
    message: expect.stringMatching(message),
  });
}

export interface Exit {
  /** The exit status, or the name of the signal that ended the process. */
  status: number | string;
  stdout: string;
  stderr: string;
}

export function runNode(
  args: string[],
  options: { env?: NodeJS.ProcessEnv; input?: Buffer } = {},
): Promise<Exit> {
  return new Promise((resolve) => {
    const settings = { cwd: PACKAGE, env: { ...process.env, ...options.env } };
    const child = execFile(process.execPath, args, settings, (error, stdout, stderr) =>
      resolve({ status: error?.signal ?? error?.code ?? 0, stdout, stderr }),
    );
    child.stdin?.end(options.input);
  });
}

/** Runs the source of an ES module in a process of its own. */
export function runScript(source: string, env?: NodeJS.ProcessEnv): Promise<Exit> {
  return runNode(['--input-type=module', '--eval', source], { env });
}
