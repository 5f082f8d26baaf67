import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { open } from '@nif/sorted-set-kv';

const PLAYERS = 100_000;
const folder = mkdtempSync(join(tmpdir(), 'nif-tour-'));

let db = await open(folder);
const start = performance.now();
await Promise.all(
  Array.from({ length: PLAYERS }, (_, n) =>
    db.zAdd('players', `player-${n}`, { value: `team ${n % 7}`, score: (n * 7919) % 1_000_003 }),
  ),
);
const elapsed = Math.round(performance.now() - start);
console.log(`Stored ${PLAYERS} players, each safe from kill -9, in ${elapsed} ms`);
await db.zAdd('jobs', 'prizes', { value: 'send the prizes', score: Date.now() });
await db.close();

db = await open(folder);
const [winner] = await db.zEntries('players', { reverse: true, limit: 1 });
console.log('After reopening, the winner:', winner);
const rank = (await db.zRank('players', 'player-42', { reverse: true })) ?? 0;
const around = await db.zRangeByScore('players', { reverse: true, offset: rank - 1, limit: 3 });
console.log(`player-42 is in place ${rank + 1}, among`, around);
await db.close();

// Each of these could be in a process of its own.
const [one, other] = [await open(folder, { shared: true }), await open(folder, { shared: true })];
await one.bzClaim('jobs', { leaseMs: 50 });
await one.close();
const job = await other.bzClaim('jobs', { leaseMs: 30_000 });
console.log('A consumer left with a job in hand, and another got it:', job?.value);
await other.close();
rmSync(folder, { recursive: true });
