// The program that each worker process runs. Its one argument is the memory limit in MiB.
import { messageOf, NifError } from '../../../core/src/errors.ts';
import { openSession } from '../local.ts';
import { native } from '../native.ts';
import type { Session } from '../protocol.ts';
import { type Command, OUT_OF_MEMORY, type Reply } from './messages.ts';

const WATCH_INTERVAL_MS = 10;
const WORN_SHARE = 0.7;

const limitMb = Number(process.argv[2]);
const usedShare = (): number => process.memoryUsage.rss() / 2 ** 20 / limitMb;
const never = new AbortController().signal;
let chunks: Uint8Array[] = [];
let session: Session | undefined;

function reply(message: Reply): void {
  process.send?.({ ...message, worn: usedShare() > WORN_SHARE });
}

function checkMemory(): void {
  if (usedShare() > 1) process.exit(OUT_OF_MEMORY);
}

async function next(): Promise<void> {
  // The engines work on threads of their own, so this one is free to watch them.
  const watch = setInterval(checkMemory, WATCH_INTERVAL_MS);
  try {
    reply({ batch: await session?.next(never) });
  } catch (error) {
    const known =
      error instanceof NifError ? error : new NifError('RUNTIME_ERROR', messageOf(error));
    const cause = known.cause === undefined ? undefined : messageOf(known.cause);
    reply({ error: { code: known.code, message: known.message, cause } });
  } finally {
    clearInterval(watch);
  }
}

process.on('message', (command: Command) => {
  if (command.type === 'chunk') {
    chunks.push(command.bytes);
    checkMemory();
    reply({});
  } else if (command.type === 'open') {
    session = openSession(command.path ?? chunks, command.request);
    chunks = [];
  } else if (command.type === 'next') {
    void next();
  } else {
    session?.close();
    session = undefined;
    chunks = [];
  }
});
process.on('disconnect', () => process.exit());
// Tika collects its garbage only as it nears its cap, so the cap must lie well under the limit.
native.limitTikaHeap(Math.floor(limitMb / 2));
reply({});
