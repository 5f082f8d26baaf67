import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fixture, GERMAN, SPEECH, SPEECH_TEXT } from './support/fixtures.ts';
import { CLI, runNode, scratchFolders } from './support/suite.ts';

const scratch = scratchFolders();
const cli = (args: string[], input?: Buffer) =>
  runNode([CLI, '--model', 'tiny', ...args], { input });

test('standard input becomes text on standard output', async () => {
  const exit = await cli(['-', '--quiet'], readFileSync(fixture('speech.flac')));
  expect(exit).toEqual({ status: 0, stdout: `${SPEECH_TEXT}\n`, stderr: '' });
});

test('writes every format for each file, and goes on after a bad one', async () => {
  const folder = scratch();
  const [good, bad, out] = ['my talk.v2.wav', 'notes.mp3', 'new/out'].map((name) =>
    join(folder, name),
  );
  copyFileSync(SPEECH, good);
  writeFileSync(bad, 'not sound');
  const exit = await cli([
    bad,
    'missing.wav',
    good,
    '-f',
    'txt,SRT,vtt,json',
    '-d',
    out,
    '--word-timestamps',
  ]);
  expect(exit).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/missing\.wav.*notes\.mp3.*INVALID_REQUEST/s),
  });

  const written = Object.fromEntries(
    readdirSync(out).map((name) => [name, readFileSync(join(out, name), 'utf8')]),
  );
  expect(written).toEqual({
    'my talk.v2.txt': `${SPEECH_TEXT}\n`,
    'my talk.v2.srt': expect.stringMatching(
      /^1\n00:00:00,\d+ --> 00:00:03,\d+\nThe weather.*,\nso .*park\.\n\n$/,
    ),
    'my talk.v2.vtt': expect.stringMatching(
      /^WEBVTT\n\n00:00:00\.\d+ --> 00:00:03\.\d+\nThe weather/,
    ),
    'my talk.v2.json': expect.any(String),
  });
  const json = JSON.parse(written['my talk.v2.json']);
  expect(json).toMatchObject({ file: good, text: SPEECH_TEXT, language: 'en' });
  expect(json.segments[0].words).toHaveLength(12);
});

test('the extension of --output picks the format, and a terminal gets a progress bar', async () => {
  const output = join(scratch(), 'english.srt');
  const asTerminal = 'data:text/javascript,process.stderr.isTTY=true';
  const flags = ['-m', 'tiny', '-l', 'de', '--translate', '--max-line-length', '20', '-o', output];
  const { status, stderr } = await runNode(['--import', asTerminal, CLI, GERMAN, ...flags]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/german\.opus \[-+\] +0%.*\[#+\] 100%/s);
  expect(readFileSync(output, 'utf8')).toMatch(/^1\n.* --> .*\n(.{1,20}\n){1,2}\n/);
  expect(readFileSync(output, 'utf8')).toMatch(/no\stime/);
});

test('a call is transcribed by channel, within a stretch', async () => {
  const flags = ['--channels', 'separate', '--start', '0:00.1', '--end', '3.6', '--beam-size', '1'];
  const { stdout } = await cli([fixture('call.opus'), ...flags]);
  expect(stdout).toMatch(/^\[0\] The weather.*park\.\n\[1\] .*Morgen.{0,12}\n$/);
});

test('--live prints while its input is open, and ends well at Ctrl-C', async () => {
  const child = spawn(process.execPath, [
    CLI,
    '-m',
    'tiny',
    '--live',
    '--raw',
    's16le',
    '-l',
    'en',
  ]);
  onTestFinished(() => void child.kill('SIGKILL'));
  let printed = '';
  child.stdout.on('data', (data) => {
    printed += data;
  });
  child.stdin.write(Buffer.concat([readFileSync(SPEECH).subarray(44), Buffer.alloc(64_000)]));
  await vi.waitFor(() => expect(printed).toMatch(/^The weather.*park\.\n$/), { timeout: 100_000 });
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

describe('without transcribing', () => {
  test.each([
    [[], 2, /name at least one/],
    [[SPEECH, '--colour'], 2, /--colour/],
    [[SPEECH, '--beam-size', 'wide'], 2, /--beam-size/],
    [[SPEECH, GERMAN, '-f', 'srt'], 2, /--output-dir/],
    [[SPEECH, '--start', 'noon'], 2, /--start must be a time/],
    [['--live', '-f', 'srt'], 2, /--format with --live/],
    [['https://files.invalid/a.wav?key=secret'], 1, /a\.wav: URLs are not fetched/],
    [[SPEECH, '-o', SPEECH], 2, /would overwrite/],
    [[SPEECH, '-o', fixture('.')], 1, /cannot write.*folder/],
  ])('%j is refused', async (args, status, message) => {
    expect(await cli(args)).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  });

  test.each([
    [['--help'], /^Usage: nif-whisper .*--output-dir/s],
    [['worker', '--help'], /^Usage: nif-whisper worker .*--model/s],
    [['--version'], /^\d+\.\d+\.\d+/],
  ])('%j is answered', async (args, text) => {
    expect(await runNode([CLI, ...args])).toEqual({
      status: 0,
      stdout: expect.stringMatching(text),
      stderr: '',
    });
  });
});
