import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createExtractor, extractMany } from '@nif/pdf-extract';
import { f1 } from '../../../../packages/pdf-extract/test/support/corpus.ts';
import { median } from '../../harness/stats.ts';
import type { Bench, Contender } from '../../harness/types.ts';
import { type Document, pageCount, SMALL_PDF } from './documents.ts';
import { inChild } from './in-child.ts';
import { READERS } from './readers.ts';

const ONE_CORE = 'Plain text on one core';
const TWO_CORES = 'Many files on two cores';
const START = 'Start-up';
const TARGETS: Record<string, number> = {
  'pdf-inspector': 2,
  mupdf: 1.5,
  unpdf: 5,
  'pdf-parse': 5,
  'extractous engine': 10,
};

const isOurs = (name: string): boolean => name === 'extractous engine';

export async function oneCore(bench: Bench, name: string, documents: Document[]): Promise<void> {
  if (!bench.wants(ONE_CORE)) return;
  const contenders: Contender<string[][]>[] = [];
  for (const [name, load] of Object.entries(READERS)) {
    const read = await load();
    await read(readFileSync(SMALL_PDF));
    const run = async (): Promise<string[][]> => {
      const texts = [];
      for (const { bytes } of documents) texts.push(await read(bytes));
      return texts;
    };
    contenders.push({ name, target: TARGETS[name], baseline: isOurs(name), run });
  }

  const known = [...documents.entries()].filter(([, { text }]) => text !== undefined);
  const answers = new Map<string, string[][]>();
  const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b);
  const words = known.map(([, { text = '' }]) => text.split(/\s+/).length);
  const score = (contender: string, length: number): number => {
    const scores = known.map(([index, { text = '' }]) =>
      f1(answers.get(contender)?.[index].join('\n') ?? '', text, length),
    );
    return sum(scores.map((each, index) => each * words[index])) / sum(words);
  };
  await bench.compare({
    group: ONE_CORE,
    name,
    headline: 'PDFs to plain text',
    contenders,
    check(texts, contender) {
      answers.set(contender, texts);
      assert.ok(score(contender, 1) > 0.8, `${contender} read the wrong text`);
    },
    warmups: 0,
    rounds: 3,
    operations: pageCount(documents),
    rate: 'pages/s',
  });
  for (const [measure, length, goal] of [
    ['word F1', 1, 99],
    ['order F1', 3, 97.5],
  ] as const) {
    bench.record({
      group: ONE_CORE,
      name: `${measure}, on the ${known.length} whose text is known`,
      unit: '%',
      better: 'higher',
      goal,
      cells: contenders.map(({ name, baseline }) => ({
        name,
        baseline,
        value: 100 * score(name, length),
      })),
    });
  }
}

export async function twoCores(bench: Bench, documents: Document[]): Promise<void> {
  if (!bench.wants(TWO_CORES)) return;
  const batch = Array.from({ length: bench.quick ? 1 : 4 }, () => documents).flat();
  const extractor = createExtractor({ workers: 2 });
  const places = { 'in this process': extractMany, 'in child processes': extractor.extractMany };
  for (const [place, readMany] of Object.entries(places)) {
    const pagesRead = async (concurrency: number): Promise<number> => {
      const inputs = batch.map(({ bytes }) => bytes);
      let pages = 0;
      for await (const { result } of readMany(inputs, { concurrency })) {
        pages += result?.pages.length ?? 0;
      }
      return pages;
    };
    await bench.compare({
      group: TWO_CORES,
      name: `extractMany ${place}, ${batch.length} PDFs`,
      contenders: [
        { name: 'nif', run: () => pagesRead(2) },
        {
          name: 'nif, one at a time',
          baseline: true,
          target: readMany === extractMany ? 1.7 : undefined,
          run: () => pagesRead(1),
        },
      ],
      check: (pages) => assert.equal(pages, pageCount(batch)),
      rounds: 3,
      operations: pageCount(batch),
      rate: 'pages/s',
    });
  }
  await extractor.close();
}

export async function startUp(bench: Bench): Promise<void> {
  if (!bench.wants(START)) return;
  const times = Object.keys(READERS).map((name) => ({ name, samples: [] as number[] }));
  for (let round = 0; round < (bench.quick ? 1 : 3); round++) {
    for (const { name, samples } of times) samples.push(await inChild('start', SMALL_PDF, name));
  }
  bench.record({
    group: START,
    name: 'import, and a first PDF of two pages',
    unit: 'ms',
    cells: times.map(({ name, samples }) => ({
      name,
      baseline: isOurs(name),
      value: median(samples),
      target: name === 'nif' ? undefined : 1,
    })),
  });
}
