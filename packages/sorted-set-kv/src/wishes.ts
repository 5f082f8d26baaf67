// What each call that waits is waiting for.
import { invalid } from '../../core/src/validate.ts';
import type { Backend, CallOf } from './backend.ts';
import { type Codec, decodeTaken } from './codec.ts';
import { checkCollection, checkDuration } from './requests/checks.ts';
import { toLength, toPop } from './requests/queues.ts';
import { toClaim, toCount, toEntries } from './requests/ranges.ts';
import type { Entry, QueueItem, Score } from './types.ts';
import type { Outlook, Wish } from './waiting.ts';

type Claimed = Entry<unknown, unknown, Score>;

function onQueues<T>(backend: Backend, names: string[], take: Wish<T>['take']): Wish<T> {
  const look = async (name: string): Promise<Outlook> => ({
    ready: await backend.read(toLength(name)),
  });
  return { kind: 'queue', names, look, take };
}

export function anItem(backend: Backend, call: CallOf<'pop' | 'move'>): Wish<unknown> {
  return onQueues(backend, [call.name], async () => await backend.write(call));
}

export function anItemOfSeveral(
  backend: Backend,
  codec: Codec,
  queues: readonly unknown[],
  left: boolean,
): Wish<QueueItem<unknown>> {
  if (queues.length === 0) throw invalid('queues', 'at least one name', queues);
  const pops = Array.from(queues, (queue) => toPop(queue, left, codec.decodePopped));
  const names = pops.map(({ name }) => name);
  return onQueues(backend, names, async () => {
    for (const pop of pops) {
      const value = await backend.write(pop);
      if (value !== undefined) return { queue: pop.name, value };
    }
    return undefined;
  });
}

export async function claim(
  backend: Backend,
  codec: Codec,
  call: CallOf<'claim'>,
): Promise<Claimed | undefined> {
  const [claimed] = await backend.write(call);
  return claimed && decodeTaken(claimed, (entry) => codec.toEntry(entry));
}

/** The most waiters that are served at one look. */
const MAX_READY = 256;

export function aDueKey(
  backend: Backend,
  codec: Codec,
  collection: unknown,
  leaseMs: unknown,
): Wish<Claimed> {
  const name = checkCollection(collection);
  const lease = Math.ceil(checkDuration(leaseMs, 'leaseMs'));
  const first = { ...toEntries(codec, name, { limit: 1 }), decodeKey() {}, decode() {} };
  return {
    kind: 'collection',
    names: [name],
    async look() {
      const now = Date.now();
      const ready = await backend.read(toCount(codec, name, { lte: now }, MAX_READY));
      const [next] = ready > 0 ? [] : await backend.read(first);
      if (next === undefined) return { ready };
      const time = codec.float ? codec.toScore(next.score) : next.score;
      return { ready, delayMs: Math.max(0, Math.ceil(Number(time) - Date.now())) };
    },
    take() {
      const now = Date.now();
      return claim(backend, codec, toClaim(codec, name, { lte: now, score: now + lease }));
    },
  };
}
