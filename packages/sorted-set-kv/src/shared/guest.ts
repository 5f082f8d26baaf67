// A shared store that another process holds.
import type { Socket } from 'node:net';
import { NifError } from '../../../core/src/errors.ts';
import type { Watch } from '../backend.ts';
import { type Engine, LEVELS } from '../embedded/engine.ts';
import { unpackFailure, VERSION } from '../embedded/protocol/fields.ts';
import { Unpacker } from '../packing.ts';
import { frame, Message, onMessage } from './channel.ts';

/** The holder went away before it answered. */
export class HolderLost extends NifError {
  /** Whether the request is known not to have been run. */
  readonly unread: boolean;

  constructor(unread: boolean) {
    super(
      'CONNECTION_LOST',
      'the process that held the shared store has gone; a write may or may not have been applied, and was not sent again',
    );
    this.unread = unread;
  }
}

interface Caller {
  resolve(reply: Buffer): void;
  reject(reason: unknown): void;
}

export class Guest implements Engine {
  /** Whether the holder has gone, or this end has closed. */
  isLost = false;
  readonly #socket: Socket;
  readonly #onLost: () => void;
  readonly #callers = new Map<number, Caller>();
  /** How many calls and watches keep the process alive. */
  #needed = 0;
  #lastId = 0;
  #watch: Promise<void> | undefined;

  private constructor(socket: Socket, onLost: () => void) {
    this.#socket = socket;
    this.#onLost = onLost;
  }

  /** Gives nothing if the holder is going away. */
  static greet(socket: Socket, timeoutMs: number, onLost: () => void): Promise<Guest | undefined> {
    return new Promise((resolve, reject) => {
      let guest: Guest | undefined;
      const refuse = (message: string): void => {
        socket.destroy();
        reject(new NifError('LOCKED', message));
      };
      socket.setTimeout(Math.min(timeoutMs, 2 ** 31 - 1), () =>
        refuse(
          'the process that holds the shared store does not answer; it may be stopped, or blocked',
        ),
      );
      socket.on('close', () => (guest ? guest.#lose(false) : resolve(undefined)));
      onMessage(socket, (type, id, body) => {
        if (guest) {
          guest.#receive(type, id, body);
        } else if (type === Message.hello && id === VERSION) {
          guest = new Guest(socket.setTimeout(0).unref(), onLost);
          resolve(guest);
        } else {
          refuse('another release of @nif/sorted-set-kv holds the shared store; close it there');
        }
      });
    });
  }

  #receive(type: number, id: number, body: Buffer): void {
    const caller = this.#callers.get(id);
    this.#callers.delete(id);
    if (type === Message.goodbye) this.#lose(true);
    else if (type === Message.done) caller?.resolve(body);
    else caller?.reject(unpackFailure(new Unpacker(body.subarray(1))));
  }

  #lose(unread: boolean): void {
    if (this.isLost) return;
    this.isLost = true;
    this.#socket.destroy();
    this.#onLost();
    for (const { reject } of this.#callers.values()) reject(new HolderLost(unread));
    this.#callers.clear();
  }

  #need(change: 1 | -1): void {
    this.#needed += change;
    if (this.#needed === 0) this.#socket.unref();
    else if (this.#needed === change) this.#socket.ref();
  }

  #send(type: number, body?: Buffer): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      if (this.isLost) throw new HolderLost(true);
      this.#lastId = (this.#lastId % 0xffffffff) + 1;
      this.#callers.set(this.#lastId, { resolve, reject });
      this.#socket.write(frame(type, this.#lastId, body));
    });
  }

  async #call(type: number, body?: Buffer): Promise<Buffer> {
    this.#need(1);
    try {
      return await this.#send(type, body);
    } finally {
      this.#need(-1);
    }
  }

  readNow(): undefined {}

  read(group: Buffer): Promise<Buffer> {
    return this.#call(Message.read, group);
  }

  write(group: Buffer, level: number): Promise<Buffer> {
    return this.#call(level === LEVELS.sync ? Message.syncedWrite : Message.write, group);
  }

  watch(): Watch {
    const ended = (): void => {
      this.#watch = undefined;
    };
    this.#watch ??= this.#send(Message.watch).then(ended, ended);
    const changed = this.#watch;
    this.#need(1);
    return { changed: () => changed, end: () => this.#need(-1) };
  }

  async pause(): Promise<() => Promise<void>> {
    await this.#call(Message.pause);
    return async () => {
      await this.#call(Message.resume).catch((error) => {
        if (!(error instanceof HolderLost)) throw error;
        const message =
          'the process that held the shared store went away during the backup; try again';
        throw new NifError('CONNECTION_LOST', message);
      });
    };
  }

  async compact(): Promise<void> {
    await this.#call(Message.compact);
  }

  async close(): Promise<void> {
    this.#lose(true);
  }
}
