// A queue of delayed jobs. A job's score is the time when it is due. A consumer moves that time on
// by a lease while it works, so the job of one that dies comes due again.
import { setTimeout as sleep } from 'node:timers/promises';
import { json, NifError, open, type Store } from '@nif/sorted-set-kv';
import { demo } from './demo.ts';

const RECONNECT_MS = 50;

export interface WorkOptions {
  /** Longer than any job takes. A job that outlasts it is given to another consumer too. */
  leaseMs: number;
  /** Ends the work, after the job in hand. */
  signal: AbortSignal;
  /** Hears of a job that failed. It is run again when its lease ends. */
  onError(error: unknown): void;
}

const hasCode = (error: unknown, code: string): boolean =>
  error instanceof NifError && error.code === code;

export class Jobs<Job> {
  readonly #db: Store<string, Job>;
  readonly #collection: string;

  constructor(db: Store<string, Job>, collection: string) {
    this.#db = db;
    this.#collection = collection;
  }

  /** Gives `false`, and does nothing, if a job with this id is waiting or running. */
  add(id: string, job: Job, delayMs = 0): Promise<boolean> {
    return this.#db.zAdd(this.#collection, id, {
      value: job,
      score: Date.now() + delayMs,
      onlyIfAbsent: true,
    });
  }

  /** Runs jobs one at a time. Each is run at least once, so `run` should be safe to repeat. */
  async work(
    run: (job: Job, id: string) => unknown,
    { leaseMs, signal, onError }: WorkOptions,
  ): Promise<void> {
    const collection = this.#collection;
    while (!signal.aborted) {
      try {
        const claimed = await this.#db.bzClaim(collection, { leaseMs, signal });
        if (claimed?.value === undefined) continue;
        const { key, value, score } = claimed;
        await run(value, key);
        // If the score has changed, the lease ran out and the job is now another consumer's.
        await this.#db.batch([
          { op: 'guard', collection, key, score },
          { op: 'zRem', collection, key },
        ]);
      } catch (error) {
        if (hasCode(error, 'CLOSED') || error === signal.reason) return;
        if (!hasCode(error, 'ABORTED') && !hasCode(error, 'CONNECTION_LOST')) onError(error);
        await sleep(RECONNECT_MS);
      }
    }
  }
}

await demo(import.meta.url, async (folder) => {
  const db = await open(folder, { shared: true, values: json<{ to: string }>() });
  const mail = new Jobs(db, 'mail');
  await mail.add('reminder', { to: 'bo' }, 200);
  await mail.add('welcome', { to: 'ada' });
  const done = new AbortController();
  const send = ({ to }: { to: string }, id: string): void => {
    console.log(`Sent the ${id} to ${to}`);
    if (id === 'reminder') done.abort();
  };
  await mail.work(send, { leaseMs: 30_000, signal: done.signal, onError: console.error });
  await db.close();
});
