import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadAddon } from '../src/addon.ts';

/** Loads the addon of a package whose native folder holds `files`, and returns the error. */
function failureWith(files) {
  const directory = mkdtempSync(join(tmpdir(), 'nif-addon-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const manifest = { name: '@nif/toy', exports: { './package.json': './package.json' } };
  writeFileSync(join(directory, 'package.json'), JSON.stringify(manifest));
  mkdirSync(join(directory, 'native'));
  for (const file of files) writeFileSync(join(directory, 'native', file), 'not a library');
  try {
    loadAddon('toy', join(directory, 'index.js'));
  } catch (error) {
    expect(error).toMatchObject({ code: 'LOAD_ERROR', cause: expect.any(Error) });
    expect(error.message).toContain('npm run tarballs -- toy');
    return error.message;
  }
}

const here = `${process.platform}-${process.arch}`;

test('names both platforms when the addon is for another', () => {
  expect(failureWith(['toy.aix-ppc64.node'])).toContain(
    `built for aix-ppc64, and this machine is ${here}`,
  );
});

test('says how to build a missing addon', () => {
  expect(failureWith([])).toContain('npm run build');
});

test('says to reinstall a damaged addon', () => {
  expect(failureWith([`toy.${here}.node`])).toContain('Reinstall the package');
});
