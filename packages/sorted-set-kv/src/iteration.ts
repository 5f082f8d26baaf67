// Walks a collection in small steps.
import { Filter, type Query, type Source, type StoredEntry } from './backend.ts';
import { decodeBytes } from './codec.ts';

/** The entries of some queries, one after another, with the offset and the limit of the first. */
export async function* iterate<T>(
  read: Source['read'],
  name: string,
  float: boolean,
  queries: Query[],
  convert: (entry: StoredEntry) => T,
): AsyncGenerator<T> {
  let { offset, limit } = queries[0];
  for (const query of queries) {
    let { after } = query;
    if (query.filter === Filter.byScore && offset > 0 && limit > 0) {
      // The index finds the last key to skip without a look at those before it.
      const [last] = await read({
        op: 'entries',
        name,
        float,
        query: { ...query, offset: offset - 1, limit: 1 },
        decodeKey: decodeBytes,
        decode() {},
      });
      if (last === undefined) {
        const skipped = { ...query, offset: 0, limit: offset };
        offset -= await read({ op: 'count', name, float, query: skipped });
        continue;
      }
      after = { score: last.score, key: last.key as Buffer };
      offset = 0;
    }
    do {
      const wanted = { ...query, after, limit: limit && offset + limit };
      const { entries, next } = await read({ op: 'step', name, float, query: wanted });
      for (const entry of entries.slice(offset)) {
        yield convert(entry);
        if (--limit === 0) return;
      }
      offset = Math.max(0, offset - entries.length);
      after = next;
    } while (after);
  }
}
