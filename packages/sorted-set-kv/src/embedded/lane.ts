// Gathers the requests of one turn of the event loop, so that they cross to the addon together.
import { NifError } from '../../../core/src/errors.ts';
import { Packer, Unpacker } from '../packing.ts';
import { DONE, type Request, unpackFailure } from './protocol/fields.ts';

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
    if (!this.#busy) return;
    await new Promise<void>((resolve) => {
      this.#onIdle = resolve;
    });
  }

  readonly #dispatch = async (): Promise<void> => {
    const callers = this.#callers;
    this.#callers = [];
    try {
      const group = this.#group.packed();
      this.#group.reset();
      answer(callers, new Unpacker(await this.#send(group)));
    } catch (error) {
      for (const caller of callers) caller.reject(error);
    }
    // Those just answered get to add their next requests before this runs.
    if (this.#callers.length > 0) {
      setImmediate(this.#dispatch);
    } else {
      this.#busy = false;
      this.#onIdle?.();
    }
  };
}

function answer(callers: Caller[], input: Unpacker): void {
  for (const { request, resolve, reject } of callers) {
    input.end = input.u32() + input.at;
    try {
      if (input.u8() === DONE) resolve(request.unpack(input) as never);
      else reject(unpackFailure(input));
    } catch (error) {
      reject(error);
    }
    input.at = input.end;
  }
}
