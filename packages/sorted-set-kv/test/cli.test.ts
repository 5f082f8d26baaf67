import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { open } from '@nif/sorted-set-kv';
import { connect } from '@nif/sorted-set-kv/redis';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { hasRedis, startRedis } from '../../core/testing/redis.ts';
import { bin } from '../package.json';
import { HOUR, kept, MAX, openKept, scratch } from './helpers.ts';

const COMMAND = fileURLToPath(new URL(`../${bin['nif-kv']}`, import.meta.url));
const HOSTILE = 'a\x1b[2J\x07\x7f\x9b\u202e\n';

function kv(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [COMMAND, ...args], (error, stdout, stderr) => {
      const json = /^[[{n]/.test(stdout) ? JSON.parse(stdout) : undefined;
      resolve({ status: error?.code ?? 0, json, stdout, stderr });
    });
  });
}

async function fill(reopen) {
  const [db, floats] = [await reopen({ keys: 'bytes' }), await reopen({ scores: 'float' })];
  await db.zAdd('c', Buffer.from(HOSTILE), { value: HOSTILE, score: MAX });
  await db.zAdd('c', Buffer.of(0xff), { score: 1, ttlMs: HOUR });
  await db.rPush(HOSTILE, 'a', 'b', 'c');
  await Promise.all([-Infinity, -1.5, 2].map((score) => floats.zAdd('f', `${score}`, { score })));
  return [floats, db];
}

const COUNTS = { collections: 2, queues: 1, keys: 5, items: 3 };

async function expectRepaired(folder) {
  const [db, floats] = [
    await openKept({ keys: 'bytes' }, folder),
    await openKept({ scores: 'float' }, folder),
  ];
  expect([await floats.zCount('f', { lt: 0 }), await db.lRange(HOSTILE)]).toEqual([
    2,
    ['a', 'b', 'c'],
  ]);
  expect(await db.zTtl('c', Buffer.of(0xff))).toBeLessThanOrEqual(HOUR);
}

test('it reads a shared store that is in use, and prints no control character', async () => {
  const [folder, into] = [scratch(), scratch()];
  await fill((options) => openKept({ shared: true, ...options }, folder));
  const outcomes = await Promise.all([
    kv('list', folder),
    kv('get', folder, 'c', '/w==', '--base64'),
    kv('range', folder, 'c', '--reverse'),
    kv('range', folder, 'f', '--lte=-1.5'),
    kv('range', folder, HOSTILE, '--queue', '--offset', '1', '--limit', '1'),
    kv('stats', folder),
    kv('check', folder),
    kv('repair', folder, into),
  ]);
  const binary = { key: { base64: '/w==' }, score: 1 };
  expect(outcomes.map(({ json }) => json)).toEqual([
    { collections: ['c', 'f'], queues: [HOSTILE] },
    { ...binary, ttlMs: expect.any(Number) },
    [{ key: HOSTILE, value: HOSTILE, score: `${MAX}` }, binary],
    [
      { key: '-Infinity', score: '-Infinity' },
      { key: '-1.5', score: -1.5 },
    ],
    ['b'],
    {
      keys: 5,
      items: 3,
      diskBytes: expect.any(Number),
      collections: [
        { name: 'c', keys: 2, scores: 'unsigned' },
        { name: 'f', keys: 3, scores: 'float' },
      ],
      queues: [{ name: HOSTILE, items: 3 }],
    },
    ...Array(2).fill({ ok: true, problems: [], ...COUNTS }),
  ]);
  for (const { status, stdout } of outcomes)
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^[ -~\n]+$/)]);
  await expectRepaired(into);
});

test('it backs up, restores, checks and repairs closed folders', async () => {
  const [folder, copy, into, dump] = ['a', 'b', 'c', 'dump'].map((name) => join(scratch(), name));
  for (const db of await fill((options) => open(folder, options))) await db.close();
  expect((await kv('backup', folder, dump)).json).toEqual({ keys: 5, items: 3 });
  expect((await kv('restore', copy, dump)).json).toEqual({ keys: 5, items: 3 });
  expect(await kv('check', copy)).toMatchObject({ status: 0, json: { ok: true, ...COUNTS } });
  expect(await kv('repair', copy, into)).toMatchObject({
    status: 0,
    json: { ok: true, ...COUNTS },
  });
  await expectRepaired(into);
});

test('a miss, a missing store and a wrong command line each have their status', async () => {
  const [folder, missing] = [scratch(), join(scratch(), 'none')];
  await openKept({ shared: true }, folder);
  expect(
    await Promise.all([
      kv('get', folder, 'c', 'k'),
      kv('list', missing),
      kv('range', folder, 'c', '--gt', '1.5'),
      kv('stats', folder, '--limit', '1'),
      kv('get', folder),
      kv('--help'),
    ]),
  ).toMatchObject([
    { status: 1, json: null },
    { status: 1, stderr: expect.stringMatching(/no store in .*NOT_FOUND/) },
    { status: 2, stderr: expect.stringMatching(/--gt must be a whole number/) },
    { status: 2, stderr: expect.stringMatching(/stats does not take --limit/) },
    { status: 2, stderr: expect.stringMatching(/get takes STORE COLLECTION KEY/) },
    { status: 0, stdout: expect.stringMatching(/^Usage/) },
  ]);
  expect(existsSync(missing)).toBe(false);
});

test.skipIf(!hasRedis)(
  'on Redis it finds what an eviction has taken, and saves the rest',
  async () => {
    const server = await startRedis();
    const admin = new Redis(server.url);
    onTestFinished(() => admin.quit().then(() => server.stop()));
    const [, db] = await fill((options) =>
      kept(connect(server.url, { prefix: 'app:', ...options })),
    );
    const on = (command, ...args) => kv(command, server.url, ...args, '--prefix', 'app:');
    expect((await Promise.all([on('get', 'f', '2'), on('check')])).map(({ json }) => json)).toEqual(
      [
        { key: '2', score: 2 },
        { ok: true, problems: [], ...COUNTS },
      ],
    );

    await db.zAdd('evicted', Buffer.of(1), { score: 1 });
    await admin.del('app:{@evicted}:r', 'app:{@f}:s');
    const into = scratch();
    const problems = [
      { collection: 'evicted', count: 1 },
      { collection: 'f', count: 0 },
    ];
    expect(await on('repair', into)).toMatchObject({
      status: 1,
      json: { ok: false, keys: 5, problems },
    });
    await expectRepaired(into);
  },
);
