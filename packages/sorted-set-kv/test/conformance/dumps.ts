import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CONTENT, DUMP, OPTIONS } from '../fixtures/content.mjs';
import { drain, eventually, failsWith, numbers, openKept, scratch } from '../helpers.ts';

export function dumps({ fresh, acrossNames }) {
  test('the stored version-1 dump restores, and is written again byte for byte', async () => {
    const [db, path] = [await fresh(OPTIONS), join(scratch(), 'dump')];
    expect(await db.restore(DUMP)).toEqual({ keys: 306, items: 3 });
    expect(await db.backup(path)).toEqual({ keys: 306, items: 3 });
    expect(readFileSync(path).equals(readFileSync(DUMP))).toBe(true);
    expect(await drain(db)).toEqual(CONTENT);
  });

  test('a dump moves to the embedded store and back, with long values and expiries', async () => {
    const [db, embedded, back] = [await fresh(), await openKept(), await fresh()];
    const path = join(scratch(), 'dump');
    const long = numbers(5).map((digit) => `${digit}`.repeat(400_000));
    await Promise.all(long.map((value, score) => db.zAdd('long', `${score}`, { value, score })));
    await db.rPush('q', ...numbers(600).map(String), ...long);
    await db.zAdd('brief', 'k', { value: 'v', ttlMs: 150 });
    await db.backup(path);
    await embedded.restore(path);
    await embedded.backup(path);
    await back.restore(path);
    await eventually(() => back.zCard('brief')).toBe(0);
    const content = await drain(back);
    expect(content.queues.q).toHaveLength(605);
    expect(content).toEqual(await drain(db));
  });

  test('a backup taken during writes holds whole batches', async () => {
    const [db, path] = [await fresh(), join(scratch(), 'dump')];
    const keys = numbers(700).map(String);
    const queue = acrossNames ? 'log' : 'c';
    const round = () =>
      db.batch([
        ...keys.map((key) => ({ op: 'zIncrBy', collection: 'c', key, by: 1 })),
        { op: 'rPush', queue, value: '' },
      ]);
    await round();
    let backingUp = true;
    const writer = (async () => {
      while (backingUp) await round();
    })();
    await db.backup(path);
    backingUp = false;
    await writer;
    const copy = await openKept();
    await copy.restore(path);
    const rounds = await copy.lLen(queue);
    expect(await copy.zCount('c', { gte: rounds, lte: rounds })).toBe(700);
  });

  test('a bad dump, or a store that is in use, is refused before any write', async () => {
    const [db, folder] = [await fresh(), scratch()];
    const [path, good] = [join(folder, 'dump'), readFileSync(DUMP)];
    const changed = (at, byte) => Buffer.from(good).fill(byte, at, at + 1);
    for (const [bytes, code, message] of [
      [Buffer.alloc(0), 'UNSUPPORTED_FORMAT', /not a dump/],
      [Buffer.from('{"some":"other file"}'), 'UNSUPPORTED_FORMAT', /not a dump/],
      [changed(8, 3), 'UNSUPPORTED_FORMAT', /format 3/],
      [changed(15, 0xff), 'CORRUPT_STORE', /too long/],
      [changed(16, 9), 'CORRUPT_STORE', /kind 9/],
      [changed(good.length - 50, 0x21), 'CORRUPT_STORE', /checksum/],
      [good.subarray(0, -40), 'CORRUPT_STORE', /cut short/],
      [Buffer.concat([good, Buffer.of(0)]), 'CORRUPT_STORE', /checksum/],
    ]) {
      writeFileSync(path, bytes);
      await failsWith(db.restore(path), code, message);
    }
    await failsWith(db.restore(join(folder, 'missing')), 'NOT_FOUND');
    await failsWith(db.restore(folder), 'IO_ERROR');
    await failsWith(db.backup(join(folder, 'missing', 'dump')), 'NOT_FOUND');
    await db.rPush('q', 'mine');
    await failsWith(db.restore(DUMP), 'INVALID_REQUEST', /empty store/);
    expect(await drain(db)).toEqual({ collections: {}, queues: { q: ['mine'] } });
    expect(readdirSync(folder)).toEqual(['dump']);
  });
}
