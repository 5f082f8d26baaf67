import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { downloadModel, type LoadProgress, loadModel } from '@nif/whisper';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { miniature, readCheckpoint, serialise, writeFiles } from './support/checkpoints.ts';
import { TINY } from './support/fixtures.ts';
import { Hub, listen } from './support/hub.ts';
import { expectFailure, PACKAGE, runScript, scratchFolders } from './support/suite.ts';

const ID = 'acme/model';
const scratch = scratchFolders();
const checkpoint = miniature(readCheckpoint(await downloadModel(TINY, { convert: false })));
const files = serialise(checkpoint);
const converted = await downloadModel(writeFiles(scratch(), files), { cacheDir: scratch() });
const isConversion = (folder) =>
  readFileSync(join(folder, 'model.bin')).equals(readFileSync(join(converted, 'model.bin')));
const downloader = `import { downloadModel } from '@nif/whisper'; console.log(await downloadModel('${ID}'));`;

let hub: Hub;
let home: string;
beforeEach(async () => {
  hub = await new Hub({ ...files }).start();
  home = scratch();
  for (const name of Object.keys(process.env)) {
    if (/^HF_|_proxy$/i.test(name)) vi.stubEnv(name, undefined);
  }
  vi.stubEnv('HF_HOME', home).stubEnv('HF_ENDPOINT', hub.url);
});
afterEach(() => {
  hub.stop();
  vi.unstubAllEnvs();
});

const entry = () => join(home, 'nif-whisper', 'v1', 'hub', 'acme--model', hub.commit);

test('a checkpoint is downloaded with progress, converted once, and then needs no network', async () => {
  const reports: LoadProgress[] = [];
  const folder = await downloadModel(ID, { onProgress: (report) => reports.push(report) });
  expect(folder).toBe(join(entry(), 'int8'));
  expect(isConversion(folder)).toBe(true);
  expect(readdirSync(entry())).toEqual(['.lock', 'int8']);
  const total = Object.values(files).reduce((sum, bytes) => sum + bytes.length, 0);
  expect(reports.slice(-2)).toEqual([
    { stage: 'download', loaded: total, total },
    { stage: 'convert', loaded: 0, total: 0 },
  ]);
  expect(reports.length).toBeGreaterThan(3);

  hub.seen = [];
  const onProgress = vi.fn();
  const model = await loadModel(ID, { onProgress });
  await model.close();
  expect([model.path, hub.seen, onProgress.mock.calls]).toEqual([folder, [], []]);
  expect(await downloadModel(ID, { offline: true, revision: hub.commit })).toBe(folder);
});

test('a CTranslate2 repository is used as it is', async () => {
  hub.files = Object.fromEntries(
    ['model.bin', 'config.json', 'vocabulary.json'].map((name) => [
      name,
      readFileSync(join(converted, name)),
    ]),
  );
  const model = await loadModel(ID);
  await model.close();
  expect(model.path).toBe(join(entry(), 'original'));
});

test('shards are found through their index', async () => {
  hub.files = serialise(checkpoint, 3);
  expect(isConversion(await downloadModel(ID))).toBe(true);
  expect(hub.transfers()).toHaveLength(3);
});

test('an index cannot name a file outside the model', async () => {
  const { 'model.safetensors': _, ...rest } = files;
  const index = { weight_map: { a: '../../escape.safetensors' } };
  hub.files = { ...rest, 'model.safetensors.index.json': Buffer.from(JSON.stringify(index)) };
  await expectFailure(downloadModel(ID), 'LOAD_ERROR', /not a safetensors file beside it/);
});

test('a kept checkpoint is converted offline, to each precision', async () => {
  const original = await downloadModel(ID, { convert: false });
  expect(await downloadModel(ID, { offline: true })).toBe(join(entry(), 'int8'));
  expect(await downloadModel(ID, { offline: true, computeType: 'float32' })).toBe(
    join(entry(), 'float'),
  );
  expect(existsSync(join(original, 'model.safetensors'))).toBe(true);
});

test('a revision stays at its commit until it is refreshed', async () => {
  const revision = 'refs/pr/1';
  const first = await downloadModel(ID, { revision });
  hub.commit = 'b'.repeat(40);
  expect(await downloadModel(ID, { revision })).toBe(first);
  expect(await downloadModel(ID, { revision, refresh: true })).toBe(join(entry(), 'int8'));
  expect(await downloadModel(ID, { revision })).toBe(join(entry(), 'int8'));
});

test('offline, a model that is not cached is refused without a request', async () => {
  vi.stubEnv('HF_HUB_OFFLINE', '1');
  await expectFailure(loadModel(ID), 'LOAD_ERROR', /network is off/);
  expect(hub.seen).toEqual([]);
});

test("a copy in Python's cache is used, and HF_HUB_CACHE moves both caches", async () => {
  const shared = scratch();
  vi.stubEnv('HF_HUB_CACHE', shared);
  const repository = join(shared, 'models--acme--model');
  for (const folder of ['refs', `snapshots/${hub.commit}`])
    mkdirSync(join(repository, folder), { recursive: true });
  writeFileSync(join(repository, 'refs', 'main'), hub.commit);
  writeFiles(join(repository, 'snapshots', hub.commit), files);
  expect(await downloadModel(ID)).toContain(join(shared, 'nif-whisper'));
  expect(hub.seen).toEqual([]);
});

test('a broken or stalled transfer goes on from where it stopped', async () => {
  vi.stubEnv('HF_HUB_DOWNLOAD_TIMEOUT', '1');
  const faults = [
    (response) => response.writeHead(503).end(),
    (response, body) => response.write(body.subarray(0, 300_000), () => response.socket.end()),
    (response, body) => response.write(body.subarray(0, 300_000)),
  ];
  hub.intercept = (response, body) => faults.shift()?.(response, body) !== undefined;
  expect(isConversion(await downloadModel(ID))).toBe(true);
  expect(faults).toEqual([]);
  expect(hub.transfers().at(-1)?.range).toMatch(/^bytes=[1-9]\d+-$/);
});

test('a download whose process was killed is finished by the next', async () => {
  hub.intercept = (response, body) => {
    response.write(body.subarray(0, 500_000));
    return true;
  };
  const child = spawn(process.execPath, ['--input-type=module', '--eval', downloader], {
    cwd: PACKAGE,
  });
  const partial = join(entry(), 'original.partial', 'model.safetensors');
  await vi.waitUntil(() => existsSync(partial) && statSync(partial).size === 500_000, {
    timeout: 60_000,
  });
  child.kill('SIGKILL');
  await once(child, 'exit');

  hub.intercept = undefined;
  expect(isConversion(await downloadModel(ID))).toBe(true);
  expect(hub.transfers().map(({ range }) => range)).toEqual([undefined, 'bytes=500000-']);
});

test('two processes at once share one download', async () => {
  const held = new Promise<() => void>((resolve) => {
    hub.intercept = (response, body) => {
      resolve(() => response.end(body));
      return true;
    };
  });
  const other = runScript(downloader);
  const release = await held;
  const folder = await downloadModel(ID, {
    onProgress: ({ stage }) => stage === 'wait' && release(),
  });
  expect(await other).toEqual({ status: 0, stdout: `${folder}\n`, stderr: '' });
  expect(hub.transfers()).toHaveLength(1);
});

test('bytes that do not match their checksum are never kept', async () => {
  hub.intercept = (response, body) => Boolean(response.end(Buffer.alloc(body.length)));
  await expectFailure(
    downloadModel(ID),
    'LOAD_ERROR',
    /model\.safetensors does not match its checksum/,
  );
  hub.intercept = undefined;
  expect(isConversion(await downloadModel(ID))).toBe(true);
});

test.each(['download', 'convert'])(
  'an abort in the %s stage leaves the cache usable',
  async (when) => {
    const controller = new AbortController();
    const reason = new Error('enough');
    const onProgress = ({ stage }) => stage === when && controller.abort(reason);
    await expect(downloadModel(ID, { signal: controller.signal, onProgress })).rejects.toBe(reason);
    expect(isConversion(await downloadModel(ID))).toBe(true);
  },
);

test('the token goes to the hub, and not to the storage that it redirects to', async () => {
  hub.token = 'made-up';
  await expectFailure(downloadModel(ID), 'LOAD_ERROR', /HTTP 401.*HF_TOKEN/);
  writeFileSync(join(home, 'token'), 'made-up\n');
  await downloadModel(ID, { convert: false });
  vi.stubEnv('HF_TOKEN', 'wrong');
  await expectFailure(downloadModel(ID, { refresh: true }), 'LOAD_ERROR', /HTTP 401/);
  await downloadModel(ID, { refresh: true, convert: false, token: 'made-up' });
  expect(hub.transfers().map(({ authorization }) => authorization)).toEqual([undefined]);
});

test('the proxy variables are honoured', async () => {
  const tunnels: string[] = [];
  const proxy = createServer().on('connect', ({ url = '' }, socket) => {
    tunnels.push(url);
    const target = connect(Number(url.split(':')[1]), '127.0.0.1', () =>
      socket.write('HTTP/1.1 200 OK\r\n\r\n'),
    );
    socket
      .on('error', () => {})
      .pipe(target)
      .on('error', () => {})
      .pipe(socket);
  });
  onTestFinished(() => void proxy.close());
  vi.stubEnv('HTTP_PROXY', await listen(proxy)).stubEnv('NO_PROXY', '127.0.0.1');
  await downloadModel(ID, { convert: false, cacheDir: scratch() });
  expect(tunnels).toEqual([]);
  vi.stubEnv('NO_PROXY', undefined);
  await downloadModel(ID, { convert: false });
  expect(tunnels).toContain(new URL(hub.url).host);
});

test('what cannot be fetched is named', async () => {
  await expectFailure(loadModel('acme/other'), 'LOAD_ERROR', /acme\/other.*no such model/);
  hub.files = { 'config.json': files['config.json'], 'pytorch_model.bin': Buffer.from('pickle') };
  await expectFailure(loadModel(ID), 'LOAD_ERROR', /safetensors/);
  hub.stop();
  await expectFailure(
    loadModel(ID, { retryMs: 0 }),
    'LOAD_ERROR',
    /cannot be reached.*HTTPS_PROXY/,
  );
});

test('an outage of 30 s is ridden out', async () => {
  // Each refusal moves the clock on, so the test waits only for the first few delays.
  const now = performance.now.bind(performance);
  let down = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + down);
  onTestFinished(() => clock.mockRestore());
  hub.refuse = (response) => {
    if (down >= 40_000) return false;
    down += 10_000;
    return down % 20_000 ? response.writeHead(503).end() : response.destroy();
  };
  expect(isConversion(await downloadModel(ID))).toBe(true);
  expect(down).toBe(40_000);
});

test('Retry-After is honoured, unless it is too long to wait for', async () => {
  const times: number[] = [];
  hub.refuse = (response) =>
    times.push(Date.now()) === 1 && response.writeHead(429, { 'retry-after': '1' }).end();
  await downloadModel(ID, { convert: false });
  expect(times[1] - times[0]).toBeGreaterThan(990);

  const tomorrow = new Date(Date.now() + 86_400_000).toUTCString();
  hub.refuse = (response) => response.writeHead(429, { 'retry-after': tomorrow }).end();
  await expectFailure(downloadModel(ID, { refresh: true }), 'LOAD_ERROR', /try again in 86\d+ s/);
});

test("the hub's own message is shown", async () => {
  hub.refuse = (response) =>
    response.writeHead(403, { 'x-error-message': 'Accept the licence first.' }).end();
  await expectFailure(downloadModel(ID), 'LOAD_ERROR', /HTTP 403 \("Accept the licence first\."\)/);
  hub.refuse = (response, { method }) =>
    method === 'GET' &&
    response
      .writeHead(400, { 'content-type': 'application/json' })
      .end('{"error":"No\\u001b way"}');
  await expectFailure(downloadModel(ID), 'LOAD_ERROR', /"No {2}way"/);
});

test('a public model is tried again without a stale token, unless the caller gave it', async () => {
  hub.refuse = (response, { authorization }) => authorization && response.writeHead(401).end();
  await expectFailure(downloadModel(ID, { token: 'stale' }), 'LOAD_ERROR', /HTTP 401/);
  writeFileSync(join(home, 'token'), 'stale');
  hub.seen = [];
  expect(isConversion(await downloadModel(ID))).toBe(true);
  expect(hub.seen.filter(({ authorization }) => authorization)).toHaveLength(1);
});

function zero(folder: string, variable: string): void {
  const bytes = readFileSync(join(folder, 'model.bin'));
  const at = bytes.indexOf(`${variable}\0`) + 100;
  writeFileSync(join(folder, 'model.bin'), bytes.fill(0, at, at + 200));
}

test.each([
  ['zeros among the weights', (folder) => zero(folder, 'encoder/conv1/weight')],
  ['a changed vocabulary', (folder) => appendFileSync(join(folder, 'vocabulary.json'), ' ')],
  ['a missing file', (folder) => rmSync(join(folder, 'config.json'))],
])('a cached model with %s is refused offline, and made again online', async (_, damage) => {
  const folder = await downloadModel(ID);
  damage(folder);
  await expectFailure(loadModel(ID, { offline: true }), 'LOAD_ERROR', /damaged/);
  expect(await downloadModel(ID)).toBe(folder);
  expect([isConversion(folder), hub.transfers().length]).toEqual([true, 2]);
});

test('a damaged conversion is made again offline from a checkpoint that is at hand', async () => {
  await downloadModel(ID, { convert: false });
  for (const source of [ID, writeFiles(scratch(), files)]) {
    zero(await downloadModel(source), 'decoder/embeddings/weight');
    expect(isConversion(await downloadModel(source, { offline: true }))).toBe(true);
  }
});

test('a cache without checksums is used offline, and its damage is still noticed', async () => {
  const folder = await downloadModel(ID);
  const seal = join(folder, '.checksums.json');
  const [sums, weights] = [readFileSync(seal, 'utf8'), readFileSync(join(folder, 'model.bin'))];
  rmSync(seal);
  for (const name of ['encoder/conv1/weight', 'decoder/position_encodings/encodings']) {
    zero(folder, name);
    await expectFailure(downloadModel(ID, { offline: true }), 'LOAD_ERROR', /damaged/);
    writeFileSync(join(folder, 'model.bin'), weights);
  }
  expect(await downloadModel(ID, { offline: true })).toBe(folder);
  expect(readFileSync(seal, 'utf8')).toBe(sums);
});
