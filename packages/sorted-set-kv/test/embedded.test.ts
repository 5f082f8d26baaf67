import { createRequire } from 'node:module';
import { limits, NifError, open } from '@nif/sorted-set-kv';
import { expect, test } from 'vitest';
import { collect, failsWith, MAX, numbers, openKept, scratch } from './helpers.ts';

test('each synchronous read gives what its twin does, at any size', async () => {
  const db = await openKept();
  const keys = numbers(9000).map((n) => `key-${n}-padding`);
  await db.batch(
    keys.map((key, score) => ({ op: 'zAdd', collection: 'c', key, value: key, score })),
  );
  await db.zAdd('c', 'é', { value: 'x'.repeat(100_000), score: 5 });
  await db.rPush('c', 'item');
  for (const [method, ...args] of [
    ['zGetByKey', keys[7], { minScore: 7 }],
    ['zGetByKey', keys[7], { minScore: 8 }],
    ['zGetByKey', 'é'],
    ['zGetMany', [...keys, 'missing']],
    ['zScore', 'é'],
    ['zRangeByScore', { gte: 4, limit: 3 }],
    ['zRangeByScore', { gt: 5 }],
    ['zRangeByPrefixScore', 'key-12', { lt: 1205, reverse: true }],
    ['zExists', { gt: 8999 }],
    ['zCount', { gt: 10 }],
    ['zCard'],
    ['lLen'],
  ]) {
    expect(db[`${method}Sync`]('c', ...args)).toEqual(await db[method]('c', ...args));
  }
  expect(db.zRangeByScoreSync('c', { gte: 5, limit: 3 })).toEqual([keys[5], 'é', keys[6]]);
  expect(db.zRangeByScoreSync('c', { gt: 5 })).toEqual(keys.slice(6));
  await db.close();
  expect(() => db.zCardSync('c')).toThrow(expect.objectContaining({ code: 'CLOSED' }));
});

test('a loop of awaited reads, and an iteration, let the event loop turn', async () => {
  const db = await openKept();
  await db.batch(
    numbers(1000).map((n) => ({ op: 'zAdd', collection: 'c', key: `${n}`, score: n })),
  );
  let turns = 0;
  const turn = () => setImmediate(() => turns++);
  turn();
  for (let reads = 0; reads < 5000; reads++) await db.zScore('c', '1');
  expect(turns).toBe(1);
  for await (const { score } of db.entries('c')) if (score % 300 === 0 && score < 900) turn();
  expect(turns).toBeGreaterThanOrEqual(3);
});

test('bad arguments are refused by name, and change nothing', async () => {
  const db = await openKept();
  const typed = await openKept({ keys: 'bytes', values: 'json' });
  const [bytes, circular] = [Buffer.of(1), {}];
  circular.self = circular;
  for (const [call, message] of [
    ...[-1, 1.5, Number.NaN, 2 ** 53, MAX + 1n, -1n, '1'].map((score) => [
      () => db.zAdd('c', 'k', { score }),
      /^score must be/,
    ]),
    [() => db.zAdd('c', 'k'), /^options must be/],
    [() => db.zAdd('c', 'k', 'v'), /^options must be/],
    [() => db.zAdd('c', 'k', { value: 'v', ttl: 5 }), /unknown key 'ttl'/],
    [() => db.zAdd('c', 'k', { value: 'v', ttlMs: 0 }), /^ttlMs must be/],
    [() => db.zAdd('c', 'k', { value: null }), /^value must be a string/],
    [() => db.zAdd('c', '\ud800', { value: 'v' }), /^key must be .*lone surrogates/],
    [() => db.zAdd(1, 'k', { value: 'v' }), /^collection must be/],
    [() => db.zScoreUpdate('c', 'k', 0.5), /^score must be/],
    [() => db.zIncrBy('c', 'k', 0.5), /^by must be/],
    [() => db.zGetByKey('c', bytes), /^key must be a string/],
    [() => db.zGetMany('c', 'k'), /^keys must be/],
    [() => db.zRangeByScore('c', { min: 1 }), /unknown key 'min'/],
    [() => db.zRangeByScore('c', { limit: -1 }), /^limit must be/],
    [() => db.zRemRangeByScore('c'), /^range must be/],
    [() => db.zPopMin('c', 1.5), /^count must be/],
    [() => collect(db.entries('c', { prefix: 'a', order: 'score' })), /^order must be/],
    [() => db.rPush('q'), /^value must be/],
    [() => db.rPush('q', 'fine', 5), /^value must be/],
    [() => db.blPop('q', { timeoutMs: -1 }), /^timeoutMs must be/],
    [() => db.batch([{ op: 'zadd' }]), /^op must be/],
    [() => db.batch([null]), /^op must be/],
    [() => db.batch([{ op: 'zRem', collection: 'c', key: 'k', score: 1 }]), /unknown key 'score'/],
    [() => db.backup(''), /^path must be/],
    [() => typed.zAdd('c', 'k', { value: 1 }), /^key must be a Uint8Array/],
    [() => typed.zAdd('c', bytes, { value: circular }), /cannot be written as JSON/],
    [() => typed.zAdd('c', bytes, { value() {} }), /JSON can hold/],
    [() => open(scratch(), { durability: 'fast' }), /^durability must be/],
    [() => open(scratch(), { cache: 1 }), /unknown key 'cache'/],
    [() => open(), /^path must be/],
  ]) {
    await failsWith((async () => call())(), 'INVALID_REQUEST', message);
  }
  expect([await db.collections(), await db.queues(), await typed.collections()]).toEqual([
    [],
    [],
    [],
  ]);
});

test('one byte past a limit is refused', async () => {
  const db = await openKept();
  const value = 'x'.repeat(limits.valueBytes);
  const pop = { op: 'lPop', queue: 'q' };
  for (const [call, message] of [
    [() => db.zCard('n'.repeat(256)), /collection has 256 bytes.*255/],
    [() => db.zRem('c', `${'é'.repeat(512)}x`), /key has 1025 bytes.*1024/],
    [() => db.rPush('q', `${value}x`), /value has 16777217 bytes/],
    [() => db.rPush('q', value, value, value, value, 'x'), /batch has 67108865 bytes/],
    [() => db.batch(Array(100_001).fill(pop)), /100001 operations/],
  ]) {
    await failsWith(call(), 'LIMIT_EXCEEDED', message);
  }
  expect(await db.lLen('q')).toBe(0);
});

test('calls that outrun the store are refused, and the earlier ones still count', async () => {
  const db = await openKept({ values: 'bytes' });
  const value = Buffer.alloc(limits.valueBytes);
  await db.zAdd('c', 'k', { score: 1 });
  const add = () => db.zAdd('c', 'k', { value, score: 0, onlyIfGreater: true });
  const accepted = numbers(16).map(add);
  await failsWith(add(), 'QUEUE_FULL', /await some/);
  expect(await Promise.all(accepted)).toEqual(Array(16).fill(false));
  expect(await add()).toBe(false);
});

test('require() loads every entry point, and only the Redis one ever loads ioredis', () => {
  const require = createRequire(import.meta.url);
  for (const entry of ['', '/redis', '/keyv']) {
    expect(new (require(`@nif/sorted-set-kv${entry}`).NifError)('CLOSED', '')).toBeInstanceOf(
      NifError,
    );
  }
  expect(Object.keys(require.cache).filter((file) => file.includes('ioredis'))).toEqual([]);
});
