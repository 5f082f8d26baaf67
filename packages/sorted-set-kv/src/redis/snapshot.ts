// Redis has no snapshots for clients, so a backup reads copies that one script has made.
import { randomBytes } from 'node:crypto';
import { NifError } from '../../../core/src/errors.ts';
import type { Snapshot } from '../backend.ts';
import type { Connection } from './connection.ts';
import { type Layout, type Part, queryArguments } from './layout.ts';
import { toStep } from './replies.ts';

/** How long the copies last if the process that made them dies. */
const LIFETIME_MS = 6 * 3600 * 1000;
const COPIED: Part[] = ['r', 'k', 'q'];

/** Runs a script over `parts` of the whole store: at once if it can, and else name by name. */
export async function acrossStore<T>(
  connection: Connection,
  layout: Layout,
  script: 'clear' | 'copy',
  parts: Part[],
  args: (string | number)[] = [],
): Promise<T[]> {
  const pattern = layout.pattern(parts.join(''));
  if (!connection.isCluster || layout.isTagged) {
    return [await connection.run<T>(script, [layout.versionKey], [pattern, ...args])];
  }
  const names = layout.names(await connection.scan(pattern));
  return await Promise.all(
    names.map((name) => {
      const keys = parts.map((part) => layout.key(name, part));
      return connection.run<T>(script, keys, ['', ...args]);
    }),
  );
}

export async function takeSnapshot(connection: Connection, layout: Layout): Promise<Snapshot> {
  const suffix = `.${randomBytes(6).toString('hex')}`;
  const args = [suffix, LIFETIME_MS];
  const replies = await acrossStore<Buffer[]>(connection, layout, 'copy', COPIED, args);
  const copied = replies.flat().map(String);
  return {
    async names(kind) {
      return layout.names(copied.filter((key) => key.endsWith(kind === 'queue' ? 'q' : 'r')));
    },
    async step(collection, query, after) {
      const keys = layout.collection(collection).map((key) => key + suffix);
      return toStep(await connection.run('step', keys, queryArguments(query, after)));
    },
    items: (queue, start) => connection.run('items', [layout.key(queue, 'q') + suffix], [start]),
    async release() {
      const removed = await connection.use((client) =>
        Promise.all(copied.map((key) => client.unlink(key + suffix))),
      );
      if (removed.includes(0)) {
        const message = 'Redis evicted or expired the copy that the backup was reading; try again';
        throw new NifError('RUNTIME_ERROR', message);
      }
    },
  };
}
