// The store as the addon has it open in this process.
import { runJob } from '../../../core/src/job.ts';
import type { Awaitable, Watch } from '../backend.ts';
import { native } from '../native.ts';
import type { Packer, Unpacker } from '../packing.ts';
import type { Durability } from './api.ts';
import { readNow, startRead, writeNow } from './scratch.ts';

/** Holding a commit back would acknowledge it before a full disk could refuse it, so none is. */
export const LEVELS: Record<Durability, number> = { buffered: 1, process: 1, sync: 2 };

/** Answers groups of packed requests. It is done with each group when the call returns. */
export interface Engine {
  /** Answers one read at once if that is quick. The reply lasts until the next call. */
  readNow(request: { pack(out: Packer): void }): Unpacker | undefined;
  read(group: Buffer): Awaitable<Buffer>;
  write(group: Buffer, level: number): Awaitable<Buffer>;
  /** Notices the pushes and the scores of every name. */
  watch(): Awaitable<Watch>;
  /** Holds back every write, until the function that it gives is called. */
  pause(): Promise<() => Promise<void>>;
  compact(): Promise<void>;
  /** Call it when every group has been answered. */
  close(): Promise<void>;
}

/** After a slow or a vain try on this thread, commits take the long way for a multiple of its time. */
const SLOW_COMMIT_MS = 2;
const REST_FACTOR = 20;

export class LocalEngine implements Engine {
  readonly handle: number;
  #restUntil = 0;
  #watch: { changed: Promise<void>; watchers: number } | undefined;

  constructor(handle: number) {
    this.handle = handle;
  }

  readNow(request: { pack(out: Packer): void }): Unpacker | undefined {
    request.pack(startRead());
    return readNow(this.handle, false);
  }

  read(group: Buffer): Promise<Buffer> {
    return native.read(this.handle, group).result;
  }

  write(group: Buffer, level: number): Awaitable<Buffer> {
    const sync = level === LEVELS.sync;
    return (!sync && this.#commitHere(group)) || native.write(this.handle, group, sync).result;
  }

  /** Commits on this thread if that is quick, since the trip to another costs far more. */
  #commitHere(group: Buffer): Buffer | undefined {
    const start = performance.now();
    if (start < this.#restUntil) return undefined;
    const replies = writeNow(this.handle, group);
    const elapsed = performance.now() - start;
    if (!replies || elapsed > SLOW_COMMIT_MS) this.#restUntil = start + elapsed * REST_FACTOR;
    return replies;
  }

  watch(): Watch {
    const watch = this.#watch ?? this.#startWatch();
    watch.watchers++;
    return {
      changed: () => watch.changed,
      end: () => {
        // A watch that nobody needs would keep the process alive.
        if (--watch.watchers > 0 || this.#watch !== watch) return;
        this.#watch = undefined;
        native.wake(this.handle);
      },
    };
  }

  #startWatch(): { changed: Promise<void>; watchers: number } {
    const end = (): void => {
      if (this.#watch === watch) this.#watch = undefined;
    };
    const watch = { changed: native.nextPush(this.handle).result.then(end, end), watchers: 0 };
    this.#watch = watch;
    return watch;
  }

  async pause(): Promise<() => Promise<void>> {
    const resume = async (): Promise<void> => native.resume(this.handle);
    await runJob(() => native.pause(this.handle)).catch(async (error) => {
      await resume();
      throw error;
    });
    return resume;
  }

  compact(): Promise<void> {
    return runJob(() => native.compact(this.handle));
  }

  close(): Promise<void> {
    return runJob(() => native.close(this.handle));
  }
}
