import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { holdErrors, localPath, readBytes } from '../src/input.ts';
import { show } from '../src/validate.ts';

async function read(source, signal?) {
  const parts = [];
  for await (const slice of readBytes(source, signal)) parts.push(Buffer.from(slice));
  return Buffer.concat(parts);
}

const bytes = Buffer.alloc(2_500_000, 'abcdefg');

test.each([
  ['a Blob', () => new Blob([bytes])],
  ['a Response', () => new Response(bytes)],
  ['a web stream', () => new Blob([bytes]).stream()],
  ['a Node stream', () => Readable.from([bytes.subarray(0, 5), bytes.subarray(5)])],
])('%s is read whole', async (_, make) => {
  expect((await read(make())).equals(bytes)).toBe(true);
});

test('an abort closes a source that has stalled', async () => {
  let cancelled = false;
  const web = new ReadableStream({
    cancel() {
      cancelled = true;
    },
  });
  const node = new PassThrough();
  const generator = (async function* () {
    yield await new Promise(() => {});
  })();
  for (const source of [web, node, generator]) {
    const abort = new AbortController();
    const reading = read(source, abort.signal);
    await nextTurn();
    abort.abort('enough');
    await expect(reading).rejects.toBe('enough');
  }
  expect([cancelled, node.destroyed]).toEqual([true, true]);
});

test('a response that failed, or was used, is refused', async () => {
  await expect(read(new Response('gone', { status: 404 }))).rejects.toThrow(/HTTP status 404/);
  const used = new Response('once');
  await used.text();
  await expect(read(used)).rejects.toThrow(/read already/);
});

test('a stream that fails before its turn is reported when it is read', async () => {
  const stream = createReadStream('there is no such file');
  holdErrors(stream);
  await new Promise((resolve) => stream.on('close', resolve));
  await expect(read(stream)).rejects.toMatchObject({ code: 'NOT_FOUND' });
});

test.each([
  'https://ann:secret@files.invalid/a.wav',
  'https://files.invalid/a.wav?token=secret',
  `ftp://ann:${'secret'.repeat(20)}@files.invalid/a.wav`,
  'https://ann:secret/more@files.invalid/a.wav',
  ' s3://bucket/a.wav#secret',
])('no message repeats the secret of %s', (url) => {
  expect(() => localPath(url, 'audio')).toThrow(/^audio must be a local file(?!.*secret)/);
  expect(show({ url })).not.toContain('secret');
  if (URL.canParse(url)) expect(show(new URL(url))).not.toContain('secret');
});

test('the rest of a URL is still shown', () => {
  expect(show('http://ann:pw@[::1]:80/a.wav?b')).toBe("'http://[::1]:80/a.wav'");
  expect(show('redis://files.invalid:6379')).toBe("'redis://files.invalid:6379'");
});
