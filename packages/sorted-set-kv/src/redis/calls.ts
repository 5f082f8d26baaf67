// Makes calls on the keys of one layout: the store's own, a backup's copy, or those of a restore.
import { NifError } from '../../../core/src/errors.ts';
import { show } from '../../../core/src/validate.ts';
import { type Call, type CallOf, Filter, type Result } from '../backend.ts';
import { packBatch, packCall } from './arguments.ts';
import type { Expiries } from './expiries.ts';
import type { Lanes } from './lane.ts';
import type { Layout } from './layout.ts';
import { unpackCall, unpackScan } from './results.ts';

export class Calls {
  readonly lanes: Lanes;
  readonly layout: Layout;
  readonly #expiries: Expiries;

  constructor(lanes: Lanes, layout: Layout, expiries: Expiries) {
    this.lanes = lanes;
    this.layout = layout;
    this.#expiries = expiries;
  }

  withSuffix(suffix: string): Calls {
    return new Calls(this.lanes, this.layout.withSuffix(suffix), this.#expiries);
  }

  one<C extends Call>(call: C): Promise<Result<C>> {
    if (call.op === 'keys' && call.query.filter !== Filter.byScore)
      return this.#scan(call) as Promise<Result<C>>;
    if (call.op === 'move') return this.batch([call]).then(([item]) => item as Result<C>);
    return this.lanes.submit(call.name, {
      pack: (out) => packCall(out, this.layout, call),
      unpack: (input) => unpackCall(input, call, this.#expiries) as Result<C>,
    });
  }

  /** Keys by key, in as many steps as it takes to skip those that are not wanted. */
  async #scan(call: CallOf<'keys'>): Promise<unknown[]> {
    const found: unknown[][] = [];
    for (let { query } = call; ; ) {
      const { keys, next, offset } = await this.lanes.submit(call.name, {
        pack: (out) => packCall(out, this.layout, { ...call, query }),
        unpack: (input) => unpackScan(input, call.decode),
      });
      found.push(keys);
      query = { ...query, after: next, offset, limit: query.limit - keys.length };
      if (!next || query.limit === 0) return found.flat();
    }
  }

  async batch(calls: readonly Call[]): Promise<Result[]> {
    if (calls.length === 0) return [];
    if (this.lanes.areSpread) checkSlots(calls);
    return await this.lanes.submit(calls[0].name, {
      pack: (out) => packBatch(out, this.layout, calls),
      unpack: (input) => {
        input.arrayLength();
        return calls.map((call) => unpackCall(input, call, this.#expiries));
      },
    });
  }
}

/** Two names are refused even when they share a slot by luck, so that success is no accident. */
function checkSlots(calls: readonly Call[]): void {
  const names = calls.flatMap((call) =>
    call.op === 'move' ? [call.name, call.target] : call.name,
  );
  const other = names.find((name) => name !== names[0]);
  if (other === undefined) return;
  throw new NifError(
    'CROSS_SLOT',
    `Redis Cluster cannot change ${show(names[0])} and ${show(other)} atomically; ` +
      "use one name at a time, or keep the store in one slot with a prefix such as '{app}:'",
  );
}
