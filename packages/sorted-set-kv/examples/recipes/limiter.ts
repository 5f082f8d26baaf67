// A sliding-window rate limiter that admits exactly its limit, however many processes ask at once.
import { createHash, randomUUID } from 'node:crypto';
import { NifError, open, type Store } from '@nif/sorted-set-kv';
import { demo } from './demo.ts';

export interface Rule {
  /** The most requests of one client in any window. At least 1. */
  limit: number;
  windowMs: number;
}

/**
 * Each admitted request is a key that lives for one window, so the live keys of a client are its
 * requests in the window, by the store's own clock. Counting them and adding one is a single step.
 */
export async function admit(
  db: Store,
  client: string,
  { limit, windowMs }: Rule,
): Promise<boolean> {
  // A name has at most 255 bytes, and a client may send an id of any length.
  const collection = `limit:${createHash('sha256').update(client).digest('base64url')}`;
  try {
    await db.batch([
      { op: 'guardCount', collection, atMost: limit - 1 },
      { op: 'zAdd', collection, key: randomUUID(), score: Date.now(), ttlMs: windowMs },
    ]);
    return true;
  } catch (error) {
    if (error instanceof NifError && error.code === 'ABORTED') return false;
    throw error;
  }
}

await demo(import.meta.url, async (folder) => {
  const db = await open(folder, { shared: true });
  const requests = Array.from({ length: 100 }, () =>
    admit(db, 'ada', { limit: 10, windowMs: 60_000 }),
  );
  console.log('Admitted', (await Promise.all(requests)).filter(Boolean).length, 'of 100');
  await db.close();
});
