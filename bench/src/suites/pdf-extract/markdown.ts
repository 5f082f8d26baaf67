// Markdown beside the two peers that make it: how right it is, and how fast.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../../harness/types.ts';
import { type Document, pageCount } from './documents.ts';
import { MARKDOWN_READERS } from './readers.ts';
import { scoreCells } from './score/cells.ts';
import { scorePage } from './score/pages.ts';

const QUALITY = 'Markdown: quality';
const SPEED = 'Markdown: speed on one core';
const GOALS = { overall: 0.92, order: 0.94, tables: 0.92, headings: 0.85, cells: 0.9 };

interface Labelled {
  bytes: Buffer;
  truth: string;
}

/** The PDFs of a folder of the layout corpus, each with the file that ends in `suffix`. */
function labelled(name: string, suffix: string): Labelled[] {
  const folder = join(process.env.NIF_CORPUS ?? '', 'layout', name);
  if (!process.env.NIF_CORPUS || !existsSync(folder)) return [];
  const pdfs = readdirSync(folder).filter((file) => file.endsWith('.pdf'));
  return pdfs.map((file) => ({
    bytes: readFileSync(join(folder, file)),
    truth: readFileSync(join(folder, file.replace(/\.pdf$/, suffix)), 'utf8'),
  }));
}

function mean(values: (number | undefined)[]): number {
  const present = values.filter((value) => value !== undefined);
  return present.reduce((sum, value) => sum + value) / present.length;
}

async function quality(bench: Bench, pages: Labelled[], tables: Labelled[]): Promise<void> {
  const scores: { name: string; by: typeof GOALS }[] = [];
  for (const [name, load] of Object.entries(MARKDOWN_READERS)) {
    const read = await load();
    const [byPage, byFile] = [[], []] as [
      ReturnType<typeof scorePage>[],
      ReturnType<typeof scoreCells>[],
    ];
    for (const { bytes, truth } of pages) byPage.push(scorePage(truth, await read(bytes)));
    for (const { bytes, truth } of tables) byFile.push(scoreCells(truth, await read(bytes)));
    const precision = mean(byFile.map((score) => score.precision));
    const recall = mean(byFile.map((score) => score.recall));
    const by = {
      overall: mean(byPage.map((score) => mean(Object.values(score)))),
      order: mean(byPage.map((score) => score.order)),
      tables: mean(byPage.map((score) => score.tables)),
      headings: mean(byPage.map((score) => score.headings)),
      cells: (2 * precision * recall) / (precision + recall),
    };
    scores.push({ name, by });
  }
  for (const measure of Object.keys(GOALS) as (keyof typeof GOALS)[]) {
    bench.record({
      group: QUALITY,
      name:
        measure === 'cells'
          ? `table cells, in ${tables.length} ICDAR 2013 files`
          : `${measure}, on ${pages.length} labelled pages`,
      unit: '',
      better: 'higher',
      goal: GOALS[measure],
      headline: measure === 'overall' ? 'Layout score of that Markdown, of 1' : undefined,
      cells: scores.map(({ name, by }) => ({ name, value: by[measure] })),
    });
  }
}

async function speed(
  bench: Bench,
  name: string,
  documents: Document[],
  headline?: string,
): Promise<void> {
  const contenders = [];
  for (const [name, load] of Object.entries(MARKDOWN_READERS)) {
    const read = await load();
    await read(documents[0].bytes);
    const run = async (): Promise<number> => {
      let letters = 0;
      for (const { bytes } of documents) letters += (await read(bytes)).length;
      return letters;
    };
    contenders.push({ name, target: name === 'nif' ? undefined : 3, run });
  }
  const operations = pageCount(documents);
  await bench.compare({
    ...{ group: SPEED, name, headline, contenders, operations, rate: 'pages/s' },
    check: (letters, reader) => assert.ok(letters > 500 * operations, `${reader} read too little`),
    warmups: 0,
    rounds: 3,
  });
}

export async function markdown(bench: Bench, name: string, documents: Document[]): Promise<void> {
  const pages = bench.quick ? [] : labelled('pages', '.md');
  if (bench.wants(SPEED)) {
    await speed(bench, name, documents, 'PDFs to Markdown');
    const single = pages.map(({ bytes }) => ({ bytes, pages: 1 }));
    if (single.length > 0) await speed(bench, `${single.length} PDFs of one page`, single);
  }
  if (!bench.wants(QUALITY)) return;
  if (pages.length > 0) await quality(bench, pages, labelled('tables', '-str.xml'));
  else if (!bench.quick) bench.leaveOut(QUALITY, 'it needs the layout corpus in NIF_CORPUS');
}
