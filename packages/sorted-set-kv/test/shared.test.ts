// What only a shared store has. The conformance suite runs on one too.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { open } from '@nif/sorted-set-kv';
import { expect, test } from 'vitest';
import {
  eventually,
  failsWith,
  kept,
  numbers,
  openKept,
  program,
  run,
  scratch,
  start,
} from './helpers.ts';

const shared = { shared: true };

function sharer(folder, name) {
  return start(process.execPath, [program('sharer'), folder, `${name}`]);
}

/** Waits for a process to hold the store and to have written since. */
async function holderAmong(processes) {
  const holder = () => processes.find(({ output }) => /holder\n.*\+/s.test(output));
  await eventually(holder).toBeDefined();
  return holder();
}

test('over 100 kills of the holder, four processes lose no write and repeat none', async () => {
  const folder = scratch();
  const all = numbers(4).map((name) => sharer(folder, name));
  let living = [...all];
  for (let kills = 0; kills < 100; kills++) {
    const holder = await holderAmong(living);
    // Somebody else must be writing, for there to be calls in flight.
    await eventually(() => living.filter(({ output }) => output !== '').length).toBeGreaterThan(1);
    holder.child.kill('SIGKILL');
    all.push(sharer(folder, all.length));
    living = [...living.filter((each) => each !== holder), all.at(-1)];
  }
  for (const { child } of living) child.kill('SIGKILL');
  expect(await Promise.all(all.map(({ ended }) => ended))).toEqual(
    all.map(() => [null, 'SIGKILL']),
  );

  const db = await openKept({}, folder);
  const log = await db.lRange('log');
  const stored = new Set(log);
  const lines = all.flatMap(({ output }) => output.split('\n'));
  expect(lines.filter((line) => line[0] === '+' && !stored.has(line.slice(1)))).toEqual([]);
  expect([stored.size, (await db.zScore('totals', 'items')).score]).toEqual([
    log.length,
    log.length,
  ]);
  expect(lines.some((line) => line[0] === '?')).toBe(true);
}, 600_000);

test("the workers of Node's cluster share a store, and it keeps none of them alive", async () => {
  const folder = scratch();
  expect(await run('workers', folder)).toBe('0000');
  expect((await (await openKept({}, folder)).zScore('c', 'k')).score).toBe(100);
});

test('when holders close, calls and waits go on with no error and in order', async () => {
  const folder = scratch();
  const stores = [];
  for (const _ of numbers(4)) stores.push(await openKept(shared, folder));
  const db = stores.pop();
  const waits = [db.blPop('later'), db.bzClaim('later', { leaseMs: 1000 })];
  let closing = true;
  const closed = (async () => {
    for (const store of stores) await store.flush().then(() => store.close());
    closing = false;
  })();
  let count = 0;
  while (closing) {
    const before = count;
    const lengths = await Promise.all(numbers(5).map(() => db.rPush('q', `${count++}`)));
    expect([lengths[0], await db.lLen('q')]).toEqual([before + 1, count]);
  }
  await closed;
  const other = await openKept(shared, folder);
  await Promise.all([other.rPush('later', 'item'), other.zAdd('later', 'job', { score: 0 })]);
  expect(await Promise.all(waits)).toMatchObject(['item', { key: 'job' }]);
  expect(await other.lRange('q')).toEqual(numbers(count).map(String));
});

test('a write to a holder that dies is lost, and a read is asked again', async () => {
  const folder = scratch();
  const { child } = await holderAmong([sharer(folder, 0)]);
  const db = await openKept(shared, folder);
  await db.rPush('mine', 'kept');
  child.kill('SIGSTOP');
  const calls = [
    failsWith(db.rPush('other', 'unsure'), 'CONNECTION_LOST', /not sent again/),
    db.lRange('mine'),
  ];
  await new Promise(setImmediate);
  child.kill('SIGKILL');
  expect((await Promise.all(calls))[1]).toEqual(['kept']);
  expect(await db.rPush('mine', 'next')).toBe(2);
});

test('only the owner can reach the socket, at a path of any length, and it goes with the holder', async () => {
  const folder = join(scratch(), 'long'.repeat(50));
  const [holder, guest] = [await open(folder, shared), await open(folder, shared)];
  await guest.zAdd('c', 'k', { score: 1 });
  await guest.compact();
  const sockets = join(folder, 'shared');
  const paths = [sockets, ...readdirSync(sockets).map((name) => join(sockets, name))];
  expect(paths.map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  expect([await holder.zCard('c'), 'zCardSync' in holder]).toEqual([1, false]);
  await guest.close();
  await holder.close();
  expect(readdirSync(folder)).not.toContain('shared');
});

test('lockTimeoutMs waits for another process to leave', async () => {
  const folder = scratch();
  const { child } = await holderAmong([sharer(folder, 0)]);
  await failsWith(open(folder), 'LOCKED');
  const waiting = kept(open(folder, { lockTimeoutMs: 100_000 }));
  await failsWith(open(folder, { lockTimeoutMs: 30 }), 'LOCKED');
  child.kill('SIGKILL');
  expect((await waiting).lLenSync('log')).toBeGreaterThan(0);
});
