// What only the Redis back end has. Every address here is that of a server this file started.
import { Socket } from 'node:net';
import { join } from 'node:path';
import { connect } from '@nif/sorted-set-kv/redis';
import { Cluster, Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { hasRedis, startCluster, startRedis } from '../../core/testing/redis.ts';
import { collect, drain, eventually, failsWith, kept, numbers, scratch } from './helpers.ts';
import { client, faultyLink, own, ownServer } from './redis-helpers.ts';

/** `arm` makes the reply to the next command on the name `fragile` get lost. */
async function appliesOnce(db, arm) {
  const settled = (read) => eventually(() => read().catch((error) => error.code));
  await db.rPush('fragile', 'a', 'b', 'c');
  await db.zIncrBy('fragile', 'n', 1);
  arm();
  await failsWith(db.lPop('fragile'), 'CONNECTION_LOST', /not sent again/);
  await settled(() => db.lLen('fragile')).toBe(2);
  arm();
  await failsWith(db.zIncrBy('fragile', 'n', 1), 'CONNECTION_LOST');
  await settled(() => db.zScore('fragile', 'n')).toEqual({ exists: true, score: 2 });
}

test('connect has no default address', async () => {
  // Should the check ever break, ioredis must still not reach whatever is on its default port.
  const dial = vi.spyOn(Socket.prototype, 'connect').mockImplementation(function () {
    return this.destroy(new Error('no connection may be made'));
  });
  onTestFinished(() => dial.mockRestore());
  for (const address of [undefined, '', 'redis://', 'redis:///0', 6379, {}, 'http://u:secret@']) {
    await failsWith(connect(address), 'INVALID_REQUEST', /^connect needs a redis:\/\/(?!.*secret)/);
  }
  expect(dial).not.toHaveBeenCalled();
});

describe.skipIf(!hasRedis)('one server', () => {
  let server: Awaited<ReturnType<typeof startRedis>>;
  beforeAll(async () => {
    server = await startRedis();
  });
  afterAll(() => server?.stop());

  test('the version-1 layout is what the format page says, and is read back', async () => {
    const raw = client(new Redis(server.url));
    await raw.set('v1:format', 'nif-sorted-set-kv 1');
    await raw.hset('v1:{@a%7Bb}:r', { k: '7ffffffffffffffff0100000000000000v', plain: '1w' });
    await raw.zadd('v1:{@a%7Bb}:s', 0, 'ffffffffffffffffk');
    await raw.zadd('v1:{@a%7Bb}:k', 0, 'k', 0, 'plain');
    await raw.zadd('v1:{@a%7Bb}:x', 1e14, 'k');
    await raw.rpush('v1:{@jobs}:q', 'left', 'right');
    const db = await kept(connect(server.url, { prefix: 'v1:', scores: 'bigint' }));
    const path = join(scratch(), 'dump');
    await db.backup(path);
    const entries = [
      { key: 'k', value: 'v', score: 2n ** 64n - 1n },
      { key: 'plain', value: 'w' },
    ];
    expect(await collect(db.entries('a{b'))).toEqual(entries);

    await (await kept(connect(server.url, { prefix: 'v2:' }))).restore(path);
    const serialised = async (prefix) => {
      const keys = (await raw.keys(`${prefix}*`)).sort();
      return Promise.all(keys.map(async (key) => [key.slice(3), await raw.dumpBuffer(key)]));
    };
    expect(await serialised('v2:')).toEqual(await serialised('v1:'));
    expect((await drain(db)).queues).toEqual({ jobs: ['left', 'right'] });
  });

  test('another layout under the prefix is refused untouched', async () => {
    const raw = client(new Redis(server.url));
    await raw.set('newer:format', 'nif-sorted-set-kv 3');
    await raw.lpush('list:format', 'x');
    await failsWith(connect(server.url, { prefix: 'newer:' }), 'UNSUPPORTED_FORMAT', /kv 3/);
    await failsWith(connect(server.url, { prefix: 'list:' }), 'UNSUPPORTED_FORMAT');
    await failsWith(connect(server.url, { prefix: '{}' }), 'INVALID_REQUEST', /^prefix/);
    expect(await raw.get('newer:format')).toBe('nif-sorted-set-kv 3');
  });

  test('a given client lends its settings, and is left as it was', async () => {
    const given = client(new Redis(server.url, { db: 3, keyPrefix: 'app:', stringNumbers: true }));
    await given.set('unrelated', 'stays');
    const db = await connect(given);
    expect([await db.zAdd('c', 'k', { score: 1 }), await db.rPush('q', 'v')]).toEqual([true, 1]);
    expect(await given.keys('*:q')).toEqual(['app:nif:{@q}:q']);
    await db.clear();
    await db.close();
    expect((await given.keys('*')).sort()).toEqual(['app:nif:format', 'app:unrelated']);
  });

  test('calls made together reach the server in order, and in few reads', async () => {
    const alone = await ownServer();
    const db = await kept(connect(alone.url, own()));
    const admin = client(new Redis(alone.url));
    await admin.config('RESETSTAT');
    const lengths = await Promise.all(Array.from({ length: 160 }, () => db.rPush('q', 'item')));
    expect(lengths).toEqual(Array.from({ length: 160 }, (_, index) => index + 1));
    const [, reads] = /total_reads_processed:(\d+)/.exec(await admin.info('stats'));
    expect(Number(reads)).toBeLessThan(16);
  });

  test('float scores are laid out as the format page says, and move the store to layout 2', async () => {
    const raw = client(new Redis(server.url));
    await kept(connect(server.url, { prefix: 'floats:' }));
    expect(await raw.get('floats:format')).toBe('nif-sorted-set-kv 1');
    const db = await kept(connect(server.url, { prefix: 'floats:', scores: 'float' }));
    await Promise.all([db.zAdd('c', 'a', { score: 1.5 }), db.zIncrBy('c', 'b', -2)]);
    expect(await raw.mget('floats:format', 'floats:{@c}:f')).toEqual([
      'nif-sorted-set-kv 2',
      'float',
    ]);
    expect(await raw.zrange('floats:{@c}:s', 0, -1)).toEqual([
      '3fffffffffffffffb',
      'bff8000000000000a',
    ]);
    await db.zPopMin('c', 2);
    expect(await raw.keys('floats:*')).toEqual(['floats:format']);
  });

  test('writes in flight keep their order while the server keeps forgetting the script', async () => {
    const alone = await ownServer();
    const [db, rival] = await Promise.all(numbers(2).map(() => kept(connect(alone.url, own()))));
    const admin = client(new Redis(alone.url));
    const calls = [];
    for (const round of numbers(60)) {
      // The rival loads the script again, so that a later call could succeed where an earlier had failed.
      calls.push(admin.script('FLUSH'), rival.lLen('q'));
      calls.push(
        db.batch([{ op: 'rPush', queue: 'q', value: `${2 * round}` }]),
        db.rPush('q', `${2 * round + 1}`),
      );
      await (round % 3 ? new Promise(setImmediate) : calls.at(-4));
    }
    await Promise.all(calls);
    expect(await db.lRange('q')).toEqual(numbers(120).map(String));
    expect(Number(/NOSCRIPT:count=(\d+)/.exec(await admin.info('errorstats'))[1])).toBeGreaterThan(
      1,
    );
  });

  test('the commands that a call costs do not grow with what it skips, with a key expired or not', async () => {
    const alone = await ownServer();
    const [db, admin] = [await kept(connect(alone.url, own())), client(new Redis(alone.url))];
    await db.batch(
      numbers(6000).map((score) => ({ op: 'zAdd', collection: 'c', key: `k${score}`, score })),
    );
    for (const ttlMs of [undefined, 1]) {
      await db.zAdd('c', 'extra', { score: 1, ttlMs });
      await eventually(() => db.zCard('c')).toBe(ttlMs ? 6000 : 6001);
      for (const call of [
        () => db.zCount('c', { gte: 5 }),
        () => db.zRank('c', 'k5000'),
        () => db.zEntries('c', { offset: 5000, limit: 5 }),
        () => db.zRangeByPrefixScore('c', 'k', { offset: 5000, limit: 5 }),
        () => collect(db.entries('c', { offset: 5000, limit: 5 })),
        () => db.zRemRangeByScore('c', { offset: 5000, limit: ttlMs ? 900 : 0 }),
      ]) {
        await admin.config('RESETSTAT');
        await call();
        const [, commands] = /total_commands_processed:(\d+)/.exec(await admin.info('stats'));
        expect(Number(commands), `${call}`).toBeLessThan(30);
      }
    }
  });

  test('what a long removal leaves on the server, any client sweeps away', async () => {
    const [options, raw] = [own(), client(new Redis(server.url))];
    const db = await connect(server.url, options);
    await db.batch(
      numbers(4500).map((score) => ({ op: 'zAdd', collection: 'c', key: `${score}`, score })),
    );
    await db.zRemRangeByScore('c', { gt: 0 });
    await db.close();
    const keys = `${options.prefix}{@c}:k`;
    expect(await raw.zcard(keys)).toBe(4500);
    await (await kept(connect(server.url, options))).sweep();
    expect([await raw.zcard(keys), await raw.exists(`${options.prefix}{@c}:g`)]).toEqual([1, 0]);
  });

  test('after a failover that leaves it on a replica, it reconnects and writes in order', async () => {
    const [old, successor] = [await ownServer(), await ownServer()];
    const link = await faultyLink(old, '');
    const db = await kept(connect(`redis://${link.host}:${link.port}`, own()));
    const waiting = db.blPop('later');
    await db.blPop('later', { timeoutMs: 10 });
    link.server = successor;
    await client(new Redis(old.url)).replicaof(successor.host, successor.port);
    expect(await Promise.all(numbers(5).map((n) => db.rPush('q', `${n}`)))).toEqual([
      1, 2, 3, 4, 5,
    ]);
    await db.rPush('later', 'item');
    expect([await waiting, await client(new Redis(successor.url)).keys('*:q')]).toEqual([
      'item',
      [expect.stringMatching(/@q/)],
    ]);
  });

  test('a server that stays a replica refuses writes and answers reads', async () => {
    const [replica, master] = [await ownServer(), await ownServer()];
    const db = await kept(connect(replica.url, own()));
    await client(new Redis(replica.url)).replicaof(master.host, master.port);
    const [, size] = await Promise.all([
      failsWith(db.rPush('q', 'v'), 'RUNTIME_ERROR', /refused.*READONLY/),
      db.zCard('c'),
    ]);
    expect(size).toBe(0);
  });

  test.each(['URL', 'client'])('a write whose reply is lost is applied once (%s)', async (kind) => {
    const link = await faultyLink(server, 'fragile');
    const url = `redis://${link.host}:${link.port}`;
    const db = await kept(connect(kind === 'URL' ? url : client(new Redis(url)), own()));
    await appliesOnce(db, () => {
      link.armed = true;
    });
  });

  test('a server that falls silent counts as lost', async () => {
    const link = await faultyLink(server, '');
    const db = await kept(connect(`redis://${link.host}:${link.port}`, own({ timeoutMs: 1000 })));
    link.silent = true;
    await failsWith(db.zCard('c'), 'CONNECTION_LOST');
  });

  test('a server that dies fails calls, waits and sweeps, and close still ends', async () => {
    const doomed = await ownServer();
    const link = await faultyLink(doomed, '');
    const url = `redis://${link.host}:${link.port}`;
    const heard = [];
    const onSweepError = (error) => heard.push(error.code);
    const db = await connect(url, { sweepIntervalMs: 1, expireByScore: ['c'], onSweepError });
    const waiting = failsWith(db.blPop('q'), 'CONNECTION_LOST');
    await db.blPop('q', { timeoutMs: 10 });
    await doomed.stop();
    await Promise.all([waiting, failsWith(db.zCard('c'), 'CONNECTION_LOST')]);
    await eventually(() => heard).toContain('CONNECTION_LOST');
    await failsWith(db.rPush('q', 'v'), 'CONNECTION_LOST', /nothing was applied/);
    await db.close();
    await failsWith(connect(url), 'CONNECTION_LOST', /could not connect/);
  });

  test('a wrong password and a full server are named', async () => {
    const { host, port } = await ownServer(['--requirepass', 'right', '--maxmemory', '4mb']);
    const refused = connect(`redis://:mistaken@${host}:${port}`);
    await failsWith(refused, 'CONNECTION_LOST', /^(?!.*mistaken).*WRONGPASS/);
    await failsWith(connect(`redis://:right@${host}:${port}/99`), 'CONNECTION_LOST', /DB index/);
    const db = await kept(connect(`redis://:right@${host}:${port}`));
    let added = 0;
    const fill = async () => {
      for (; ; added++) await db.zAdd('c', `${added}`, { value: 'x'.repeat(100_000), score: 1 });
    };
    await failsWith(fill(), 'DISK_FULL', /OOM/);
    expect([await db.zCard('c'), await db.zCount('c')]).toEqual([added, added]);
  });
});

describe.skipIf(!hasRedis)('a cluster', () => {
  let cluster: Awaited<ReturnType<typeof startCluster>>;
  beforeAll(async () => {
    cluster = await startCluster();
  });
  afterAll(() => cluster?.stop());

  test('names spread over the nodes, unless the prefix has a hash tag', async () => {
    const nodes = cluster.nodes.map(({ url }) => client(new Redis(url)));
    const used = async (pattern) =>
      (await Promise.all(nodes.map((node) => node.keys(pattern)))).filter((keys) => keys.length);
    const names = numbers(20).map(String).sort();
    const spread = await kept(connect(cluster.nodes[0].url, { prefix: 'spread:' }));
    await Promise.all(names.map((name) => spread.rPush(name, 'v')));
    expect(await used('spread:*:q')).toHaveLength(3);

    const tagged = await kept(connect(cluster.nodes[0].url, { prefix: '{app}:' }));
    await tagged.batch(names.map((queue) => ({ op: 'rPush', queue, value: 'v' })));
    expect(await used('{app}:*:q')).toHaveLength(1);
    expect(await tagged.backup(join(scratch(), 'dump'))).toEqual({ keys: 0, items: 20 });
    await tagged.clear();
    expect([await tagged.queues(), await spread.queues()]).toEqual([[], names]);
  });

  test('a write whose reply is lost is applied once', async () => {
    const links = await Promise.all(cluster.nodes.map((node) => faultyLink(node, 'fragile')));
    const natMap = Object.fromEntries(
      cluster.nodes.map(({ host, port }, at) => [
        `${host}:${port}`,
        { host, port: links[at].port },
      ]),
    );
    const given = client(new Cluster(Object.values(natMap), { natMap, lazyConnect: true }));
    const db = await kept(connect(given, own()));
    await appliesOnce(db, () => {
      for (const link of links) link.armed = true;
    });
    expect(await db.queues()).toEqual(['fragile']);
  });

  test('calls wait out the migration of their slot, in order, or say that they were not applied', async () => {
    const options = own();
    const db = await kept(connect(cluster.nodes[0].url, options));
    const hasty = await kept(connect(cluster.nodes[0].url, { ...options, timeoutMs: 1500 }));
    await db.zIncrBy('c', 'n', 1);
    const nodes = cluster.nodes.map(({ url }) => client(new Redis(url)));
    const held = await Promise.all(nodes.map((node) => node.keys(`${options.prefix}{@c}:*`)));
    const from = held.findIndex(({ length }) => length > 0);
    const [to, keys] = [(from + 1) % 3, held[from]];
    const [slot, ids] = [
      await nodes[0].cluster('KEYSLOT', keys[0]),
      await Promise.all(nodes.map((node) => node.cluster('MYID'))),
    ];
    const move = (some) =>
      nodes[from].migrate(
        cluster.nodes[to].host,
        cluster.nodes[to].port,
        '',
        0,
        60_000,
        'KEYS',
        ...some,
      );
    await nodes[to].cluster('SETSLOT', slot, 'IMPORTING', ids[from]);
    await nodes[from].cluster('SETSLOT', slot, 'MIGRATING', ids[to]);
    await move(keys.slice(0, 1));

    const sums = Promise.all([
      db.zIncrBy('c', 'n', 1),
      new Promise(setImmediate).then(() => db.zIncrBy('c', 'n', 10)),
    ]);
    await failsWith(hasty.zIncrBy('c', 'n', 100), 'TIMEOUT', /was not applied/);
    await move(await nodes[from].cluster('GETKEYSINSLOT', slot, 1000));
    for (const at of [to, from, (to + 1) % 3])
      await nodes[at].cluster('SETSLOT', slot, 'NODE', ids[to]);
    expect(await sums).toEqual([2, 12]);
  });

  test('a restore that was cut short among its last steps is finished by the next client', async () => {
    const raw = client(new Cluster([cluster.nodes[0]].map(({ host, port }) => ({ host, port }))));
    const suffix = '.restore-0123456789ab';
    await raw.rpush('cut:{@shown}:q', 'a');
    await raw.rpush(`cut:{@hidden}:q${suffix}`, 'b');
    await raw.set('cut:restore', `${suffix} ready`);
    await raw.rpush('cut:{@hidden}:q', 'written since');
    await failsWith(
      connect(cluster.nodes[0].url, { prefix: 'cut:' }),
      'CORRUPT_STORE',
      /cut short/,
    );
    await raw.del('cut:{@hidden}:q');
    const db = await kept(connect(cluster.nodes[0].url, { prefix: 'cut:' }));
    expect([(await drain(db)).queues, await raw.get('cut:restore')]).toEqual([
      { hidden: ['b'], shown: ['a'] },
      null,
    ]);
  });

  test('a lost node fails a listing, which is never partial', async () => {
    const db = await kept(connect(cluster.nodes[0].url, own()));
    await cluster.nodes[2].stop();
    for (const _ of numbers(3)) await failsWith(db.collections(), 'CONNECTION_LOST');
  });
});
