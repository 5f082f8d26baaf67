import { execFileSync } from 'node:child_process';
import { createExtractor } from '@nif/pdf-extract';
import { expect, onTestFinished, test } from 'vitest';
import { endlessPdf, inflatingPdf } from './support/costly.ts';
import { ENGINES, failure, fixture, REPORT, runScript } from './support/files.ts';

function open(options) {
  const extractor = createExtractor(options);
  onTestFinished(() => extractor.close());
  return extractor;
}

/** The ids of the workers that this process has started. */
function workerIds() {
  const table = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' });
  return table
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, parent, ...args]) => +parent === process.pid && /pool.child/.test(args.join(' ')))
    .map(([id]) => +id);
}

const pagesOf = async (extraction) => (await extraction).pages.length;

test('a hang costs its own request, and not the one that waits behind it', async () => {
  const extractor = open({ workers: 1, timeoutMs: 200 });
  const hanging = extractor.extract(endlessPdf());
  const waiting = extractor.extract(REPORT, { timeoutMs: 60_000 });
  await expect(hanging).rejects.toMatchObject(failure('TIMEOUT', /200 ms/));
  expect(await pagesOf(waiting)).toBe(2);
  await expect.poll(workerIds).toHaveLength(1);
});

test('a crash costs one request', async () => {
  const extractor = open({ workers: 1 });
  await extractor.extract(REPORT);
  const [worker] = workerIds();
  const doomed = extractor.extract(endlessPdf());
  await new Promise((resolve) => setImmediate(resolve));
  process.kill(worker, 'SIGKILL');
  await expect(doomed).rejects.toMatchObject(failure('NATIVE_ERROR', /SIGKILL/));
  expect(await pagesOf(extractor.extract(REPORT))).toBe(2);
});

test('a file that inflates past the memory limit costs one request', async () => {
  const extractor = open({ workers: 1, memoryLimitMb: 128 });
  await expect(extractor.extract(inflatingPdf(250))).rejects.toMatchObject(
    failure('LIMIT_EXCEEDED', /memoryLimitMb/),
  );
  expect(await pagesOf(extractor.extract(REPORT))).toBe(2);
});

test('workers are reused, also after a bad file, and run Tika too', async () => {
  const extractor = open({ workers: 2 });
  await Promise.all(Array.from({ length: 12 }, () => extractor.extract(REPORT)));
  const workers = workerIds();
  expect(workers).toHaveLength(2);
  await expect(extractor.extract('missing.pdf')).rejects.toMatchObject(failure('NOT_FOUND'));
  expect((await extractor.extract(fixture('notice.doc'))).engine).toBe(ENGINES.at(-1));
  expect(workerIds()).toEqual(workers);
});

test('close fails running, waiting and later requests, and leaves no process', async () => {
  const extractor = open({ workers: 1 });
  await extractor.extract(REPORT);
  const requests = Promise.allSettled([extractor.extract(endlessPdf()), extractor.extract(REPORT)]);
  await new Promise((resolve) => setImmediate(resolve));
  await extractor.close();
  expect((await requests).map(({ reason }) => reason.code)).toEqual(['CLOSED', 'CLOSED']);
  await expect(extractor.extract(REPORT)).rejects.toMatchObject(failure('CLOSED'));
  expect(workerIds()).toEqual([]);
});

test('a program that never closes its extractor still ends', () => {
  const { status, stdout } = runScript(
    `import { createExtractor } from '@nif/pdf-extract';
     console.log((await createExtractor().extract(${JSON.stringify(REPORT)})).pages.length);`,
    { timeout: 60_000 },
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: '2\n' });
});

test.each([{ workers: 0 }, { memoryLimitMb: 64 }, { worker: 2 }])('%o is refused', (options) => {
  expect(() => createExtractor(options)).toThrow(
    expect.objectContaining({ code: 'INVALID_REQUEST' }),
  );
});
