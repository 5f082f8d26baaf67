// Uses the store at a URL, and prints what came of it. The test names its CA in the environment.
import { connect } from '@nif/sorted-set-kv/redis';

try {
  const db = await connect(process.argv[2]);
  const waiting = db.blPop('q');
  await db.blPop('q', { timeoutMs: 20 });
  await db.rPush('q', 'item');
  console.log(await waiting, await db.zIncrBy('c', 'k', 2));
  await db.close();
} catch (error) {
  console.log(error.code, error.message);
}
