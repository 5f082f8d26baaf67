import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import keyvTestSuite, { keyvIteratorTests } from '@keyv/test-suite';
import { open } from '@nif/sorted-set-kv';
import { KeyvAdapter } from '@nif/sorted-set-kv/keyv';
import Keyv from 'keyv';
import * as vitest from 'vitest';
import { eventually, failsWith, openKept } from './helpers.ts';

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

test('a store that has not been awaited is refused', () => {
  expect(() => new KeyvAdapter(Promise.resolve())).toThrow(
    /what open\(\) or connect\(\) resolves to/,
  );
});
