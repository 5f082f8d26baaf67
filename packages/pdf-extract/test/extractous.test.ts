import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { extract } from '@nif/pdf-extract';
import { describe, expect, test } from 'vitest';
import {
  codesOf,
  failure,
  fixture,
  has,
  hasTika,
  PACKAGE,
  REPORT,
  runScript,
  scratchFolder,
  textOf,
} from './support/files.ts';

describe.runIf(hasTika)('the extractous engine', () => {
  const engine = 'extractous';

  test('reads a PDF by page', async () => {
    expect(await extract(REPORT, { engine, pages: [2] })).toMatchObject({
      engine,
      pages: [{ number: 2, text: expect.stringContaining('North wall') }],
      metadata: { title: 'Harbour survey', pageCount: 2 },
    });
  });

  test('keeps text past 500,000 characters, and emoji in text and metadata', async () => {
    const body = `${'word '.repeat(150_000)}end 🎉`;
    const result = await extract(Buffer.from(`<html><title>𐌲 🎉</title><p>${body}`), { engine });
    expect(result.content === body).toBe(true);
    expect(result.metadata.title).toBe('𐌲 🎉');
    expect(codesOf(result)).toEqual([]);
  });

  test.each(['notice.docx', 'slides.pptx', 'fees.xlsx'])(
    'does not call %s damaged when the fault is its own',
    async (name) => {
      await expect(extract(fixture(name), { engine })).rejects.toMatchObject(
        failure('UNSUPPORTED_FORMAT', /leave the engine option out/),
      );
    },
  );

  test('keeps the rows of an RTF table', async () => {
    expect(await textOf(fixture('notice.rtf'), { engine })).toContain(
      'Berth\tDepth\nFuel dock\t3.4 m',
    );
  });

  test('gives the same text for many calls at once as for one', async () => {
    const files = [REPORT, fixture('notice.odt'), fixture('notice.rtf')];
    const expected = [];
    for (const file of files) expected.push(await textOf(file, { engine }));
    const calls = [...files, ...files, ...files].map((file) => textOf(file, { engine }));
    expect(await Promise.all(calls)).toEqual([...expected, ...expected, ...expected]);
  });

  test('keeps no result, so that a small heap lasts', () => {
    // The euro sign makes Java hold each result in a megabyte, so they come to 1.5 times the heap.
    const { stdout } = runScript(`
      import { extract } from '@nif/pdf-extract';
      import { native } from './dist/pdf-extract/src/native.js';
      native.limitTikaHeap(40);
      const page = Buffer.from('{\\\\rtf1\\\\pard \\\\u8364?' + 'a'.repeat(500_000) + '}');
      let length = 0;
      for (let round = 0; round < 60; round++) length += (await extract(page, { engine: 'extractous' })).content.length;
      console.log(length);`);
    expect(stdout).toBe(`${60 * 500_001}\n`);
  });

  test.each([false, true])('leaves Node its signals and child processes, with ocr: %s', (ocr) => {
    const { stdout } = runScript(
      `import { spawn } from 'node:child_process';
       import { once } from 'node:events';
       import { extract } from '@nif/pdf-extract';
       const child = spawn('cat');
       const terminated = once(process, 'SIGTERM');
       await extract(${JSON.stringify(fixture('notice.doc'))}, { ocr: ${ocr && has('tesseract')} });
       process.kill(process.pid);
       await terminated;
       child.stdin.end();
       console.log(await once(child, 'exit'));`,
      { timeout: 60_000, killSignal: 'SIGKILL' },
    );
    expect(stdout).toMatch(/0.*null/);
  });

  test('when it was not deployed, the fast engine steps in or the error names what is missing', () => {
    const cwd = scratchFolder();
    for (const part of ['package.json', 'dist', 'native']) {
      const filter = (path) => basename(path) !== 'tika';
      cpSync(join(PACKAGE, part), join(cwd, part), { recursive: true, filter });
    }
    const { stdout } = runScript(
      `import { extract } from '@nif/pdf-extract';
       console.log((await extract(${JSON.stringify(fixture('notice.doc'))})).engine);
       for (const name of ['fees.xls', 'notice.odt', 'notice.rtf', 'notice.epub']) await extract(${JSON.stringify(fixture(''))} + name);
       await extract(Buffer.from('<html>Hello'), { engine: 'extractous' }).catch((e) => console.log(e.code, e.message));`,
      { cwd },
    );
    expect(stdout).toMatch(/^fast\nLOAD_ERROR .*libtika_native.* whole native folder/);
  });

  test.runIf(process.platform === 'linux')('is loaded on first use, and PDFium is not', () => {
    const { stdout } = runScript(`
      import { readFileSync } from 'node:fs';
      import { extract } from '@nif/pdf-extract';
      for (const file of ${JSON.stringify([REPORT, fixture('notice.odt'), fixture('notice.doc')])}) {
        await extract(file);
        console.log(/libtika|libpdfium/.exec(readFileSync('/proc/self/maps', 'utf8'))?.[0]);
      }`);
    expect(stdout).toBe('undefined\nundefined\nlibtika\n');
  });
});
