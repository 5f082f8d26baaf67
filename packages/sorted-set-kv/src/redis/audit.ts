// Checks that the keys of each collection agree with each other. They stop doing so when the server
// evicts one of them, or when something else writes to them.
import type { Problem } from '../embedded/inspect.ts';
import { slice } from '../packing.ts';
import { fromImage } from '../scores.ts';
import type { AddOptions } from '../types.ts';
import { startFromUrl } from './clients.ts';
import { Connection, TIMEOUT_MS } from './connection.ts';
import { Lanes } from './lane.ts';
import { checkPrefix, expiryOf, isRecord, Layout, PREFIX, parseRecord } from './layout.ts';

const STEP = 500;

export interface Saved {
  problem(problem: Problem): void;
  keys(
    collection: string,
    float: boolean,
    records: (AddOptions<Uint8Array> & { key: Uint8Array })[],
  ): Promise<void>;
}

/** How many members of an index have no record, and how many disagree with theirs. */
async function auditIndex(
  lanes: Lanes,
  layout: Layout,
  name: string,
  part: string,
): Promise<number[]> {
  let [missing, wrong] = [0, 0];
  for (let start = 0, looked = STEP; looked === STEP; start += STEP) {
    const counts = await lanes.submit(name, {
      pack: (out) =>
        out.operation('audit', out.indexOf(layout, name, 'collection'), part, start, STEP),
      unpack: (input) => input.list(() => input.integer()),
    });
    [looked, missing, wrong] = [counts[0], missing + counts[1], wrong + counts[2]];
  }
  return [missing, wrong];
}

/** Hands over the live records of a collection, and gives how many could not be read. */
async function readRecords(
  connection: Connection,
  layout: Layout,
  name: string,
  saved: Saved,
): Promise<number> {
  const [hash, mark] = layout.parts(name, 'rf');
  const float = (await connection.use((client) => client.exists(mark))) > 0;
  let [cursor, unreadable] = ['0', 0];
  do {
    const [next, fields] = await connection.use((client) =>
      client.hscanBuffer(hash, cursor, 'COUNT', STEP),
    );
    const records: Parameters<Saved['keys']>[2] = [];
    for (let at = 0; at < fields.length; at += 2) {
      const [key, record] = [fields[at], fields[at + 1]];
      if (!isRecord(record)) {
        unreadable++;
        continue;
      }
      const { value, score } = parseRecord(record, 0, record.length, slice);
      const expiresAt = expiryOf(record, 0);
      const ttlMs = expiresAt && expiresAt - Date.now();
      if (ttlMs !== undefined && ttlMs <= 0) continue;
      records.push({
        key,
        value: value as Buffer,
        score: float && score !== undefined ? fromImage(score) : score,
        ttlMs,
      });
    }
    await saved.keys(name, float, records);
    cursor = String(next);
  } while (cursor !== '0');
  return unreadable;
}

/** Gives the number of collections. */
export async function auditRedis(
  url: string,
  prefix: string | undefined,
  saved: Saved,
): Promise<number> {
  const layout = new Layout(checkPrefix(prefix ?? PREFIX, 'prefix'));
  const connection = new Connection(await startFromUrl(url, TIMEOUT_MS), TIMEOUT_MS);
  const lanes = new Lanes(connection, true);
  try {
    const names = layout.names(await connection.scan(layout.pattern('rskx')));
    for (const collection of names) {
      const audits = await Promise.all(
        [...'ksx'].map((part) => auditIndex(lanes, layout, collection, part)),
      );
      const unreadable = await readRecords(connection, layout, collection, saved);
      const count = unreadable + Math.max(...audits.map(([missing]) => missing));
      if (count > 0) {
        saved.problem({
          collection,
          count,
          message: 'some keys have lost their records; check that maxmemory-policy is noeviction',
        });
      } else if (audits.some(([, wrong]) => wrong > 0)) {
        saved.problem({
          collection,
          count,
          message: 'the indexes do not agree with the records, which are whole',
        });
      }
    }
    return names.length;
  } finally {
    await connection.close();
  }
}
