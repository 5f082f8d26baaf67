import { type Datum, type Kind, owned } from '../backend.ts';
import type { Layout } from './layout.ts';
import { NEEDS, type Script, scriptWith } from './lua/script.ts';
import type { Reply } from './reply.ts';

export type Argument = string | number | Buffer;

/** How to ask the script for something, and how to read the answer. */
export interface Request<T> {
  pack(out: Group): void;
  unpack(input: Reply): T;
}

/** Enough to spread the cost of a round trip, and little enough to hold no other client up. */
const FULL_ARGUMENTS = 5000;
const FULL_BYTES = 1 << 20;

/** The keys and the arguments of one run of the script. */
export class Group {
  readonly keys: string[] = [];
  readonly args: Argument[] = [];
  readonly #starts = new Map<string, number>();
  #bytes = 0;
  #needs = 0;

  get script(): Script {
    return scriptWith(this.#needs);
  }

  get isFull(): boolean {
    return this.args.length >= FULL_ARGUMENTS || this.#bytes >= FULL_BYTES;
  }

  /** Declares keys, and gives the index of the first as Lua counts. */
  declare(keys: readonly string[]): number {
    return this.keys.push(...keys) - keys.length + 1;
  }

  indexOf(layout: Layout, name: string, kind: Kind): number {
    const id = `${kind[0]}${layout.suffix} ${name}`;
    const start = this.#starts.get(id) ?? this.declare(layout.keys(name, kind));
    this.#starts.set(id, start);
    return start;
  }

  /** Starts an operation on the keys at `index`, with its first arguments. */
  operation(name: string, index: number, ...args: Argument[]): void {
    this.#needs |= NEEDS.get(name) ?? 0;
    this.args.push(name, index, ...args);
  }

  /** Adds a key or a value. ioredis takes only Buffers for bytes, and sends them later. */
  datum(datum: Datum): void {
    this.#bytes += datum.length;
    this.args.push(owned(datum));
  }
}
