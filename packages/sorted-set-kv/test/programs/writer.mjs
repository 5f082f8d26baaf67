// Writes the ledger until it is killed or a write fails. Prints how many rounds are acknowledged.
import { writeSync } from 'node:fs';
import { open } from '@nif/sorted-set-kv';
import { batchOf } from './ledger.mjs';

const [folder, durability, cacheBytes, compact] = process.argv.slice(2);
const db = await open(folder, { durability, cacheBytes: Number(cacheBytes) });
let round = await db.lLen('log');
let acknowledged = round;
try {
  for (;;) {
    const batches = [0, 1, 2].map(() => db.batch(batchOf(round++)).then(() => acknowledged++));
    const failure = (await Promise.allSettled(batches)).find(({ reason }) => reason);
    writeSync(1, `${acknowledged}\n`);
    if (failure) throw failure.reason;
    if (compact && round % 4 === 0) await db.compact();
  }
} catch (error) {
  writeSync(1, `${error.code} ${await db.lLen('log')}\n`);
  await db.close();
}
