import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { open as openFile } from 'node:fs/promises';
import { join } from 'node:path';
import { connect } from '@nif/sorted-set-kv/redis';
import { Redis } from 'ioredis';
import { expect, test } from 'vitest';
import { hasRedis } from '../../core/testing/redis.ts';
import { kept, numbers, openKept, program, scratch, start } from './helpers.ts';
import { client, ownServer } from './redis-helpers.ts';

const KEYS = 4000;

/** Feeds a restore most of a dump through a pipe, which it can only take by loading it, and kills it. */
async function killRestore(place) {
  const [source, dump, pipe] = [await openKept(), join(scratch(), 'dump'), join(scratch(), 'pipe')];
  const value = 'v'.repeat(500);
  await source.batch(
    numbers(KEYS).map((score) => ({ op: 'zAdd', collection: 'c', key: `${score}`, value, score })),
  );
  await source.backup(dump);
  execFileSync('mkfifo', [pipe]);
  const restorer = start(process.execPath, [program('restorer'), place, pipe]);
  const feed = await openFile(pipe, 'w');
  await feed.writeFile(readFileSync(dump).subarray(0, -1000));
  restorer.child.kill('SIGKILL');
  expect(await restorer.ended).toEqual([null, 'SIGKILL']);
  await feed.close();
  return dump;
}

async function expectEmptyAndRestorable(db, dump) {
  expect([await db.collections(), await db.zCard('c')]).toEqual([[], 0]);
  expect([await db.restore(dump), await db.zCount('c')]).toEqual([{ keys: KEYS, items: 0 }, KEYS]);
}

test.skipIf(process.platform === 'win32')(
  'a restore that is killed leaves a folder empty',
  async () => {
    const folder = scratch();
    const dump = await killRestore(folder);
    await expectEmptyAndRestorable(await openKept({}, folder), dump);
  },
);

test.skipIf(!hasRedis)(
  'a restore that is killed leaves Redis empty, and the next clears up',
  async () => {
    const { url } = await ownServer();
    const [dump, admin] = [await killRestore(url), client(new Redis(url))];
    expect(await admin.keys('*.restore-*')).toHaveLength(3);
    await expectEmptyAndRestorable(await kept(connect(url)), dump);
    expect(await admin.keys('*restore*')).toEqual([]);
  },
);
