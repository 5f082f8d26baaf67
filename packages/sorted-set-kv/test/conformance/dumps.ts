import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CONTENT, DUMP, OPTIONS } from '../fixtures/content.mjs';
import { FLOAT_DUMP, FLOATS } from '../fixtures/floats.mjs';
import { drain, eventually, failsWith, numbers, openKept, scratch } from '../helpers.ts';

export function dumps({ fresh, place, acrossNames }) {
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

  test('the stored version-2 dump keeps the kind of each collection', async () => {
    const [reopen, path] = [place(), join(scratch(), 'dump')];
    const [db, floats] = [await reopen(), await reopen({ scores: 'float' })];
    expect(await db.restore(FLOAT_DUMP)).toEqual({ keys: 7, items: 1 });
    expect(await floats.zEntries('floats')).toEqual(FLOATS);
    expect(await db.zEntries('integers')).toEqual([{ key: 'k', score: 7 }]);
    await failsWith(db.zEntries('floats'), 'UNSUPPORTED_TYPE');
    await db.backup(path);
    expect(readFileSync(path).equals(readFileSync(FLOAT_DUMP))).toBe(true);
  });

  test('many small names make the round trip', async () => {
    const [db, copy, path] = [await fresh(), await fresh(), join(scratch(), 'dump')];
    await Promise.all(
      numbers(300).flatMap((n) => [db.zAdd(`${n}`, 'k', { score: n }), db.rPush(`${n}`, `${n}`)]),
    );
    expect([await db.backup(path), await copy.restore(path)]).toEqual(
      Array(2).fill({ keys: 300, items: 300 }),
    );
    expect([await copy.collections(), await copy.queues()]).toEqual([
      await db.collections(),
      await db.queues(),
    ]);
    expect([await copy.zEntries('299'), await copy.lRange('17')]).toEqual([
      [{ key: 'k', score: 299 }],
      ['17'],
    ]);
  });

  test('a restore shows all of the dump or none, and never replaces a write', async () => {
    const [source, path] = [await openKept(), join(scratch(), 'dump')];
    const value = 'v'.repeat(500);
    await source.batch(
      numbers(3000).map((score) => ({
        op: 'zAdd',
        collection: 'c',
        key: `${score}`,
        value,
        score,
      })),
    );
    await source.backup(path);
    const reopen = place();
    const [db, other, sizes] = [await reopen(), await reopen(), new Set([0, 3000])];
    let restoring = true;
    const restored = db.restore(path).finally(() => {
      restoring = false;
    });
    while (restoring) sizes.add((await Promise.all([other.zCard('c'), other.flush()]))[0]);
    expect([await restored, [...sizes]]).toEqual([{ keys: 3000, items: 0 }, [0, 3000]]);

    await db.clear();
    const overtaken = failsWith(db.restore(path), 'INVALID_REQUEST', /empty store/);
    await other.zAdd('c', 'mine', { score: 1 });
    await overtaken;
    expect(await db.zRangeByScore('c')).toEqual(['mine']);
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

  test('a bad dump, or a store that is in use, is refused and leaves nothing', async () => {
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
