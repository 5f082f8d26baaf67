// The process that has a shared store open, and serves the others.
import type { Socket } from 'node:net';
import { messageOf, NifError } from '../../../core/src/errors.ts';
import type { Awaitable, Watch } from '../backend.ts';
import { type Engine, LEVELS, type LocalEngine } from '../embedded/engine.ts';
import { DONE, isAlone, packFailure, VERSION } from '../embedded/protocol/fields.ts';
import { Packer, slice, Unpacker } from '../packing.ts';
import { frame, Message, onMessage } from './channel.ts';
import { listen } from './sockets.ts';

/** Only a thread that has opened the store for itself can write unseen, and that is rare. */
const WATCH_MS = 250;
/** The longest that the reads of one group may hold up this process's own work. */
const READ_MS = 2;
/** How long a guest that reads nothing may keep the holder from closing. */
const GOODBYE_MS = 2000;

interface Guest {
  socket: Socket;
  pauses: Promise<() => Promise<void>>[];
}

export class Holder implements Engine {
  readonly #engine: LocalEngine;
  readonly #guests = new Set<Guest>();
  readonly #jobs = new Set<Promise<unknown>>();
  readonly #watchers = new Set<() => void>();
  readonly #replies = new Packer(Buffer.allocUnsafeSlow(64 << 10));
  #stopListening: (() => void) | undefined;

  private constructor(engine: LocalEngine) {
    this.#engine = engine;
  }

  static async start(folder: string, engine: LocalEngine): Promise<Holder> {
    const holder = new Holder(engine);
    try {
      holder.#stopListening = await listen(folder, (socket) => holder.#accept(socket));
      return holder;
    } catch (error) {
      await engine.close();
      throw error;
    }
  }

  readNow(request: { pack(out: Packer): void }): Unpacker | undefined {
    return this.#engine.readNow(request);
  }

  read(group: Buffer): Awaitable<Buffer> {
    return this.#engine.read(group);
  }

  write(group: Buffer, level: number): Awaitable<Buffer> {
    const replies = this.#engine.write(group, level);
    if (replies instanceof Promise) return replies.finally(() => this.#wake());
    this.#wake();
    return replies;
  }

  watch(): Watch {
    return this.#engine.watch();
  }

  pause(): Promise<() => Promise<void>> {
    return this.#engine.pause();
  }

  compact(): Promise<void> {
    return this.#engine.compact();
  }

  #wake(): void {
    for (const wake of this.#watchers) wake();
  }

  #accept(socket: Socket): void {
    const guest: Guest = { socket, pauses: [] };
    this.#guests.add(guest);
    // Guests do not keep this process alive. When it ends, one of them takes over.
    socket.unref();
    socket.on('close', () => {
      this.#guests.delete(guest);
      this.#resumeAll(guest);
    });
    onMessage(socket, (type, id, body) => {
      if (this.#stopListening) this.#answer(guest, type, id, body);
    });
    socket.write(frame(Message.hello, VERSION));
  }

  #answer(guest: Guest, type: number, id: number, body: Buffer): void {
    const done = (reply: unknown): void => {
      guest.socket.write(frame(Message.done, id, reply instanceof Buffer ? reply : undefined));
    };
    const failed = (error: unknown): void => {
      const out = new Packer(Buffer.allocUnsafe(256));
      packFailure(
        out,
        error instanceof NifError ? error : new NifError('RUNTIME_ERROR', messageOf(error)),
      );
      guest.socket.write(frame(Message.failed, id, out.packed()));
    };
    try {
      const reply = this.#run(guest, type, body);
      if (reply instanceof Promise) this.#track(reply.then(done, failed));
      else done(reply);
    } catch (error) {
      failed(error);
    }
  }

  #track(job: Promise<unknown>): void {
    const ended = (): boolean => this.#jobs.delete(job);
    this.#jobs.add(job);
    job.then(ended, ended);
  }

  #run(guest: Guest, type: number, body: Buffer): unknown {
    switch (type) {
      case Message.read:
        return (!isAlone(body) && this.#readHere(body)) || this.read(body);
      case Message.write:
        return this.write(body, LEVELS.process);
      case Message.syncedWrite:
        return this.write(body, LEVELS.sync);
      case Message.watch:
        return this.#nextCommit();
      case Message.pause:
        guest.pauses.push(this.pause());
        return guest.pauses.at(-1);
      case Message.resume:
        return guest.pauses.pop()?.then((resume) => resume());
      case Message.compact:
        return this.compact();
      default:
        throw new NifError('INVALID_REQUEST', `the holder of the store knows no message ${type}`);
    }
  }

  /** Answers a group on this thread if that is quick, since the trip to another costs far more. */
  #readHere(group: Buffer): Buffer | undefined {
    const [input, out, deadline] = [
      new Unpacker(group),
      this.#replies,
      performance.now() + READ_MS,
    ];
    out.reset();
    for (let count = 1; input.at < input.end; count++) {
      const request = input.long(slice);
      const start = out.startFrame();
      try {
        const reply = this.readNow({ pack: (packer) => packer.raw(request) });
        if (!reply || (count % 16 === 0 && performance.now() > deadline)) return undefined;
        out.u8(DONE);
        out.raw(reply.bytes.subarray(reply.at, reply.end));
      } catch (error) {
        if (!(error instanceof NifError)) throw error;
        packFailure(out, error);
      }
      out.endFrame(start);
    }
    return out.packed();
  }

  /** The engine's own watch would keep this process alive for as long as a guest waits. */
  #nextCommit(): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.#watchers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, WATCH_MS).unref();
      this.#watchers.add(wake);
    });
  }

  #resumeAll({ pauses }: Guest): void {
    for (const pause of pauses.splice(0)) this.#track(pause.then((resume) => resume()));
  }

  /** Answers what it has begun, and tells the guests to send the rest to the next holder. */
  async close(): Promise<void> {
    this.#stopListening?.();
    this.#stopListening = undefined;
    for (const guest of this.#guests) this.#resumeAll(guest);
    this.#wake();
    await Promise.allSettled(this.#jobs);
    await this.#engine.close().finally(() => Promise.all(Array.from(this.#guests, dismiss)));
  }
}

/** Waits for the guest to hang up. If the holder did, what the guest had not yet read could be lost. */
function dismiss({ socket }: Guest): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => socket.destroy(), GOODBYE_MS);
    socket.once('close', () => resolve(clearTimeout(timer)));
    socket.write(frame(Message.goodbye, 0));
  });
}
