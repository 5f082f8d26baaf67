// The server's memory under a mix of good, bad and abandoned requests.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CAN_READ_MEMORY, peakBytes } from '../../harness/memory.ts';
import { repository } from '../../harness/paths.ts';
import type { Bench } from '../../harness/types.ts';

const GROUP = 'Peak memory of the server under mixed requests';
const CLIENTS = 4;
const PACKAGE = join(repository, 'packages', 'whisper');
const SPEECH = readFileSync(join(PACKAGE, 'examples', 'files', 'speech.wav'));
const STORY = readFileSync(join(PACKAGE, 'test', 'fixtures', 'story.opus'));
/** The sentence, and then a chunk that is not sound. */
const LARGE = Buffer.concat([SPEECH, Buffer.from('junk\0\0\0\x01'), Buffer.alloc(2 ** 24)]);

function post(
  url: string,
  file: Uint8Array,
  fields: Record<string, string>,
  signal?: AbortSignal,
): Promise<Response> {
  const body = new FormData();
  body.set('file', new Blob([file]), 'audio');
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  return fetch(url, { method: 'POST', body, signal });
}

type Kind = (url: string) => Promise<void>;

function good(file: Uint8Array, fields: Record<string, string> = {}): Kind {
  return async (url) => assert.match(await (await post(url, file, fields)).text(), /weather/);
}

function bad(status: number, file: Uint8Array, fields: Record<string, string> = {}): Kind {
  return async (url) => {
    const response = await post(url, file, fields);
    assert.equal(response.status, status, await response.text());
  };
}

const leavesDuringWork: Kind = async (url) => {
  const hangUp = new AbortController();
  assert.ok((await post(url, STORY, { stream: 'true' }, hangUp.signal)).ok);
  hangUp.abort();
};

const leavesDuringUpload: Kind = async (url) => {
  const headers = { 'content-type': 'multipart/form-data; boundary=B' };
  const outgoing = request(url, { method: 'POST', headers }).on('error', () => {});
  outgoing.write('--B\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n');
  await new Promise((resolve) => outgoing.write(LARGE, resolve));
  outgoing.destroy();
};

const KINDS: Kind[] = [
  good(SPEECH),
  bad(400, Buffer.alloc(100_000, 'no sound')),
  good(SPEECH, { response_format: 'srt' }),
  leavesDuringUpload,
  good(LARGE),
  bad(404, SPEECH, { model: 'other' }),
  good(SPEECH, { stream: 'true' }),
  leavesDuringWork,
  bad(413, Buffer.alloc(22e6)),
  bad(400, SPEECH, { language: 'elvish' }),
];

export async function serverMemory(bench: Bench): Promise<void> {
  if (!bench.wants(GROUP) || !CAN_READ_MEMORY) return;
  const command = [join(PACKAGE, 'dist/whisper/src/cli.js'), 'serve', '--model', 'tiny'];
  const server = spawn(process.execPath, [...command, '--port', '0', '--max-upload-mb', '20'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [origin] = /http:\S+/.exec(`${await once(server.stdout, 'data')}`) ?? [];
    let sent = 0;
    let goal: number | undefined;
    for (const total of bench.quick ? [KINDS.length] : [50, 100, 200]) {
      const client = async (): Promise<void> => {
        while (sent < total)
          await KINDS[sent++ % KINDS.length](`${origin}/v1/audio/transcriptions`);
      };
      await Promise.all(Array.from({ length: CLIENTS }, client));
      const health = async (): Promise<unknown> => (await fetch(`${origin}/health`)).json();
      for (let waits = 0; Object(await health()).requests > 0; waits++) {
        assert.ok(waits < 300, 'an abandoned request still holds its place');
        await sleep(100);
      }
      const value = peakBytes(server.pid) / 1e6;
      const name = `tiny, after ${total} requests, of which 40% are bad and 20% abandoned`;
      bench.record({ group: GROUP, name, unit: 'MB', cells: [{ name: 'nif', value }], goal });
      goal ??= 1.15 * value;
    }
  } finally {
    server.kill('SIGKILL');
  }
}
