// The five packages in one process, as an application that uses them all has them.
import { mkdtempSync, rmSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const NAMES = ['fenum', 'sorted-set', 'sorted-set-kv', 'whisper', 'pdf-extract'];
const load = (name) => createRequire(resolve('packages', name, 'package.json'))(`@nif/${name}`);
const all = NAMES.map(load);
const [fenum, { SortedSet }, kv, whisper, pdf] = all;

const speech = resolve('packages/whisper/examples/files/speech.wav');
const scratch = mkdtempSync(join(tmpdir(), 'nif-together-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('require() loads all five, and their engines work side by side', async () => {
  await using model = await whisper.loadModel('openai/whisper-tiny');
  await using db = await kv.open(join(scratch, 'words'));
  const [spoken, report, minutes] = await Promise.all([
    model.transcribe(speech),
    pdf.extract('packages/pdf-extract/examples/files/report.pdf'),
    pdf.extract('packages/pdf-extract/examples/files/minutes.odt'),
  ]);
  const texts = [spoken.text, report.content, minutes.content].map((text) => text.match(/\w+/g));
  for (const words of texts) expect(words.length).toBeGreaterThan(5);

  const words = texts.flat();
  const ranked = SortedSet.from(words).toArray();
  expect(ranked).toEqual([...new Set(words)].sort());
  const ranks = Int32Array.from(words, (word) => ranked.indexOf(word));
  expect([...fenum.uniq(fenum.sort(ranks))]).toEqual([...ranked.keys()]);
  await Promise.all(words.map((word, i) => db.zAdd('words', word, { score: ranks[i] })));
  expect(await db.zRangeByScore('words', {})).toEqual(ranked);
});

test("each package's NifError recognises the errors of all", async () => {
  const failures = {
    EMPTY: () => fenum.min([]),
    UNSUPPORTED_TYPE: () => new SortedSet().add({}),
    INVALID_REQUEST: () => kv.open(join(scratch, 'other'), { misspelt: true }),
    LOAD_ERROR: () => whisper.loadModel(scratch),
    NOT_FOUND: () => pdf.extract(join(scratch, 'missing.pdf')),
  };
  for (const [code, attempt] of Object.entries(failures)) {
    const error = await (async () => attempt())().catch((thrown) => thrown);
    expect(error.code).toBe(code);
    for (const { NifError } of all) expect(error).toBeInstanceOf(NifError);
  }
  for (const { NifError } of all) expect(new Error('other')).not.toBeInstanceOf(NifError);
});

test("fs calls do not wait behind eight jobs, as they would on libuv's threads", async () => {
  await using model = await whisper.loadModel('openai/whisper-tiny', { threads: 1 });
  const samples = await whisper.decodeAudio(speech);
  const long = new Float32Array(16_000 * 600).map((_, i) => samples[i % samples.length]);
  const stop = new AbortController();
  let ended = 0;
  const jobs = Array.from({ length: 8 }, () =>
    model.transcribe(long, { signal: stop.signal }).finally(() => ended++),
  );
  for (let i = 0; i < 300; i++) await stat(speech);
  expect(ended).toBe(0);
  stop.abort();
  for (const job of await Promise.allSettled(jobs)) expect(job.reason.name).toBe('AbortError');
});
