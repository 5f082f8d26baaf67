// A restore loads keys whose names have a suffix, and one script takes the suffix off. Where names
// live in different slots that takes a script for each, so the restore first records that it is
// ready, and if it is cut short after that, the next client to connect finishes it.
import { randomBytes } from 'node:crypto';
import { NifError } from '../../../core/src/errors.ts';
import { show } from '../../../core/src/validate.ts';
import type { Stage, Write } from '../backend.ts';
import { decodeText } from '../codec.ts';
import { acrossStore, unlink } from './across.ts';
import type { Calls } from './calls.ts';
import { restoreEnded, restoreOvertaken } from './failures.ts';
import type { Lanes } from './lane.ts';
import { type Layout, PARTS } from './layout.ts';

const SUFFIX = '.restore-';
const READY = ' ready';
/** As the expected token: whatever it is. */
const ANY = '*';

/** Gives the token of the restore under way, and replaces it if it is the one expected. */
function swap(
  lanes: Lanes,
  layout: Layout,
  expected: string,
  token: string,
): Promise<string | undefined> {
  return lanes.submit(undefined, {
    pack: (out) => out.operation('swap', out.declare([layout.restoreKey]), expected, token),
    unpack: (input) => (input.isNothing() ? undefined : input.string(decodeText)),
  });
}

async function rename(lanes: Lanes, staged: Layout): Promise<void> {
  const args = [staged.suffix, lanes.areSpread ? '' : staged.restoreKey];
  await acrossStore(lanes, staged, { op: 'publish', parts: PARTS, args, unpack() {} });
  if (lanes.areSpread) await swap(lanes, staged, staged.suffix + READY, '');
}

export async function finishRestore(lanes: Lanes, layout: Layout): Promise<void> {
  if (!lanes.areSpread) return;
  const token = await lanes.connection.use((client) => client.get(layout.restoreKey));
  if (!token?.endsWith(READY)) return;
  await rename(lanes, layout.withSuffix(token.slice(0, -READY.length))).catch((error) => {
    if (error?.code !== 'INVALID_REQUEST') throw error;
    throw new NifError(
      'CORRUPT_STORE',
      'a restore was cut short and the store has been written to since, so it holds only part of the dump; ' +
        `delete the Redis key ${show(layout.restoreKey)}, then clear() the store and restore it again`,
    );
  });
}

/** Ends any restore, and removes all that restores have left. */
export async function discardRestores(lanes: Lanes, layout: Layout): Promise<void> {
  await Promise.all([
    swap(lanes, layout, ANY, ''),
    unlink(lanes, layout.withSuffix(`${SUFFIX}*`), PARTS),
  ]);
}

function byName(writes: readonly Write[]): Write[][] {
  const groups = new Map<string, Write[]>();
  for (const write of writes) {
    if (!groups.get(write.name)?.push(write)) groups.set(write.name, [write]);
  }
  return [...groups.values()];
}

export async function beginRestore(calls: Calls, onPublished: () => void): Promise<Stage> {
  const { lanes, layout } = calls;
  const staged = calls.withSuffix(SUFFIX + randomBytes(6).toString('hex'));
  const { suffix } = staged.layout;
  const earlier = await swap(lanes, layout, ANY, suffix);
  if (earlier?.startsWith(SUFFIX))
    await unlink(lanes, layout.withSuffix(earlier.replace(READY, '')), PARTS);

  const isInUse = async (): Promise<boolean> => {
    const names = layout.names(await lanes.connection.scan(staged.layout.pattern('rq')));
    const sizes = names.flatMap((name) =>
      (['collection', 'queue'] as const).map((kind) => calls.one({ op: 'size', name, kind })),
    );
    return (await Promise.all(sizes)).some((size) => size > 0);
  };
  let ready = false;
  return {
    async load(writes) {
      // Nothing may be on its way when a failure is followed by `discard`.
      const loading = byName(writes).map((some) => staged.batch(some));
      await Promise.allSettled(loading);
      await Promise.all(loading);
    },
    async publish() {
      if (lanes.areSpread) {
        if (await isInUse()) throw restoreOvertaken();
        ready = true;
        ready = (await swap(lanes, layout, suffix, suffix + READY)) === suffix;
        if (!ready) throw restoreEnded();
      }
      await rename(lanes, staged.layout);
      onPublished();
    },
    async discard() {
      if (ready) return;
      await swap(lanes, layout, suffix, '');
      await unlink(lanes, staged.layout, PARTS);
    },
  };
}
