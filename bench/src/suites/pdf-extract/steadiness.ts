// What must stay level as the work grows: the time for a page, the event loop, and memory.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { createExtractor, extract } from '@nif/pdf-extract';
import { at, makePdf } from '../../../../packages/pdf-extract/test/support/pdf.ts';
import { longestStall } from '../../harness/stall.ts';
import { median } from '../../harness/stats.ts';
import type { Bench } from '../../harness/types.ts';
import { type Document, generate, SMALL_PDF } from './documents.ts';
import { inChild } from './in-child.ts';

const LONG = 'Long documents';
const STALLS = 'Longest stall of the event loop';
const MEMORY = 'Memory growth';

const count = (number: number): string => number.toLocaleString('en-US');

export async function steadiness(bench: Bench, documents: Document[]): Promise<void> {
  if (![LONG, STALLS, MEMORY].some(bench.wants)) return;
  const long = generate(bench.quick ? 100 : 3000);
  const record = (group: string, name: string, value: number, unit: string, goal: number): void =>
    bench.record({ group, name, unit, goal, cells: [{ name: 'nif', value }] });
  const timeOf = async ({ bytes, pages }: Document, read = extract): Promise<number> => {
    const started = performance.now();
    assert.equal((await read(bytes)).pages.length, pages);
    return performance.now() - started;
  };

  if (bench.wants(LONG)) {
    const short = generate(long.pages / 10);
    const ratios = [];
    for (let round = 0; round < 3; round++)
      ratios.push((await timeOf(long)) / (await timeOf(short)));
    const name = `time for ${count(long.pages)} pages over time for ${count(short.pages)}`;
    record(LONG, name, median(ratios), 'times', 12);
  }

  if (bench.wants(STALLS)) {
    const extractor = createExtractor({ workers: 1 });
    const megabytes = bench.quick ? 1 : 50;
    const line = Buffer.from('Grüße aus dem Hafen.\n\n\n');
    const text = Array<Buffer>(megabytes).fill(Buffer.alloc(1e6, line));
    const works = {
      'all the PDFs at once': () => Promise.all(documents.map(({ bytes }) => extract(bytes))),
      [`a PDF of ${count(long.pages)} pages`]: () => timeOf(long),
      'the same in a child process, with its start': () => timeOf(long, extractor.extract),
      [`${megabytes} MB of text`]: async () =>
        assert.deepEqual((await extract(Readable.from(text))).warnings, []),
      'a PDF on the extractous engine': () => extract(SMALL_PDF, { engine: 'extractous' }),
    };
    for (const [name, work] of Object.entries(works)) {
      globalThis.gc?.();
      record(STALLS, name, await longestStall(work), 'ms', 20);
    }
    await extractor.close();
  }

  if (bench.wants(MEMORY)) {
    const file = join(bench.cache, 'long.pdf');
    writeFileSync(file, long.bytes);
    const streamed = await inChild('stream', file);
    record(MEMORY, `extractPages over ${count(long.pages)} pages`, streamed, 'MiB', 8);
    const onePage = join(bench.cache, 'short.pdf');
    writeFileSync(onePage, makePdf([at(72, 700, 'Harbour survey')]));
    const repeats = bench.quick ? 40 : 2000;
    for (const reader of ['nif', 'extractous engine']) {
      const name = `${count(repeats)} extractions, ${reader === 'nif' ? 'fast engine' : reader}`;
      record(MEMORY, name, await inChild('repeat', onePage, reader, `${repeats}`), 'MiB', 16);
    }
  }
}
