// The Redis back end beside the ioredis calls that one would write for the same layout.
import assert from 'node:assert/strict';
import { connect } from '@nif/sorted-set-kv/redis';
import type { RedisServer } from '../../../../packages/core/testing/redis.ts';
import { seeded } from '../../harness/random.ts';
import type { Bench } from '../../harness/types.ts';
import { chunks, inFlight, type Put, putOf, randomFor } from './data.ts';
import type { Session } from './engines.ts';
import { byHand, onStore } from './remote.ts';

const TARGET = 1 / 1.3;

export async function onRedis(bench: Bench, group: string, server: RedisServer): Promise<void> {
  const [size, sample] = bench.quick ? [1000, 200] : [50_000, 5000];
  const sessions = {
    nif: onStore(await connect(server.url)),
    ioredis: await byHand(server.url, false),
    'ioredis, auto-pipelined': await byHand(server.url, true),
  };
  const random = seeded(5);
  const loaded = Array.from({ length: size }, (_, index) => putOf(index, random));
  for (const batch of chunks(loaded, 1000)) {
    for (const session of Object.values(sessions)) await session.putMany(batch);
  }

  const row = <T>(
    name: string,
    operations: number,
    run: (session: Session, fresh: Put[]) => Promise<T>,
    check: (answer: T, session: Session) => unknown,
  ): Promise<void> =>
    bench.compare({
      group,
      name,
      operations,
      rate: 'ops/s',
      check: (answer, contender) => check(answer, sessions[contender as 'nif']),
      contenders: Object.entries(sessions).map(([contender, session]) => {
        const scores = randomFor(name);
        let fresh: Put[] = [];
        return {
          name: contender,
          target: contender === 'nif' ? undefined : TARGET,
          before() {
            fresh = Array.from({ length: sample }, (_, index) => putOf(index, scores));
          },
          run: () => run(session, fresh),
        };
      }),
    });

  const some = loaded.slice(0, sample);
  await row(
    'get, 100 in flight',
    sample,
    (session) => inFlight(some, ({ key }) => session.get(key)),
    (found) =>
      assert.deepEqual(
        found,
        some.map(({ value, score }) => ({ value, score })),
      ),
  );
  const sorted = loaded.toSorted((a, b) => a.score - b.score);
  const starts = Array.from({ length: sample / 10 }, () => Math.floor(random() * size));
  await row(
    'range of 100, one at a time',
    starts.length,
    (session) => inFlight(starts, (rank) => session.range(sorted[rank].score), 1),
    (found) =>
      assert.deepEqual(
        found,
        starts.map((rank) => sorted.slice(rank, rank + 100).map(({ key }) => key)),
      ),
  );

  const stored = async ([{ key, value, score }]: Put[], session: Session): Promise<void> => {
    assert.deepEqual(await session.get(key), { value, score });
    assert.equal((await session.range(score))[0], key);
  };
  await row(
    'put, one at a time',
    sample / 5,
    (session, fresh) => inFlight(fresh.slice(0, sample / 5), session.put, 1).then(() => fresh),
    stored,
  );
  await row(
    'put, 100 in flight',
    sample,
    (session, fresh) => inFlight(fresh, session.put).then(() => fresh),
    stored,
  );
  await row(
    'put, batches of 1,000',
    sample,
    (session, fresh) => inFlight(chunks(fresh, 1000), session.putMany, 1).then(() => fresh),
    stored,
  );
  const items = some.map(({ value }) => value);
  await row(
    'queue push, then pop, 100 in flight',
    2 * sample,
    (session) => inFlight(items, session.push).then(() => inFlight(items, () => session.pop())),
    (popped) => assert.deepEqual(popped, items),
  );
  for (const session of Object.values(sessions)) await session.close();
}
