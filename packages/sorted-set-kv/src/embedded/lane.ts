// Gathers the requests of one turn of the event loop, so that they cross to the addon together.
import { NifError } from '../../../core/src/errors.ts';
import { Packer, Unpacker } from '../packing.ts';
import { DONE, type Request, SENT_BACK, unpackFailure } from './protocol/fields.ts';

const INITIAL_BYTES = 256 << 10;
const MAX_WAITING_BYTES = 256 << 20;

interface Caller {
  request: Request<unknown>;
  resolve(answer: never): void;
  reject(reason: unknown): void;
}

/** One group is with the addon at a time, which keeps requests in the order of their calls. */
export class Lane {
  readonly #send: (group: Buffer) => Buffer | Promise<Buffer>;
  readonly #group = new Packer(Buffer.allocUnsafeSlow(INITIAL_BYTES));
  #callers: Caller[] = [];
  /** Reads that the addon found long. Each runs by itself, so that the groups do not wait for it. */
  readonly #alone = new Set<Promise<void>>();
  #busy = false;
  #onIdle: (() => void) | undefined;

  /** `send` must be done with the group when it returns. */
  constructor(send: (group: Buffer) => Buffer | Promise<Buffer>) {
    this.#send = send;
  }

  /** Whether a request is still to be answered. */
  get isBusy(): boolean {
    return this.#busy;
  }

  submit<T>(request: Request<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const group = this.#group;
      if (group.length > MAX_WAITING_BYTES) {
        const message = `${MAX_WAITING_BYTES >> 20} MiB of calls are waiting for the store; await some before making more`;
        throw new NifError('QUEUE_FULL', message);
      }
      const frame = group.startFrame();
      try {
        request.pack(group);
      } catch (error) {
        group.length = frame - 4;
        throw error;
      }
      group.endFrame(frame);
      this.#callers.push({ request, resolve, reject });
      if (!this.#busy) {
        this.#busy = true;
        setImmediate(this.#dispatch);
      }
    });
  }

  /** Resolves once every request has been answered. */
  async drained(): Promise<void> {
    if (this.#busy) {
      await new Promise<void>((resolve) => {
        this.#onIdle = resolve;
      });
    }
    await Promise.all(this.#alone);
  }

  readonly #dispatch = async (): Promise<void> => {
    const callers = this.#callers;
    this.#callers = [];
    const group = this.#group.packed();
    this.#group.reset();
    await this.#exchange(callers, group);
    // Those just answered get to add their next requests before this runs.
    if (this.#callers.length > 0) {
      setImmediate(this.#dispatch);
    } else {
      this.#busy = false;
      this.#onIdle?.();
    }
  };

  async #exchange(callers: Caller[], group: Buffer): Promise<void> {
    try {
      const input = new Unpacker(await this.#send(group));
      for (const caller of callers) this.#answer(caller, input);
    } catch (error) {
      for (const caller of callers) caller.reject(error);
    }
  }

  #answer(caller: Caller, input: Unpacker): void {
    input.end = input.u32() + input.at;
    try {
      const status = input.u8();
      if (status === DONE) caller.resolve(caller.request.unpack(input) as never);
      else if (status === SENT_BACK)
        this.#sendAlone(caller, input.bytes.subarray(input.at, input.end));
      else caller.reject(unpackFailure(input));
    } catch (error) {
      caller.reject(error);
    }
    input.at = input.end;
  }

  #sendAlone(caller: Caller, request: Buffer): void {
    const answered = this.#exchange([caller], request).then(
      () => void this.#alone.delete(answered),
    );
    this.#alone.add(answered);
  }
}
