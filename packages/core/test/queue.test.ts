// The shared producer and processor, with reading a file as the work. The packages' own suites
// cover their engines and the worker processes.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Queue, Worker } from 'bullmq';
import { Cluster, Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { NifError } from '../src/errors.ts';
import { makeProcessor } from '../src/queue/processor.ts';
import { connectProducer } from '../src/queue/producer.ts';
import { hasRedis, type RedisServer, startCluster, startRedis } from '../testing/redis.ts';

const read = async (input) => String(typeof input === 'string' ? await readFile(input) : input);
const coded = (code, text = '') => ({
  name: 'NifError',
  code,
  message: expect.stringContaining(text),
});

describe.skipIf(!hasRedis)('queues', () => {
  let redis: RedisServer;
  let count = 0;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.stop());

  async function setUp({ work = read, connection = redis.url, workerRoot, ...settings } = {}) {
    const name = `queue-${count++}`;
    const queue = await connectProducer({ name, checkOptions() {} }, connection, settings);
    const options = {
      connection: typeof connection === 'string' ? { url: connection } : connection,
      prefix: settings.prefix ?? 'bull',
    };
    const worker = work && new Worker(name, makeProcessor(work, { root: workerRoot }), options);
    onTestFinished(() => Promise.all([queue.close(), worker?.close()]));
    return { queue, name, run: async (...args) => queue.result(await queue.add(...args)) };
  }

  test('a passing fault is retried, and keeps its code when the attempts run out', async () => {
    let attempts = 0;
    const work = async () => {
      if (++attempts === 2) return 'second time';
      throw new NifError('IO_ERROR', 'the disk\nis away');
    };
    const { run } = await setUp({ work, jobOptions: { backoff: 0 } });
    expect(await run('/a')).toBe('second time');
    await expect(run('/a')).rejects.toMatchObject({
      code: 'IO_ERROR',
      message: 'the disk\nis away',
    });
    expect(attempts).toBe(5);
  });

  test('a result can be had long after, at once by many, or from a job that is not kept', async () => {
    const { queue, run } = await setUp();
    const id = await queue.add(Buffer.from('..héllo').subarray(2));
    expect(await queue.result(id)).toBe('héllo');
    expect(await Promise.all(Array.from({ length: 20 }, () => queue.result(id)))).toEqual(
      Array(20).fill('héllo'),
    );
    const fleeting = queue.result('fleeting');
    await queue.add(Buffer.from('gone'), {}, { jobId: 'fleeting', removeOnComplete: true });
    expect(await fleeting).toBe('gone');
    expect(await run(new Uint8Array())).toBe('');
    await expect(queue.result('never')).rejects.toMatchObject(coded('NOT_FOUND', "'never'"));
  });

  function inspect() {
    const client = new Redis(redis.url);
    onTestFinished(() => client.disconnect());
    return client;
  }

  test('an ended job loses its file and password at once, and the rest at its age', async () => {
    let attempts = 0;
    const work = async (input, { password }) => {
      if (++attempts === 1) throw new NifError('IO_ERROR', 'try again');
      if (password !== 'sesame') throw new NifError('WRONG_PASSWORD', 'no');
      return `${input}!`;
    };
    const jobOptions = { backoff: 0, removeOnComplete: { age: 2 }, removeOnFail: { age: 3600 } };
    const { queue, name } = await setUp({ work, jobOptions });
    const client = inspect();
    const good = await queue.add(Buffer.from('text'), { password: 'sesame', pages: [1] });
    expect(await queue.result(good)).toBe('text!');
    const bad = await queue.add(Buffer.from('text'), { password: 'wrong' });
    await expect(queue.result(bad)).rejects.toMatchObject(coded('WRONG_PASSWORD'));
    await expect.poll(() => client.hget(`bull:${name}:${bad}`, 'data')).toBe('{"options":{}}');

    // No other job ends meanwhile, which is all that BullMQ would wait for.
    const left = async () => [
      await client.exists(`bull:${name}:${good}`),
      await client.zcard(`bull:${name}:completed`),
      await client.xlen(`bull:${name}:events`),
    ];
    await expect.poll(left, { timeout: 30_000 }).toEqual([0, 0, 0]);
    expect(await client.exists(`bull:${name}:${bad}`)).toBe(1);
  });

  test('the memory of Redis stays level over 2,000 removed jobs', async () => {
    const { queue } = await setUp({ jobOptions: { removeOnComplete: true } });
    const client = inspect();
    const used = async () => Number(/used_memory:(\d+)/.exec(await client.info('memory'))[1]);
    const file = Buffer.alloc(20_000, 'text ');
    const run = async (jobId) =>
      (await Promise.all([queue.result(jobId), queue.add(file, {}, { jobId })]))[0];
    await run('first');
    const before = await used();
    for (let round = 0; round < 100; round++) {
      const results = await Promise.all(
        Array.from({ length: 20 }, (_, i) => run(`job-${round}-${i}`)),
      );
      expect(results.join('')).toHaveLength(20 * file.length);
    }
    // The results come to 40 MB.
    expect((await used()) - before).toBeLessThan(3e6);
  });

  test('paths follow each side’s root, and a worker reads nothing outside its own', async () => {
    const top = mkdtempSync(join(tmpdir(), 'nif-queue-'));
    onTestFinished(() => rmSync(top, { recursive: true }));
    mkdirSync(join(top, 'shared'));
    writeFileSync(join(top, 'shared', '..a'), 'inside');
    writeFileSync(join(top, 'private'), 'outside');
    symlinkSync(join(top, 'private'), join(top, 'shared', 'link'));
    const { queue, run, name } = await setUp({ root: '/mounted', workerRoot: join(top, 'shared') });
    expect(await run('/mounted/..a')).toBe('inside');
    await expect(queue.add('../private')).rejects.toMatchObject(
      coded('INVALID_REQUEST', 'outside'),
    );
    await expect(run('link')).rejects.toMatchObject(coded('INVALID_REQUEST', 'outside'));

    const raw = new Queue(name, { connection: { url: redis.url } });
    onTestFinished(() => raw.close());
    for (const data of [
      { file: { path: '../private' } },
      { file: { path: join(top, 'private') } },
      {},
      null,
    ]) {
      await expect(queue.result((await raw.add('job', data)).id)).rejects.toMatchObject(
        coded('INVALID_REQUEST'),
      );
    }
  });

  test('what cannot be queued is refused', async () => {
    const { queue } = await setUp({ work: null });
    await expect(queue.add(new Uint8Array(2 ** 25 + 1))).rejects.toMatchObject(
      coded('LIMIT_EXCEEDED', 'pass its path'),
    );
    await expect(queue.add(new Float32Array(1))).rejects.toMatchObject(coded('INVALID_REQUEST'));
    await expect(queue.add('/a', { onProgress() {} })).rejects.toMatchObject(
      coded('INVALID_REQUEST', 'result()'),
    );
    await expect(queue.add('/a', {}, { jobId: '7' })).rejects.toMatchObject(
      coded('INVALID_REQUEST', 'not queued'),
    );
    await expect(setUp({ connection: 'localhost' })).rejects.toMatchObject(
      coded('INVALID_REQUEST', 'redis://'),
    );
  });

  test('a signal or closing ends a wait', async () => {
    const { queue } = await setUp({ work: null });
    const id = await queue.add('/a');
    await expect(queue.result(id, { signal: AbortSignal.timeout(10) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    const wait = expect(queue.result(id)).rejects.toMatchObject(coded('CLOSED'));
    await queue.close();
    await wait;
    await expect(queue.add('/a')).rejects.toMatchObject(coded('CLOSED'));
  });

  test('a server that has gone is an error, not a hang', async () => {
    const doomed = await startRedis();
    const { queue } = await setUp({ work: null, connection: doomed.url });
    await doomed.stop();
    await expect(queue.add('/a')).rejects.toMatchObject(coded('CONNECTION_LOST'));
    await expect(setUp({ work: null, connection: doomed.url })).rejects.toMatchObject(
      coded('CONNECTION_LOST', 'ECONNREFUSED'),
    );
  });

  test('closing while the server is away lets the process end', async () => {
    const source = (path) => JSON.stringify(new URL(path, import.meta.url).href);
    const program = `
      import { connectProducer } from ${source('../src/queue/producer.ts')};
      import { startRedis } from ${source('../testing/redis.ts')};
      const redis = await startRedis();
      const queue = await connectProducer({ name: 'q', checkOptions() {} }, redis.url);
      await redis.stop();
      console.log(await queue.add('/a').catch((error) => error.code));
      await queue.close();`;
    const args = ['--import', 'tsx', '--input-type=module', '--eval', program];
    const output = await promisify(execFile)(process.execPath, args, { timeout: 60_000 });
    expect(output).toEqual({ stdout: 'CONNECTION_LOST\n', stderr: '' });
  });

  test('on Cluster, with a hash tag as the prefix', async () => {
    const cluster = await startCluster();
    const connection = new Cluster(
      cluster.nodes.map(({ host, port }) => ({ host, port })),
      { redisOptions: { maxRetriesPerRequest: null } },
    );
    onTestFinished(() => {
      connection.disconnect();
      return cluster.stop();
    });
    const { run } = await setUp({ connection, prefix: '{nif}' });
    expect(await run(Buffer.from('clustered'))).toBe('clustered');
  });
});
