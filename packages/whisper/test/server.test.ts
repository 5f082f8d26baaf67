import { once } from 'node:events';
import { createReadStream, readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { text as textOf } from 'node:stream/consumers';
import { loadModel } from '@nif/whisper';
import { createHandler } from '@nif/whisper/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fixture, GERMAN, SPEECH, SPEECH_TEXT, STORY, TINY } from './support/fixtures.ts';
import { listen } from './support/hub.ts';
import { mount, PATIENCE, serve } from './support/server.ts';
import { CLI, runNode, runScript, tinyModel } from './support/suite.ts';

const model = await tinyModel();
const upload = (path: string, fields = {}) => ({
  file: createReadStream(path),
  model: 'whisper-1',
  ...fields,
});
const BOUNDARY = { 'content-type': 'multipart/form-data; boundary=B' };
const FILE_PART = '--B\r\nContent-Disposition: form-data; name="file"; filename="a.wav"\r\n\r\n';

/** A request whose headers are ours to choose, and whose body is still open. */
function open(url: string, headers = {}, path = '/v1/audio/transcriptions', method = 'POST') {
  const outgoing = request(url + path, { method, headers: { ...BOUNDARY, ...headers } });
  outgoing.on('error', () => {});
  const answer = new Promise((resolve) =>
    outgoing.on('response', async (reply) =>
      resolve({ status: reply.statusCode, headers: reply.headers, body: await textOf(reply) }),
    ),
  );
  return { outgoing, answer };
}

function ask(url: string, headers = {}, path = '/v1/models', method = 'GET') {
  const { outgoing, answer } = open(url, headers, path, method);
  outgoing.end();
  return answer;
}

describe("OpenAI's client", () => {
  test('gets each format', async () => {
    const { transcriptions } = (await mount(model)).client.audio;
    const as = (response_format, more = {}) =>
      transcriptions.create(upload(SPEECH, { response_format, language: 'en', ...more }));
    expect(await as(undefined)).toEqual({
      text: SPEECH_TEXT,
      usage: { type: 'duration', seconds: 4 },
    });
    expect(await as('text')).toBe(`${SPEECH_TEXT}\n`);
    const lines = 'The weather is nice today,\nso we will walk to the park.\n\n';
    expect(await as('srt')).toMatch(new RegExp(`^1\n00:00:00,\\d+ --> 00:00:03,\\d+\n${lines}$`));
    expect(await as('vtt')).toMatch(new RegExp(`^WEBVTT\n\n00:00:00\\.\\d+ --> \\S+\n${lines}$`));

    const verbose = await as('verbose_json', { timestamp_granularities: ['word', 'segment'] });
    expect(verbose).toMatchObject({ task: 'transcribe', language: 'english', duration: 3.54 });
    expect(verbose.words[1]).toEqual({
      word: 'weather',
      start: expect.closeTo(0.4, 0),
      end: expect.closeTo(0.7, 0),
    });
    expect(Object.keys(verbose.segments[0]).sort().join(' ')).toBe(
      'avg_logprob compression_ratio end id no_speech_prob seek start temperature text tokens',
    );
  });

  test('gets speakers from channels, but not from a copy of one channel', async () => {
    const { transcriptions } = (await mount(model)).client.audio;
    const fields = { response_format: 'diarized_json', chunking_strategy: 'auto' };
    const call = await transcriptions.create(upload(fixture('call.opus'), fields));
    expect(call.segments[0]).toMatchObject({ speaker: 'A', text: SPEECH_TEXT, id: 'seg_0' });
    expect(call.segments.at(-1).speaker).toBe('B');
    const copy = await transcriptions.create(upload(fixture('speech.flac'), fields));
    expect(copy).toMatchObject({ text: SPEECH_TEXT, segments: [{ speaker: 'A' }] });
  });

  test('translates', async () => {
    const { translations } = (await mount(model)).client.audio;
    const result = await translations.create(upload(GERMAN, { response_format: 'verbose_json' }));
    expect(result).toMatchObject({ language: 'english', text: expect.stringMatching(/no time/) });
  });

  test('has its fields passed on', async () => {
    const spy = vi.spyOn(model, 'transcribe');
    onTestFinished(() => spy.mockRestore());
    const fields = {
      prompt: 'Grüße, 你好',
      temperature: 0.2,
      keywords: ['park', 'weather'],
      languages: ['fr', 'de'],
      chunking_strategy: { type: 'server_vad', silence_duration_ms: 500, threshold: 0.4 },
      unheard_of: 'yes',
    };
    await (await mount(model)).client.audio.transcriptions.create(upload(GERMAN, fields));
    expect(spy.mock.lastCall[1]).toMatchObject({
      initialPrompt: 'Grüße, 你好',
      samplingTemperature: 0.2,
      hotwords: ['park', 'weather'],
      language: 'de',
      vad: { minSilence: 0.5, threshold: 0.4 },
    });
  });

  test('gets events as the text comes, and a hang-up cancels the job', async () => {
    const { client, health } = await mount(model);
    const events = [];
    const short = await client.audio.transcriptions.create(upload(GERMAN, { stream: true }));
    for await (const event of short) events.push(event);
    const text = events.map(({ delta = '' }) => delta).join('');
    expect([text, events.at(-1)]).toEqual([
      expect.stringMatching(/^Guten Morgen.* Zeit/),
      { type: 'transcript.text.done', text },
    ]);

    const spy = vi.spyOn(model, 'stream');
    onTestFinished(() => spy.mockRestore());
    const hour = new File(Array(60).fill(readFileSync(STORY)), 'hour.opus');
    const long = await client.audio.transcriptions.create({
      file: hour,
      model: 'whisper-1',
      stream: true,
    });
    for await (const event of long) {
      expect([event.type, (await health()).requests]).toEqual(['transcript.text.delta', 1]);
      break;
    }
    await vi.waitFor(async () => expect((await health()).requests).toBe(0), PATIENCE);
    expect(spy.mock.lastCall[1].signal.aborted).toBe(true);
  });

  test("picks only among the operator's models", async () => {
    await using other = await loadModel(TINY, { threads: 1 });
    const { client } = await mount({ first: model, 'acme/second': other });
    const { data } = await client.models.list();
    expect(data.map(({ id }) => id)).toEqual(['whisper-1', 'first', 'acme/second']);
    expect(await client.models.retrieve('acme/second')).toMatchObject({ object: 'model' });
    await other.close();
    const using = (name) => client.audio.transcriptions.create(upload(SPEECH, { model: name }));
    await expect(using('acme/second')).rejects.toMatchObject({ status: 503 });
    for (const name of [TINY, model.path, '__proto__']) {
      await expect(using(name)).rejects.toMatchObject({ status: 404, code: 'model_not_found' });
    }
  });

  test.each([
    [{ response_format: 'xml' }, 'response_format'],
    [{ temperature: 2 }, 'temperature'],
    [{ language: 'elvish' }, 'language'],
    [{ language: 'elvish', stream: true }, 'language'],
    [{ timestamp_granularities: ['word'] }, 'response_format'],
    [{ include: ['logprobs'] }, 'include'],
    [{ file: undefined }, 'file'],
    [{ file: new File([], 'empty.wav') }, 'file'],
    [{ file: new File(['no sound'], 'a.mp3'), stream: true }, 'file'],
  ])('is told what is wrong with %j', async (fields, param) => {
    const { transcriptions } = (await mount(model)).client.audio;
    await expect(transcriptions.create(upload(SPEECH, fields))).rejects.toMatchObject({
      status: 400,
      type: 'invalid_request_error',
      param,
    });
  });
});

describe('guards', () => {
  test('the key is needed for all but the page and the health route', async () => {
    const { url, client, health } = await mount(model, { apiKey: 'right' });
    expect((await client.models.list()).data).toHaveLength(1);
    const wrong = client
      .withOptions({ apiKey: 'wrong' })
      .audio.transcriptions.create(upload(STORY));
    await expect(wrong).rejects.toMatchObject({ status: 401, code: 'invalid_api_key' });
    expect((await ask(url)).status).toBe(401);
    expect([(await health()).status, (await ask(url, {}, '/')).status]).toEqual(['ok', 200]);
  });

  test('other origins and host names are refused unless they are allowed', async () => {
    const options = { allowedHosts: ['Speech.test'], allowedOrigins: ['https://app.test/'] };
    const { url } = await mount(model, options);
    const status = async (headers) => (await ask(url, headers)).status;
    for (const host of ['localhost:1', '[::1]:1', 'speech.test']) {
      expect(await status({ host, origin: `http://${host}` })).toBe(200);
    }
    for (const host of ['other.test', '127.0.0.1.other.test', 'localhost.other.test:1']) {
      expect(await status({ host })).toBe(403);
    }
    for (const origin of ['https://other.test', 'null', 'http://127.0.0.1:1', 'http://app.test']) {
      expect(await status({ origin })).toBe(403);
    }
    const asking = {
      origin: 'https://app.test',
      'access-control-request-headers': 'authorization',
    };
    expect((await ask(url, asking, '/v1/audio/transcriptions', 'OPTIONS')).headers).toMatchObject({
      'access-control-allow-origin': 'https://app.test',
      'access-control-allow-headers': 'authorization',
    });
  });

  test('an upload that is too large or too long is refused', async () => {
    const { url, client } = await mount(model, { maxUploadBytes: 150_000, maxAudioSeconds: 4 });
    const refusal = (path) => client.audio.transcriptions.create(upload(path)).catch((e) => e);
    expect(await refusal(STORY)).toMatchObject({ status: 413, code: 'file_too_large' });
    expect(await refusal(GERMAN)).toMatchObject({ status: 413, code: 'audio_too_long' });
    const announced = open(url, { 'content-length': 1e10 });
    announced.outgoing.flushHeaders();
    expect((await announced.answer).status).toBe(413);
    const noFile = open(url);
    noFile.outgoing.write(Buffer.alloc(2e6));
    expect((await noFile.answer).status).toBe(413);
  });

  test('overload is a 429, until an upload is abandoned or stalls', async () => {
    const { url, client, health } = await mount(model, { maxRequests: 1 });
    const held = open(url);
    held.outgoing.write(`${FILE_PART}RIFF`);
    await vi.waitFor(async () => expect((await health()).requests).toBe(1), PATIENCE);
    const error = await client.audio.transcriptions.create(upload(STORY)).catch((e) => e);
    expect([error.status, error.headers.get('retry-after')]).toEqual([429, '2']);
    held.outgoing.destroy();
    await vi.waitFor(async () => expect((await health()).requests).toBe(0), PATIENCE);

    const stalled = open((await mount(model, { idleTimeoutMs: 50 })).url);
    stalled.outgoing.write(FILE_PART);
    expect((await stalled.answer).status).toBe(408);
  });

  test('a form that is cut anywhere, or is none, gets a 400', async () => {
    const onError = vi.fn();
    const { url } = await mount(model, { onError });
    const field = '--B\r\nContent-Disposition: form-data; name="model"\r\n\r\nwhisper-1\r\n';
    const form = `${field}${FILE_PART}RIFF\r\n${field}`;
    const post = async (body, headers?) => {
      const { outgoing, answer } = open(url, headers);
      outgoing.end(body);
      return (await answer).status;
    };
    for (let length = 0; length < form.length; length++) {
      expect(await post(form.slice(0, length)), `${length}`).toBe(400);
    }
    expect(await post(`${FILE_PART}a\r\n${FILE_PART}b\r\n--B--\r\n`)).toBe(400);
    expect(await post('{}', { 'content-type': 'application/json' })).toBe(400);
    expect(await post('', { 'content-type': 'multipart/form-data' })).toBe(400);
    expect(onError).not.toHaveBeenCalled();
  });

  test("the server's own failure is logged, and not shown", async () => {
    const onError = vi.fn();
    const { client } = await mount(model, { onError });
    vi.stubEnv('TMPDIR', fixture('private'));
    onTestFinished(() => void vi.unstubAllEnvs());
    const error = await client.audio.transcriptions.create(upload(SPEECH)).catch((e) => e);
    expect(error).toMatchObject({ status: 500, message: expect.not.stringContaining('private') });
    expect(onError.mock.lastCall[0].message).toContain('private');
  });
});

test('a request that offers HTTP/2, as Java sends it, is answered in HTTP/1.1', async () => {
  const offer = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAEA' };
  const { outgoing, answer } = open((await mount(model)).url, offer);
  outgoing.write(FILE_PART);
  outgoing.end(Buffer.concat([readFileSync(SPEECH), Buffer.from('\r\n--B--\r\n')]));
  expect(JSON.parse((await answer).body).text).toBe(SPEECH_TEXT);
});

test('as middleware it passes on what is not its own', async () => {
  const handler = createHandler(model, { page: false });
  const server = createServer((a, b) => handler(a, b, () => b.end('theirs')));
  onTestFinished(() => server.close().closeAllConnections());
  const url = await listen(server);
  expect((await ask(url, { host: 'other.test' }, '/')).body).toBe('theirs');
  expect((await ask(url, {}, '/v1/audio/translations')).status).toBe(405);
  expect((await ask((await mount(model)).url, {}, '/page/../package.json')).status).toBe(404);
  await handler.close();
  expect((await ask(url, {}, '/health')).status).toBe(503);
});

test('the command listens on loopback, and finishes the request in hand at SIGTERM', async () => {
  const { child, url, client, health } = await serve(['-m', `quick=${TINY}`], 'key');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect((await client.models.list()).data.map(({ id }) => id)).toEqual(['whisper-1', 'quick']);
  const { outgoing, answer } = open(url, { authorization: 'Bearer key' });
  outgoing.write(FILE_PART);
  await vi.waitFor(async () => expect((await health()).requests).toBe(1), PATIENCE);
  const exit = once(child, 'exit');
  child.kill('SIGTERM');
  const isUp = () =>
    health().then(
      ({ status }) => status === 'ok',
      () => false,
    );
  await vi.waitUntil(async () => !(await isUp()), PATIENCE);
  outgoing.end(Buffer.concat([readFileSync(SPEECH), Buffer.from('\r\n--B--\r\n')]));
  expect(JSON.parse((await answer).body).text).toBe(SPEECH_TEXT);
  expect(await exit).toEqual([0, null]);
});

test.each([
  [['--port', '70000'], /--port/],
  [['--api-key', ''], /apiKey/],
  [['--allow-origin', 'app.test'], /origin such as/],
])('serve %j is refused', async (args, message) => {
  expect(await runNode([CLI, 'serve', ...args])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('the main entry loads nothing of the server', async () => {
  const { stdout } = await runScript(`
    import { createRequire } from 'node:module';
    const loaded = () => /busboy|[/]ws[/]/.test(Object.keys(createRequire(import.meta.url).cache));
    await import('@nif/whisper');
    console.log(loaded());
    await import('@nif/whisper/server');
    console.log(loaded());`);
  expect(stdout.replace(/[^a-z\n]\[\d+m/g, '')).toBe('false\ntrue\n');
});
