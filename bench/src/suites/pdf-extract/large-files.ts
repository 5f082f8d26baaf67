// Office files whose XML is many times their text, read in a pool with its default settings.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createExtractor } from '@nif/pdf-extract';
import {
  cell,
  docx,
  paragraph,
  run,
  xlsx,
} from '../../../../packages/pdf-extract/test/support/packages.ts';
import type { Bench } from '../../harness/types.ts';

const GROUP = 'Large Office files';
const SENTENCE = 'Some ordinary words of a long report. ';

const sheet = (rows: number): Buffer => {
  const row = (_: unknown, index: number): string => {
    const numbers = [...'BCDE'].map(
      (column) => `<c r="${column}${index + 1}"><v>${index % 9973}</v></c>`,
    );
    return `<row r="${index + 1}">${cell(`A${index + 1}`, `item ${index}`)}${numbers.join('')}</row>`;
  };
  return xlsx(`<sheetData>${Array.from({ length: rows }, row).join('')}</sheetData>`);
};

const report = (paragraphs: number): Buffer => {
  const runs = run(SENTENCE, '<w:b/><w:sz w:val="22"/>').repeat(3);
  return docx(paragraph(runs, '<w:jc w:val="left"/>').repeat(paragraphs));
};

const children = (): string[] =>
  readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8').split(' ').filter(Boolean);

/** The most memory that a process has had, in MiB. */
const peakOf = (pid: string): number =>
  Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;

export async function largeFiles(bench: Bench): Promise<void> {
  if (!bench.wants(GROUP)) return;
  if (process.platform !== 'linux') return bench.leaveOut(GROUP, 'it reads memory from /proc');
  const record = (name: string, value: number, unit: string, goal: number): void =>
    bench.record({ group: GROUP, name, unit, goal, cells: [{ name: 'nif', value }] });
  const works = [
    { what: 'a sheet of # rows by 5 columns', make: sheet, full: 500_000, mark: 'item' },
    {
      what: 'a DOCX of # paragraphs',
      make: report,
      full: 200_000,
      mark: SENTENCE.repeat(3).trim(),
    },
  ];
  for (const { what, make, full, mark } of works) {
    const size = bench.quick ? 1000 : full;
    const others = children();
    const extractor = createExtractor({ workers: 1 });
    const timeOf = async (count: number): Promise<number> => {
      const path = join(bench.cache, 'large.zip');
      writeFileSync(path, make(count));
      const started = performance.now();
      const { content } = await extractor.extract(path);
      const time = performance.now() - started;
      assert.equal(content.split(mark).length - 1, count);
      return time;
    };
    // The first call starts the worker.
    await timeOf(10);
    const [tenth, whole] = [await timeOf(size / 10), await timeOf(size)];
    const worker = children().find((pid) => !others.includes(pid));
    assert(worker);
    const name = what.replace('#', size.toLocaleString('en-US'));
    record(`${name}: time`, whole, 'ms', 5000);
    record(`${name}: peak memory of the worker`, peakOf(worker), 'MiB', 380);
    record(`${name}: time over that for a tenth`, whole / tenth, 'times', 13);
    await extractor.close();
  }
}
