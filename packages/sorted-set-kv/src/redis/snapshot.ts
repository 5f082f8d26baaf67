// Redis has no snapshots for clients, so a backup reads copies that one script has made.
import { randomBytes } from 'node:crypto';
import { NifError } from '../../../core/src/errors.ts';
import type { Snapshot } from '../backend.ts';
import { decodeText } from '../codec.ts';
import { acrossStore, unlink } from './across.ts';
import type { Calls } from './calls.ts';

/** How long the copies last if the process that made them dies. */
const LIFETIME_MS = 6 * 3600 * 1000;
const COPIED = 'rkfq';

export async function takeSnapshot(calls: Calls): Promise<Snapshot> {
  const { lanes, layout } = calls;
  const copy = calls.withSuffix(`.${randomBytes(6).toString('hex')}`);
  const replies = await acrossStore(lanes, layout, {
    op: 'copy',
    parts: COPIED,
    args: [copy.layout.suffix, LIFETIME_MS],
    unpack: (input) => input.list(() => input.string(decodeText)),
  });
  const copied = replies.flat();
  return {
    async names(kind) {
      return layout.names(copied.filter((key) => key.endsWith(kind === 'queue' ? 'q' : 'r')));
    },
    read: (read) => copy.one(read),
    async release() {
      if ((await unlink(lanes, copy.layout, COPIED)) < copied.length) {
        const message = 'Redis evicted or expired the copy that the backup was reading; try again';
        throw new NifError('RUNTIME_ERROR', message);
      }
    },
  };
}
