import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { fixture, SPEECH } from './support/fixtures.ts';
import { mount, PATIENCE } from './support/server.ts';
import { tinyModel } from './support/suite.ts';

const model = await tinyModel();
const SAID = /weather is nice today.*to the park/;

function connect(url: string, query = '', ...settings) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/v1/audio/live?${query}`, ...settings);
  const messages = [];
  socket.on('message', (data) => messages.push(JSON.parse(data)));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  const text = () => messages.map(({ text, final }) => (final ? text : '')).join('');
  return { socket, messages, closed, text, opened: once(socket, 'open') };
}

test("a recorder's WebM gives pieces, and then the subtitles", async () => {
  const { url } = await mount(model);
  const { socket, messages, closed, text, opened } = connect(url, 'include=subtitles&language=en');
  await opened;
  const bytes = readFileSync(fixture('speech-chromium.webm'));
  for (let at = 0; at < bytes.length; at += 999) socket.send(bytes.subarray(at, at + 999));
  socket.send('{"type":"end"}');
  expect([await closed, text()]).toEqual([1000, expect.stringMatching(SAID)]);
  expect(messages.at(-1).subtitles.srt).toMatch(/^1\n00:00:00,\d+ --> .*\nThe weather/);
});

test('closing the handler finishes the raw audio that has come', async () => {
  const { url, handler } = await mount(model);
  const { socket, closed, text, opened } = connect(url, 'encoding=s16le');
  await opened;
  socket.send(readFileSync(SPEECH).subarray(44));
  // The answer to a ping comes after all that was sent before it has been read.
  socket.ping();
  await once(socket, 'pong');
  await handler.close();
  expect([await closed, text()]).toEqual([1001, expect.stringMatching(SAID)]);
});

test('the handshake has the same guards, and a place is freed by a hang-up', async () => {
  const { url, health } = await mount(model, { apiKey: 'a/b+c', maxLiveSessions: 1 });
  const headers = { authorization: 'Bearer a/b+c' };
  const refused = (status, query, settings) =>
    expect(connect(url, query, settings).opened).rejects.toThrow(`${status}`);
  await refused(401, '', {});
  await refused(403, '', { headers, origin: 'https://other.test' });
  await refused(403, '', { headers: { ...headers, host: 'other.test' } });
  await refused(404, 'model=small', { headers });
  await refused(400, 'encoding=mp3', { headers });

  const key = `key.${Buffer.from('a/b+c').toString('base64url')}`;
  const { socket, opened } = connect(url, '', ['captions', key]);
  await opened;
  expect(socket.protocol).toBe('captions');
  await refused(429, '', { headers });
  socket.terminate();
  await vi.waitFor(async () => expect((await health()).live).toBe(0), PATIENCE);
});

test.each([
  ['invalid_audio', '', [Buffer.alloc(2000, 'no sound'), '{"type":"end"}'], 60_000],
  ['invalid_message', '', ['hello'], 60_000],
  ['invalid_value', 'language=elvish', [], 60_000],
  ['timeout', '', [], 50],
])('%s is reported before the socket closes', async (code, query, sent, idleTimeoutMs) => {
  const { socket, messages, closed, opened } = connect(
    (await mount(model, { idleTimeoutMs })).url,
    query,
  );
  await opened;
  for (const message of sent) socket.send(message);
  expect([await closed, messages]).toMatchObject([1008, [{ type: 'error', error: { code } }]]);
});
