// The commands that show what a store holds.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { misuse, print, wholeNumber } from '../../../core/src/command.ts';
import type { Score } from '../types.ts';
import { toJson } from './json.ts';
import type { RawStore, Target } from './target.ts';

export const BOUNDS = ['gt', 'gte', 'lt', 'lte'] as const;
const ITEMS_PER_STEP = 64;

export type RangeFlags = Partial<
  Record<(typeof BOUNDS)[number] | 'offset' | 'limit' | 'key-prefix', string>
> &
  Partial<Record<'reverse' | 'queue' | 'base64', boolean>>;

export function toKey(text: string, { base64 }: RangeFlags): Buffer {
  if (!base64) return Buffer.from(text);
  const key = Buffer.from(text, 'base64');
  if (key.toString('base64') !== text) throw misuse(`${toJson(text)} is not base64`);
  return key;
}

function toBound(flag: string, text: string, float: boolean): Score {
  if (!float && /^\d+$/.test(text)) return BigInt(text);
  if (float && text.trim() !== '' && !Number.isNaN(Number(text))) return Number(text);
  throw misuse(
    `--${flag} must be ${float ? 'a number' : 'a whole number'}, received ${toJson(text)}`,
  );
}

export async function list(target: Target): Promise<unknown> {
  const db = await target.store();
  return { collections: await db.collections(), queues: await db.queues() };
}

export async function get(target: Target, collection: string, key: Buffer): Promise<unknown> {
  const [item, ttlMs] = await (await target.storeOf(collection)).batch([
    { op: 'zGetByKey', collection, key },
    { op: 'zTtl', collection, key },
  ]);
  return item ? { key, ...item, ttlMs: ttlMs === Infinity ? undefined : ttlMs } : null;
}

export async function* itemsOf(
  db: RawStore,
  queue: string,
  offset = 0,
  limit = Infinity,
): AsyncGenerator<Uint8Array> {
  for (let start = offset; start < offset + limit; start += ITEMS_PER_STEP) {
    const items = await db.lRange(
      queue,
      start,
      Math.min(start + ITEMS_PER_STEP, offset + limit) - 1,
    );
    yield* items;
    if (items.length < ITEMS_PER_STEP) return;
  }
}

async function rowsOf(
  target: Target,
  name: string,
  flags: RangeFlags,
): Promise<AsyncIterable<unknown>> {
  const [offset, limit] = [
    wholeNumber('offset', flags.offset, 0),
    wholeNumber('limit', flags.limit, 0),
  ];
  if (flags.queue) {
    const other = [...BOUNDS, 'reverse', 'key-prefix'].find((flag) => flag in flags);
    if (other) throw misuse(`--${other} is not for a queue`);
    return itemsOf(await target.store(), name, offset, limit);
  }
  const float = await target.isFloat(name);
  const [gt, gte, lt, lte] = BOUNDS.map((flag) => {
    const text = flags[flag];
    return text === undefined ? text : toBound(flag, text, float);
  });
  const { reverse, 'key-prefix': start } = flags;
  const prefix = start === undefined ? start : toKey(start, flags);
  return (await target.storeOf(name)).entries(name, {
    gt,
    gte,
    lt,
    lte,
    offset,
    limit,
    reverse,
    prefix,
  });
}

/** Prints one array, with a row on each line, as it reads. */
export async function printRange(target: Target, name: string, flags: RangeFlags): Promise<void> {
  let [text, before] = ['', '['];
  for await (const row of await rowsOf(target, name, flags)) {
    text += `${before}\n${toJson(row)}`;
    before = ',';
    if (text.length < 16_384) continue;
    await print(text);
    text = '';
  }
  await print(before === '[' ? '[]\n' : `${text}\n]\n`);
}

function bytesIn(folder: string): number {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => statSync(join(folder, name), { throwIfNoEntry: false }))
    .reduce((sum, file) => sum + (file?.isFile() ? file.size : 0), 0);
}

export async function stats(target: Target): Promise<unknown> {
  const db = await target.store();
  const describe = async (
    name: string,
  ): Promise<{ name: string; keys: number; scores: string }> => ({
    name,
    keys: await db.zCard(name),
    scores: (await target.isFloat(name)) ? 'float' : 'unsigned',
  });
  const collections = await Promise.all((await db.collections()).map(describe));
  const queues = await Promise.all(
    (await db.queues()).map(async (name) => ({ name, items: await db.lLen(name) })),
  );
  return {
    keys: collections.reduce((sum, { keys }) => sum + keys, 0),
    items: queues.reduce((sum, { items }) => sum + items, 0),
    diskBytes: target.isRedis ? undefined : bytesIn(target.address),
    collections,
    queues,
  };
}
