import { runJob } from '../../../core/src/job.ts';
import {
  boolean,
  checkOptions,
  integer,
  milliseconds,
  oneOf,
  type Schema,
} from '../../../core/src/validate.ts';
import { native } from '../native.ts';
import {
  type Decoded,
  type KeyEncoding,
  type ScoreEncoding,
  storeSchema,
  toPath,
  type ValueEncoding,
} from '../options.ts';
import { SharedEngine } from '../shared/engine.ts';
import type { EmbeddedStore, OpenOptions, SharedOptions, SharedStore } from './api.ts';
import { EmbeddedBackend } from './backend.ts';
import { LocalEngine } from './engine.ts';
import { whenUnlocked } from './lock.ts';
import { FolderStore, LocalStore } from './store.ts';

const SHARED_LOCK_TIMEOUT_MS = 10_000;

const schema: Schema<SharedOptions> = {
  ...storeSchema,
  durability: oneOf('buffered', 'process', 'sync'),
  cacheBytes: integer(64 << 10),
  lockTimeoutMs: (value, name) => value === Infinity || milliseconds(value, name),
  shared: boolean,
};

/**
 * Opens the store in the folder `path`, or makes one if the folder is missing or empty. One process
 * may have a store open, from any number of threads; another gets `LOCKED`. A folder that holds
 * anything else, or a newer format, is left untouched with `UNSUPPORTED_FORMAT`.
 *
 * @example
 * ```ts
 * const db = await open('./data', { scores: 'bigint', durability: 'sync' });
 * await db.zAdd('ids', 'last', { score: 2n ** 64n - 1n });
 * await db.zScore('ids', 'last'); // => { exists: true, score: 18446744073709551615n }
 * await db.close();
 * ```
 */
export function open<
  K extends KeyEncoding = 'string',
  V extends ValueEncoding = 'string',
  S extends ScoreEncoding = 'number',
>(
  path: string | URL,
  options?: OpenOptions<K, V, S>,
): Promise<EmbeddedStore<Decoded<K>, Decoded<V>, Decoded<S>>>;
/**
 * With `shared: true`, any number of processes of one user can have the store open. One of them
 * holds it and serves the others over a local socket. When that one closes or dies, another takes
 * over, and no write that has resolved is lost. A write that was on its way to a holder that died
 * rejects with `CONNECTION_LOST`: it has been applied once or not at all.
 *
 * @example
 * ```ts
 * const db = await open('./data', { shared: true });
 * await db.zIncrBy('views', '/home', 1); // => 1
 * await db.close();
 * ```
 */
export function open<
  K extends KeyEncoding = 'string',
  V extends ValueEncoding = 'string',
  S extends ScoreEncoding = 'number',
>(
  path: string | URL,
  options: SharedOptions<K, V, S>,
): Promise<SharedStore<Decoded<K>, Decoded<V>, Decoded<S>>>;
export async function open(
  path: string | URL,
  options?: Partial<SharedOptions>,
): Promise<SharedStore<unknown, unknown, unknown>> {
  const folder = toPath(path);
  const checked = checkOptions(options, schema);
  const { durability = 'process', cacheBytes = 256 << 20, lockTimeoutMs } = checked;
  const openHere = async (): Promise<LocalEngine> =>
    new LocalEngine(await runJob(() => native.open(folder, cacheBytes)));
  if (checked.shared) {
    const engine = await SharedEngine.join(
      folder,
      openHere,
      lockTimeoutMs ?? SHARED_LOCK_TIMEOUT_MS,
    );
    return new FolderStore(new EmbeddedBackend(engine, durability), checked);
  }
  const engine = await whenUnlocked(lockTimeoutMs ?? 0, openHere);
  return new LocalStore(new EmbeddedBackend(engine, durability), checked);
}
