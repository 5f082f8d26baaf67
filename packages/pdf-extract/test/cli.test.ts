import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { extract } from '@nif/pdf-extract';
import { expect, test } from 'vitest';
import { endlessPdf } from './support/costly.ts';
import { COMMAND, fixture, REPORT } from './support/files.ts';

const run = (args, options = {}) =>
  spawnSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8', ...options });
const report = await extract(REPORT);

test('prints the text of a file, or of standard input', () => {
  const expected = { status: 0, stdout: `${report.content}\n`, stderr: '' };
  expect(run([REPORT])).toMatchObject(expected);
  expect(run([], { input: readFileSync(REPORT) })).toMatchObject(expected);
});

test('prints JSON: an object for one file, and an array for several', () => {
  expect(JSON.parse(run(['-f', 'json', REPORT]).stdout)).toEqual({ file: REPORT, ...report });
  expect(JSON.parse(run(['-f', 'json', REPORT, 'missing.pdf']).stdout)).toMatchObject([
    report,
    { file: 'missing.pdf', error: { code: 'NOT_FOUND' } },
  ]);
});

test('prints Markdown, and blocks in JSON', async () => {
  const { content, blocks } = await extract(REPORT, { format: 'markdown', blocks: true });
  expect(run(['--format', 'markdown', REPORT]).stdout).toBe(`${content}\n`);
  expect(JSON.parse(run(['--blocks', '--markdown', REPORT]).stdout)).toMatchObject({
    content,
    blocks,
  });
  expect(run(['--blocks', '-f', 'text', REPORT])).toMatchObject({ status: 2, stdout: '' });
});

test('prints JSON Lines, counts the files, and goes on past a failure', () => {
  const { status, stdout, stderr } = run(['-f', 'jsonl', '--progress', 'missing.pdf', REPORT]);
  const records = stdout.trimEnd().split('\n').map(JSON.parse);
  expect(records).toMatchObject([{ error: { code: 'NOT_FOUND' } }, report]);
  expect(stderr).toMatch(
    /missing\.pdf: NOT_FOUND.*\n1\/2 files, 1 failed\n2\/2 files, 1 failed\n$/,
  );
  expect(status).toBe(1);
});

test('heads each of several texts, takes options, and warns on stderr', () => {
  const [locked, scan] = [fixture('locked-aes-256.pdf'), fixture('scan.pdf')];
  const env = { ...process.env, NIF_PDF_PASSWORD: 'sésame' };
  expect(run(['--pages', '2', locked, scan], { env })).toMatchObject({
    status: 0,
    stdout: `==> ${locked} <==\n${report.pages[1].text}\n\n==> ${scan} <==\n\n`,
    stderr: expect.stringMatching(/scan\.pdf: warning: page 2 has no text layer.* --ocr/),
  });
});

test('a message names the flag that helps, and the command ends at its timeout', () => {
  expect(run(['--timeout', '100'], { input: endlessPdf() })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/TIMEOUT.*raise --timeout/),
  });
});

test.each([
  [['--colour'], /--colour/],
  [['--pages', 'first', REPORT], /pages must be/],
  [['-', '-'], /standard input/],
])('%j is a wrong command line', (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('worker has its own help', () => {
  expect(run(['worker', '--help']).stdout).toContain('--memory-limit-mb');
});
