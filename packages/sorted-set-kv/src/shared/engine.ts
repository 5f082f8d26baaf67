// A store that several processes share. Whichever gets the folder's lock holds it for the others.
import { NifError } from '../../../core/src/errors.ts';
import type { Awaitable, Watch } from '../backend.ts';
import type { Engine, LocalEngine } from '../embedded/engine.ts';
import { whenUnlocked } from '../embedded/lock.ts';
import { fileError } from '../files.ts';
import type { Packer, Unpacker } from '../packing.ts';
import { Guest, HolderLost } from './guest.ts';
import { Holder } from './holder.ts';
import { findHolder } from './sockets.ts';

/** The least time that a successor gets to open the store, which may mean replaying its journal. */
const TAKEOVER_MS = 60_000;
/** The least time that a busy holder gets to answer a new connection. */
const GREETING_MS = 10_000;

export class SharedEngine implements Engine {
  readonly #folder: string;
  readonly #openHere: () => Promise<LocalEngine>;
  readonly #timeoutMs: number;
  #current: Holder | Guest | undefined;
  #joining: Promise<Holder | Guest> | undefined;
  #closed = false;

  private constructor(folder: string, openHere: () => Promise<LocalEngine>, timeoutMs: number) {
    this.#folder = folder;
    this.#openHere = openHere;
    this.#timeoutMs = Math.max(timeoutMs, TAKEOVER_MS);
  }

  static async join(
    folder: string,
    openHere: () => Promise<LocalEngine>,
    timeoutMs: number,
  ): Promise<SharedEngine> {
    if (process.platform === 'win32') {
      const message =
        'a shared store needs Unix sockets, which Node lacks on Windows; use connect() of @nif/sorted-set-kv/redis';
      throw new NifError('INVALID_REQUEST', message);
    }
    const engine = new SharedEngine(folder, openHere, timeoutMs);
    await engine.#join(timeoutMs);
    return engine;
  }

  #join(timeoutMs = this.#timeoutMs): Promise<Holder | Guest> {
    this.#joining ??= whenUnlocked(timeoutMs, () =>
      this.#tryJoin(Math.max(timeoutMs, GREETING_MS)),
    ).finally(() => {
      this.#joining = undefined;
    });
    return this.#joining;
  }

  async #tryJoin(greetingMs: number): Promise<Holder | Guest> {
    if (this.#closed) throw new NifError('CLOSED', 'the store has been closed');
    try {
      const socket = await findHolder(this.#folder);
      const guest = socket && (await Guest.greet(socket, greetingMs, () => this.#succeed()));
      this.#current =
        guest && !guest.isLost ? guest : await Holder.start(this.#folder, await this.#openHere());
      return this.#current;
    } catch (error) {
      throw fileError(error, this.#folder);
    }
  }

  /** Looks for the next holder at once. If that fails, the next call tries again and reports it. */
  #succeed(): void {
    this.#current = undefined;
    if (!this.#closed) this.#join().catch(() => {});
  }

  /** Runs `work` on each holder in turn, for as long as it is `repeatable` or known not to have run. */
  async #run<T>(repeatable: boolean, work: (engine: Engine) => Awaitable<T>): Promise<T> {
    for (;;) {
      try {
        return await work(this.#current ?? (await this.#join()));
      } catch (error) {
        if (!(error instanceof HolderLost)) throw error;
        if (!repeatable && !error.unread) throw new NifError(error.code, error.message);
      }
    }
  }

  readNow(request: { pack(out: Packer): void }): Unpacker | undefined {
    return this.#current?.readNow(request);
  }

  read(group: Buffer): Awaitable<Buffer> {
    if (this.#current instanceof Holder) return this.#current.read(group);
    const kept = Buffer.from(group);
    return this.#run(true, (engine) => engine.read(kept));
  }

  write(group: Buffer, level: number): Awaitable<Buffer> {
    if (this.#current instanceof Holder) return this.#current.write(group, level);
    const kept = Buffer.from(group);
    return this.#run(false, (engine) => engine.write(kept, level));
  }

  watch(): Promise<Watch> {
    return this.#run(true, (engine) => engine.watch());
  }

  pause(): Promise<() => Promise<void>> {
    return this.#run(true, (engine) => engine.pause());
  }

  compact(): Promise<void> {
    return this.#run(true, (engine) => engine.compact());
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#joining?.catch(() => {});
    await this.#current?.close();
  }
}
