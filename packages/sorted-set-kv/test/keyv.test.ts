import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import keyvTestSuite, { keyvIteratorTests } from '@keyv/test-suite';
import { open } from '@nif/sorted-set-kv';
import { KeyvAdapter } from '@nif/sorted-set-kv/keyv';
import Keyv from 'keyv';
import Keyv6 from 'keyv6';
import * as vitest from 'vitest';
import { collect, eventually, failsWith, openKept } from './helpers.ts';

const { afterAll, describe, expect, test } = vitest;

describe("Keyv's adapter suite", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'nif-kv-'));
  const db = await open(folder);
  afterAll(() => db.close().then(() => rmSync(folder, { recursive: true })));
  keyvTestSuite(vitest, Keyv, () => new KeyvAdapter(db));
  keyvIteratorTests(vitest, Keyv, () => new KeyvAdapter(db));
});

test('an expired entry is not had, and is deleted without being read', async () => {
  const db = await openKept({ sweepIntervalMs: 0 });
  const keyv = new Keyv(new KeyvAdapter(db), { throwOnErrors: true });
  await keyv.setMany([
    { key: 'brief', value: 1, ttl: 0.5 },
    { key: 'past', value: 2, ttl: -1 },
    { key: 'lasting', value: 3 },
  ]);
  await eventually(() => keyv.has(['brief', 'past', 'lasting'])).toEqual([false, false, true]);
  expect(await db.sweep()).toBe(1);
  await keyv.disconnect();
  await failsWith(db.zCard('keyv:keyv'), 'CLOSED');
});

test('Keyv 6 gets a collection for each namespace, and its times to live', async () => {
  const db = await openKept({ sweepIntervalMs: 0 });
  const [a, b] = ['a', 'b'].map((namespace) => new Keyv6(new KeyvAdapter(db), { namespace }));
  await a.set('lasting', { n: 1 }, 3_600_000);
  expect(await b.setMany([{ key: 'k', value: 2 }])).toEqual([true]);
  await a.set('brief', 3, 30);
  await eventually(() => db.zCard('keyv:a')).toBe(1);
  expect(await a.hasMany(['lasting', 'brief', 'k'])).toEqual([true, false, false]);
  expect(await collect(a.iterator())).toEqual([['lasting', { n: 1 }]]);
  await a.clear();
  expect([await db.collections(), await b.get('k')]).toEqual([['keyv:b'], 2]);
});

test.each([
  ['5', Keyv],
  ['6', Keyv6],
])('Keyv %s takes keys of any length', async (_, Cache) => {
  const db = await openKept();
  const cache = new Cache(new KeyvAdapter(db), { throwOnErrors: true });
  const long = 'é\n'.repeat(50_000);
  const keys = ['short', `${long}a`, `${long}b`, 'lone \ud800', 'lone \ud801'];
  for (const [value, key] of keys.entries()) await cache.set(key, value);
  expect(await cache.getMany([...keys, long])).toEqual([0, 1, 2, 3, 4, undefined]);
  expect(new Map(await collect(cache.iterator()))).toEqual(
    new Map(keys.map((key, at) => [key, at])),
  );
  expect([await cache.delete(keys[1]), await cache.has(keys[1]), await cache.has(keys[2])]).toEqual(
    [true, false, true],
  );
  await cache.clear();
  expect(await db.collections()).toEqual([]);
});

test('a store that has not been awaited is refused', () => {
  expect(() => new KeyvAdapter(Promise.resolve())).toThrow(
    /what open\(\) or connect\(\) resolves to/,
  );
});
