// One of several processes on a shared store. It pushes items that are all different, and prints
// "+item" for each push that resolved, "?item" for each that was lost, and "holder" if it becomes that.
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { open } from '@nif/sorted-set-kv';
import { onceHolder } from './holder.mjs';

const [folder, name] = process.argv.slice(2);
onceHolder(() => writeSync(1, 'holder\n'));
const db = await open(folder, { shared: true, lockTimeoutMs: Infinity });

async function push(writer) {
  for (let count = 0; ; count++) {
    const item = `${name}.${writer}.${count}`;
    try {
      await db.batch([
        { op: 'rPush', queue: 'log', value: item },
        { op: 'zIncrBy', collection: 'totals', key: 'items', by: 1 },
      ]);
      writeSync(1, `+${item}\n`);
    } catch (error) {
      if (error.code !== 'CONNECTION_LOST') throw error;
      writeSync(1, `?${item}\n`);
    }
    await sleep(3);
  }
}

await Promise.all([push(0), push(1)]);
