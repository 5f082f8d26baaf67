// Waits on the server, which take nothing. Each outlives those who gave up on it, and serves
// whoever comes next.
import type { Kind, Watch } from '../backend.ts';
import { decodeText } from '../codec.ts';
import type { Client } from './clients.ts';
import { MAX_BLOCK_MS } from './connection.ts';
import type { Lanes } from './lane.ts';
import type { Layout } from './layout.ts';

/** How long writers go on adding to the stream of a collection after the last wait began. */
const STREAM_MS = 3 * MAX_BLOCK_MS;

export class Watches {
  readonly #lanes: Lanes;
  readonly #layout: Layout;
  readonly #blocked = new Map<string, Promise<void>>();

  constructor(lanes: Lanes, layout: Layout) {
    this.#lanes = lanes;
    this.#layout = layout;
  }

  async start(name: string, kind: Kind): Promise<Watch> {
    const [key] = this.#layout.parts(name, kind === 'queue' ? 'q' : 'w');
    if (kind === 'queue') {
      // Moving the head of a list to its head changes nothing.
      return this.#on(key, (watcher, ms) =>
        watcher.blmoveBuffer(key, key, 'LEFT', 'LEFT', ms / 1000),
      );
    }
    const id = await this.#lanes.submit(name, {
      pack: (out) => out.operation('watch', out.indexOf(this.#layout, name, kind), STREAM_MS),
      unpack: (input) => input.string(decodeText),
    });
    return this.#on(key, (watcher, ms) => watcher.xread('BLOCK', ms, 'STREAMS', key, id));
  }

  #on(key: string, command: (watcher: Client, ms: number) => Promise<unknown>): Watch {
    const changed = (): Promise<void> => {
      const blocked =
        this.#blocked.get(key) ??
        this.#lanes.connection.block(command).finally(() => this.#blocked.delete(key));
      this.#blocked.set(key, blocked);
      return blocked;
    };
    return { changed, end() {} };
  }
}
