// `check` and `repair`. A closed folder is examined page by page. A store that is in use is read
// through whoever serves it, and so not at one instant.
import { existsSync, readdirSync } from 'node:fs';
import { misuse } from '../../../core/src/command.ts';
import { check, type Problem, type Report, repair } from '../embedded/inspect.ts';
import { auditRedis, type Saved } from '../redis/audit.ts';
import { itemsOf } from './reading.ts';
import { hasCode, type RawStore, Target } from './target.ts';

type LiveReport = Omit<Report, 'format'>;

const STEP = 256;

/** Counts what has been read, and copies it if there is somewhere to put it. */
class Findings implements Saved {
  readonly report: LiveReport = {
    ok: true,
    collections: 0,
    queues: 0,
    keys: 0,
    items: 0,
    problems: [],
  };
  readonly #into: Target | undefined;

  constructor(into: Target | undefined) {
    this.#into = into;
  }

  problem(problem: Problem): void {
    this.report.ok = false;
    this.report.problems.push(problem);
  }

  async keys(...[collection, float, records]: Parameters<Saved['keys']>): Promise<void> {
    const db = await this.#into?.store(float ? 'float' : 'bigint');
    await Promise.all(records.map(({ key, ...options }) => db?.zAdd(collection, key, options)));
    this.report.keys += records.length;
  }

  /** Gives what `read` gives, or else notes the damage. */
  async tolerate<T>(
    place: Omit<Problem, 'message'>,
    read: () => Promise<T>,
  ): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!hasCode(error, 'CORRUPT_STORE')) throw error;
      this.problem({
        ...place,
        message: `${error.message}. Close the store to find, or save, what lies past that`,
      });
      return undefined;
    }
  }

  async queues(db: RawStore): Promise<void> {
    const into = await this.#into?.store();
    for (const queue of (await this.tolerate({}, () => db.queues())) ?? []) {
      this.report.queues++;
      await this.tolerate({ queue }, async () => {
        for await (const item of itemsOf(db, queue)) {
          await into?.rPush(queue, item);
          this.report.items++;
        }
      });
    }
  }
}

async function readCollection(
  target: Target,
  collection: string,
  findings: Findings,
): Promise<void> {
  const [float, db] = [await target.isFloat(collection), await target.storeOf(collection)];
  const entries: { key: Uint8Array }[] = [];
  const save = async (): Promise<void> => {
    const some = entries.splice(0);
    const ttls = await Promise.all(some.map(({ key }) => db.zTtl(collection, key)));
    const records = some.flatMap((entry, at) =>
      ttls[at] === undefined
        ? []
        : { ...entry, ttlMs: ttls[at] === Infinity ? undefined : ttls[at] },
    );
    await findings.keys(collection, float, records);
  };
  try {
    for await (const entry of db.entries(collection, { order: 'key' })) {
      if (entries.push(entry) === STEP) await save();
    }
  } finally {
    await save();
  }
  // Reading the pages of the score index checks them too.
  for await (const _ of db.entries(collection, { gte: -Infinity }));
}

async function inUse(target: Target, into: Target | undefined): Promise<LiveReport> {
  const [db, findings] = [await target.store(), new Findings(into)];
  if (target.isRedis) {
    findings.report.collections = await auditRedis(target.address, target.prefix, findings);
  } else {
    for (const collection of (await findings.tolerate({}, () => db.collections())) ?? []) {
      findings.report.collections++;
      await findings.tolerate({ collection }, () => readCollection(target, collection, findings));
    }
  }
  await findings.queues(db);
  return findings.report;
}

/** With a folder to save into, this is `repair`. */
export async function inspect(target: Target, folder?: string): Promise<LiveReport> {
  if (!target.isRedis) {
    try {
      return await (folder === undefined ? check(target.address) : repair(target.address, folder));
    } catch (error) {
      if (!hasCode(error, 'LOCKED')) throw error;
    }
  }
  if (folder === undefined) return await inUse(target, undefined);
  const into = new Target(folder);
  if (into.isRedis || (existsSync(folder) && readdirSync(folder).length > 0)) {
    throw misuse('repair needs a new or empty folder to save into');
  }
  return await inUse(target, into).finally(() => into.close());
}
