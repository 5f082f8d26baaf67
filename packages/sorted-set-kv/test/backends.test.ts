// One conformance suite, on every back end.
import { randomUUID } from 'node:crypto';
import { open } from '@nif/sorted-set-kv';
import { connect } from '@nif/sorted-set-kv/redis';
import { afterAll, beforeAll, describe } from 'vitest';
import { hasRedis, startCluster, startRedis } from '../../core/testing/redis.ts';
import { batches } from './conformance/batches.ts';
import { claims } from './conformance/claims.ts';
import { collections } from './conformance/collections.ts';
import { conditions } from './conformance/conditions.ts';
import { dumps } from './conformance/dumps.ts';
import { encodings } from './conformance/encodings.ts';
import { expiry } from './conformance/expiry.ts';
import { floats } from './conformance/floats.ts';
import { queues } from './conformance/queues.ts';
import { random } from './conformance/random.ts';
import { ranks } from './conformance/ranks.ts';
import { wholeStore } from './conformance/whole-store.ts';
import { kept, scratch } from './helpers.ts';

const PARTS = [
  collections,
  ranks,
  floats,
  conditions,
  encodings,
  expiry,
  queues,
  claims,
  batches,
  wholeStore,
  dumps,
  random,
];

/** `place()` names a new, empty store, and gives a function that opens it any number of times. */
function conforms(place, { acrossNames = true } = {}) {
  const backend = { place, fresh: (options?) => place()(options), acrossNames };
  for (const part of PARTS) {
    describe(part.name, () => part(backend));
  }
}

describe.each([
  ['embedded', {}],
  ['embedded, buffered, with a tiny cache', { durability: 'buffered', cacheBytes: 65_536 }],
])('%s', (_, settings) => {
  conforms(() => {
    const folder = scratch();
    return (options?) => kept(open(folder, { ...settings, ...options }));
  });
});

describe('shared, as a guest', () => {
  conforms(() => {
    const folder = scratch();
    const holder = kept(open(folder, { shared: true, sweepIntervalMs: 0 }));
    return (options?) => kept(holder.then(() => open(folder, { shared: true, ...options })));
  });
});

const onRedis = (url) => () => {
  const prefix = `${randomUUID()}[*]:`;
  return (options?) => kept(connect(url(), { prefix, ...options }));
};

describe.skipIf(!hasRedis)('Redis', () => {
  let server: Awaited<ReturnType<typeof startRedis>>;
  beforeAll(async () => {
    server = await startRedis();
  });
  afterAll(() => server?.stop());
  conforms(onRedis(() => server.url));
});

describe.skipIf(!hasRedis)('Redis Cluster', () => {
  let cluster: Awaited<ReturnType<typeof startCluster>>;
  beforeAll(async () => {
    cluster = await startCluster();
  });
  afterAll(() => cluster?.stop());
  conforms(
    onRedis(() => cluster.nodes[1].url),
    { acrossNames: false },
  );
});
