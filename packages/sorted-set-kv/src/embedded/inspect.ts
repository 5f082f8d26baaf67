// Checking and repairing a store that nobody has open.
import { runJob } from '../../../core/src/job.ts';
import { native } from '../native.ts';
import { toPath } from '../options.ts';

/** Something that is wrong with a store, or that a repair could not save. */
export interface Problem {
  /** What it is, for a person. The wording may change. */
  message: string;
  /** The collection that it concerns. Without this or `queue`, it concerns the store's files. */
  collection?: string;
  /** The queue that it concerns. */
  queue?: string;
  /** After a repair: how many keys or items of that collection or queue are lost. */
  count?: number;
  /**
   * After a repair: up to 10,000 of the lost keys, read as UTF-8. A key can be named only if its
   * score or a part of its record is left.
   */
  keys?: string[];
}

/** What {@link check} found, or what {@link repair} saved. */
export interface Report {
  /** Whether `problems` is empty. */
  ok: boolean;
  /** The version of the format that the folder has. */
  format: number;
  /** How many collections there are. */
  collections: number;
  /** How many queues there are. */
  queues: number;
  /** How many keys the collections have. `check` includes expired keys that are not yet swept. */
  keys: number;
  /** How many items the queues have. */
  items: number;
  /** For `check`, what is wrong. For `repair`, what could not be saved. */
  problems: Problem[];
}

function judged(report: Omit<Report, 'ok'>): Report {
  return { ok: report.problems.length === 0, ...report };
}

/**
 * Reads every page and commit of the store in the folder `path`, checks their checksums, and checks
 * that the indexes agree with the records. It changes nothing, and reports damage rather than reject.
 * The store must be closed (`LOCKED`), and must exist (`NOT_FOUND`).
 *
 * @example
 * ```ts
 * const db = await open('./checked');
 * await db.zAdd('best', 'ada', { score: 90 });
 * await db.close();
 * const { ok, keys } = await check('./checked');
 * [ok, keys]; // => [true, 1]
 * ```
 */
export async function check(path: string | URL): Promise<Report> {
  const folder = toPath(path);
  return judged(await runJob(() => native.check(folder)));
}

/**
 * Copies all that can be read of a damaged store to a new one, and reports what could not be. The
 * damaged store must be closed, and is left as it is. Records whose collection or queue has lost
 * its name are saved under `lost+found/` and a number.
 *
 * @param path - The folder of the damaged store.
 * @param into - A new or empty folder. If the repair is cut short, delete it and start again.
 *
 * @example
 * ```ts
 * const db = await open('./suspect');
 * await db.zAdd('best', 'ada', { score: 90 });
 * await db.close();
 * const { keys, problems } = await repair('./suspect', './repaired');
 * [keys, problems]; // => [1, []]
 * ```
 */
export async function repair(path: string | URL, into: string | URL): Promise<Report> {
  const [source, target] = [toPath(path), toPath(into)];
  return judged(await runJob(() => native.repair(source, target)));
}
