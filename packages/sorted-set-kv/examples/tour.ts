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
await db.rPush('jobs', 'send the prizes');
await db.close();

db = await open(folder);
const best = await db.zRangeByScore('players', { reverse: true, limit: 3 });
console.log('After reopening, the top three:', best);
console.log('The winner:', await db.zGetByKey('players', best[0]));
await db.zRem('players', best[0]);
console.log('Without the winner:', await db.zCard('players'), 'players');
console.log('Next in the queue:', await db.lPop('jobs'));
await db.close();
rmSync(folder, { recursive: true });
