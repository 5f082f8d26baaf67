import type { Argument } from './group.ts';
import type { Lanes } from './lane.ts';
import type { Layout } from './layout.ts';
import type { Reply } from './reply.ts';

interface Operation<T> {
  op: 'unlink' | 'copy' | 'publish';
  /** Which keys of each name. */
  parts: string;
  args: Argument[];
  unpack(input: Reply): T;
}

/** Runs an operation on the keys of every name: at once if it can, and else name by name. */
export async function acrossStore<T>(
  lanes: Lanes,
  layout: Layout,
  { op, parts, args, unpack }: Operation<T>,
): Promise<T[]> {
  const run = (name: string | undefined, keys: string[], pattern: string): Promise<T> =>
    lanes.submit(name, {
      pack: (out) => out.operation(op, out.declare(keys), ...args, pattern, parts.length),
      unpack,
    });
  if (!lanes.areSpread) {
    // With a key that never exists, a cluster turns the call away while the slot is split over two nodes.
    return [
      await run(undefined, [layout.versionKey, `${layout.versionKey}.none`], layout.pattern(parts)),
    ];
  }
  await lanes.answered();
  const names = layout.names(await lanes.connection.scan(layout.pattern(parts)));
  return await Promise.all(names.map((name) => run(name, layout.parts(name, parts), '')));
}

/** Removes some keys of every name, and counts them. */
export async function unlink(lanes: Lanes, layout: Layout, parts: string): Promise<number> {
  const unpack = (input: Reply): number => input.integer();
  const counts = await acrossStore(lanes, layout, { op: 'unlink', parts, args: [], unpack });
  return counts.reduce((sum, count) => sum + count, 0);
}
