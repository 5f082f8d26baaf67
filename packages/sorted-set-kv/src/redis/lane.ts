// Gathers requests into groups, and has only one group with the server at a time. A group that the
// server turns away, in whole or from some request on, can then be sent again with nothing overtaking it.
import { NifError } from '../../../core/src/errors.ts';
import type { Connection } from './connection.ts';
import { isFromReplica, notSent, toFailure } from './failures.ts';
import { Group, type Request } from './group.ts';
import { FAILED } from './lua/script.ts';
import { Reply } from './reply.ts';

interface Caller {
  request: Request<unknown>;
  /** Where its arguments start. */
  start: number;
  resolve(answer: never): void;
  reject(reason: unknown): void;
}

interface Waiting {
  group: Group;
  callers: Caller[];
}

/** Those just answered get to add their next requests before this resolves. */
const nextTick = (): Promise<void> => new Promise(process.nextTick);

class Lane {
  readonly #lanes: Lanes;
  readonly #waiting: Waiting[] = [];
  /** The answer to the last request. */
  last: Promise<unknown> | undefined;

  constructor(lanes: Lanes, start: Promise<unknown> | undefined, onIdle: () => void) {
    this.#lanes = lanes;
    this.#serve(start, onIdle);
  }

  submit<T>(request: Request<T>): Promise<T> {
    const answer = new Promise<T>((resolve, reject) => {
      if (this.#waiting.at(-1)?.group.isFull ?? true)
        this.#waiting.push({ group: new Group(), callers: [] });
      const { group, callers } = this.#waiting[this.#waiting.length - 1];
      callers.push({ request, start: group.args.length, resolve, reject });
      request.pack(group);
    });
    this.last = answer;
    return answer;
  }

  async #serve(start: Promise<unknown> | undefined, onIdle: () => void): Promise<void> {
    if (start) await start;
    for (await nextTick(); this.#waiting.length > 0; await nextTick()) {
      const { group, callers } = this.#waiting.shift() as Waiting;
      try {
        while (callers.length > 0) await this.#run(group, callers);
      } catch (error) {
        for (const { reject } of callers) reject(error);
        if (!(error instanceof NifError && error.code === 'CONNECTION_LOST')) continue;
        // These were called in the belief that the ones before them would be applied.
        const unsent = notSent(error);
        for (const { reject } of this.#waiting.splice(0).flatMap((each) => each.callers))
          reject(unsent);
      }
    }
    onIdle();
  }

  /** Answers the first of `callers`, as many as it can, and takes them off the list. */
  async #run({ script, keys, args }: Group, callers: Caller[]): Promise<void> {
    const { connection } = this.#lanes;
    const input = new Reply(await connection.run(script, keys, args.slice(callers[0].start)));
    this.#lanes.swept += input.integer();
    let answered = 0;
    for (const count = input.arrayLength(); answered < count; answered++) {
      const { request, resolve, reject } = callers[answered];
      const end = input.stringLength() + input.at;
      if (input.bytes[input.at] === FAILED) {
        const text = input.bytes.toString('utf8', input.at + 1, end);
        if (text === 'NIF_AGAIN' || (isFromReplica(text) && (await connection.leaveReplica())))
          break;
        reject(toFailure(text));
      } else {
        try {
          resolve(request.unpack(input) as never);
        } catch (error) {
          reject(error);
        }
      }
      input.at = end;
    }
    callers.splice(0, answered);
  }
}

/** One lane for the whole store, or one for each name where names live in different slots. */
export class Lanes {
  readonly connection: Connection;
  readonly areSpread: boolean;
  /** The expired keys that reads have removed from their way, which the next sweep reports. */
  swept = 0;
  #busy = new Map<string | undefined, Lane>();
  /** What new lanes wait for. */
  #gate: Promise<unknown> | undefined;

  constructor(connection: Connection, areSpread: boolean) {
    this.connection = connection;
    this.areSpread = areSpread;
  }

  /** Without a name, the request is on the keys of the store itself. */
  submit<T>(name: string | undefined, request: Request<T>): Promise<T> {
    const id = this.areSpread ? name : undefined;
    let lane = this.#busy.get(id);
    if (lane === undefined) {
      const busy = this.#busy;
      lane = new Lane(this, this.#gate, () => busy.delete(id));
      busy.set(id, lane);
    }
    return lane.submit(request);
  }

  /** Resolves when the requests made so far have been answered. */
  async answered(): Promise<void> {
    await Promise.allSettled([this.#gate, ...Array.from(this.#busy.values(), ({ last }) => last)]);
  }

  /** Resolves when there are no more requests, not even the next step of a call that takes several. */
  async drained(): Promise<void> {
    while (this.#busy.size > 0 || this.#gate) {
      await this.answered();
      await nextTick();
    }
  }

  /** Runs work of many steps, on lanes of its own, after the requests made so far and before all later ones. */
  alone(work: (lanes: Lanes) => Promise<void>): Promise<void> {
    const done = this.answered().then(() => work(new Lanes(this.connection, this.areSpread)));
    const open = (): void => {
      if (this.#gate === gate) this.#gate = undefined;
    };
    const gate = done.then(open, open);
    [this.#gate, this.#busy] = [gate, new Map()];
    return done;
  }
}
