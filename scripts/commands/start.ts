// npm start [-- FILE...]
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileTypeFromFile } from 'file-type';
import { commandOf, PACKAGES, packageDirectory } from '../lib/packages.ts';
import { requirePrerequisites } from '../lib/prerequisites.ts';
import { attempt, fail, run } from '../lib/process.ts';
import { turbo } from '../lib/turbo.ts';

const FIRST_BUILD: Record<string, string> = {
  'pdf-extract': 'The first build fetches PDFium and Tika, and takes a few minutes.',
  whisper: 'The first build compiles CTranslate2, and takes up to ten minutes on two cores.',
};

function build(name: string): void {
  console.log(`\nBuilding @nif/${name}. ${FIRST_BUILD[name] ?? ''}`);
  turbo(['build'], [name]);
}

function tour(): void {
  requirePrerequisites(PACKAGES);
  for (const name of PACKAGES) {
    build(name);
    console.log(`━━━ @nif/${name} ━━━`);
    run(process.execPath, ['--import', 'tsx', join('examples', 'tour.ts')], {
      cwd: packageDirectory(name),
    });
  }
  console.log('\nTry your own documents and recordings: npm start -- FILE...');
}

async function readerOf(file: string): Promise<string> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) fail(`There is no file ${file}`);
  const { mime = '' } = (await fileTypeFromFile(file).catch(() => undefined)) ?? {};
  // The byte-order mark of UTF-16 text is also a valid start of MPEG layer 1 audio.
  const isAudio = /^(audio|video)\/|^application\/ogg/.test(mime) && !startsWithUtf16Mark(file);
  return isAudio ? 'whisper' : 'pdf-extract';
}

function startsWithUtf16Mark(file: string): boolean {
  const head = Buffer.alloc(2);
  const descriptor = openSync(file, 'r');
  readSync(descriptor, head);
  closeSync(descriptor);
  return head[0] === 0xff && head[1] === 0xfe;
}

async function read(files: string[]): Promise<void> {
  const readers = await Promise.all(files.map(readerOf));
  for (const name of new Set(readers)) build(name);
  files.forEach((file, index) => {
    console.log(`\n━━━ ${file} ━━━`);
    if (!attempt(process.execPath, [commandOf(readers[index]), file])) process.exitCode = 1;
  });
}

// npm runs scripts at the top of the checkout, and leaves the user's folder in INIT_CWD.
const files = process.argv.slice(2).map((file) => resolve(process.env.INIT_CWD ?? '.', file));
if (files.length === 0) tour();
else await read(files);
