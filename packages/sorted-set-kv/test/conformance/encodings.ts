import { json, limits } from '@nif/sorted-set-kv';
import { expect, test } from 'vitest';
import { collect, failsWith, MAX } from '../helpers.ts';

export function encodings({ fresh, place }) {
  test('scores are exact over all of u64, in both directions', async () => {
    const db = await fresh({ scores: 'bigint' });
    const edges = [32n, 40n, 53n, 63n].flatMap((bits) => [-1n, 0n, 1n].map((d) => 2n ** bits + d));
    const scores = [0n, ...edges, MAX - 1n, MAX];
    await Promise.all(scores.map((score) => db.zAdd('c', `${score}`, { score })));
    const keys = scores.map(String);
    for (const [at, score] of scores.entries()) {
      expect(await db.zScore('c', keys[at])).toEqual({ exists: true, score });
      expect(await db.zRangeByScore('c', { gt: score })).toEqual(keys.slice(at + 1));
      expect(await db.zRangeByScore('c', { lte: score, reverse: true })).toEqual(
        keys.slice(0, at + 1).reverse(),
      );
      expect(await db.zRangeByPrefixScore('c', '', { gte: score, lte: score })).toEqual([keys[at]]);
    }
    expect(await db.zIncrBy('c', 'n', MAX)).toBe(MAX);
    await failsWith(db.zIncrBy('c', 'n', 1), 'OVERFLOW');
    expect(await db.zIncrBy('c', 'n', -(2n ** 32n))).toBe(MAX - 2n ** 32n);
    expect(await db.zIncrBy('c', 'n', 1)).toBe(MAX - 2n ** 32n + 1n);
  });

  test('a score that a number cannot hold is an error, and costs no data', async () => {
    const db = await fresh();
    await db.zAdd('c', 'big', { value: 'v', score: 2n ** 53n });
    await db.zAdd('c', 'safe', { score: Number.MAX_SAFE_INTEGER });
    await failsWith(db.zGetByKey('c', 'big'), 'OVERFLOW', /9007199254740992.*'bigint'/);
    await failsWith(db.zScore('c', 'big'), 'OVERFLOW');
    await failsWith(collect(db.entries('c')), 'OVERFLOW');
    await failsWith(db.zPopMin('c', 2), 'OVERFLOW', /9007199254740992.*'bigint'/);
    await failsWith(db.zIncrBy('c', 'safe', 1), 'OVERFLOW');
    expect(await db.zRangeByScore('c', { gt: Number.MAX_SAFE_INTEGER })).toEqual(['big']);
    expect(await db.zPopMin('c')).toEqual({ key: 'safe', score: Number.MAX_SAFE_INTEGER });
  });

  test('any string is a key, a value or a name, and sorts as UTF-8', async () => {
    const db = await fresh();
    const texts = ['', '\0', '"; redis.call("FLUSHALL") --', '%7B', '*', '[a', '{', '{}', '}{a}'];
    texts.push('é', '\uFEFFbom', '\uFFFD', '😀');
    for (const text of texts) {
      await db.zAdd('c', text, { value: text, score: 1 });
      await db.zAdd(text, 'k', { value: text, score: 1 });
      await db.rPush(text, text);
    }
    expect(await db.zRangeByScore('c')).toEqual(texts);
    await db.dropCollection('c');
    expect([await db.collections(), await db.queues()]).toEqual([texts, texts]);
    for (const text of texts) {
      expect([(await db.zGetByKey(text, 'k')).value, await db.lPop(text)]).toEqual([text, text]);
    }
  });

  test('bytes are kept as they are, and copied at the call', async () => {
    const db = await fresh({ keys: 'bytes', values: 'bytes' });
    const keys = ['', '00', 'fe', 'ff', 'ff00', 'ffffffffff', 'ffffffffffff'].map((hex) =>
      Buffer.from(hex, 'hex'),
    );
    await Promise.all(keys.map((key) => db.zAdd('c', key, { value: key, score: 1 })));
    expect(await db.zRangeByScore('c', { reverse: true })).toEqual(keys.toReversed());
    expect(await db.zRangeByPrefixScore('c', Uint8Array.of(0xff))).toEqual(keys.slice(3));
    const reused = Uint8Array.of(9, 1, 2, 9).subarray(1, 3);
    const writing = db.zAdd('c', reused, { value: reused });
    reused.fill(0);
    await writing;
    const found = await db.zGetByKey('c', Uint8Array.of(1, 2));
    await db.zGetByKey('c', keys[6]);
    expect(found.value).toEqual(Buffer.of(1, 2));
  });

  test('JSON values keep their shape, null included', async () => {
    const db = await fresh({ values: json() });
    const values = [null, false, 0, '', { a: [1, { b: '\ud800' }] }];
    await db.rPush('q', ...values);
    for (const value of values) {
      await db.zAdd('c', 'k', { value });
      expect([(await db.zGetByKey('c', 'k')).value, await db.lPop('q')]).toEqual([value, value]);
    }
  });

  test('data in another encoding is an error, and a pop hands its bytes over', async () => {
    const reopen = place();
    const [bytes, text, typed] = await Promise.all(
      ['bytes', 'string', 'json'].map((values) => reopen({ values })),
    );
    await bytes.zAdd('c', 'k', { value: Buffer.of(0xff) });
    await text.rPush('q', 'not json');
    await failsWith(text.zGetByKey('c', 'k'), 'UNSUPPORTED_TYPE', /not UTF-8/);
    await expect(typed.lPop('q')).rejects.toMatchObject({
      code: 'UNSUPPORTED_TYPE',
      cause: Buffer.from('not json'),
    });
  });

  test('the longest name, key and value work', async () => {
    const db = await fresh();
    const [name, key] = ['n'.repeat(limits.nameBytes), 'é'.repeat(limits.keyBytes / 2)];
    const value = '0123456789abcde'.repeat(2 ** 21).slice(0, limits.valueBytes);
    await db.zAdd(name, key, { value, score: 1 });
    await db.zIncrBy(name, key, 1);
    expect(await db.zRangeByScore(name)).toEqual([key]);
    expect((await db.zGetByKey(name, key)).value === value).toBe(true);
  });
}
