// Gets values to the addon.
//
// Packing may run the user's code (a getter, a proxy, an iterator), and that code may call this
// package, even on the same set. So a caller sends first, and only then reads its handle and size.
import { invalid } from '../../core/src/validate.ts';
import { packHigh, packLow } from './bounds.ts';
import { keyBytes, releaseKeyArea, setKey, takeKeyArea } from './frame.ts';
import { Packer } from './packer.ts';
import type { RangeOptions } from './types.ts';

const LENGTH_BYTES = 4;
/** How many values of an array are packed before the size of the rest is estimated from them. */
const SAMPLE = 1024;

const framePacker = new Packer(keyBytes());

function privatePacker(): Packer {
  return new Packer(Buffer.allocUnsafe(256));
}

function acquire(): Packer {
  return takeKeyArea() ? framePacker : privatePacker();
}

function release(packer: Packer): void {
  if (packer !== framePacker) return;
  if (framePacker.bytes !== keyBytes()) framePacker.moveTo(keyBytes());
  releaseKeyArea();
}

/** Makes `value` the key of the next native call. */
export function send(value: unknown, name: string): void {
  const packer = acquire();
  try {
    const length = packer.pack(value, 0, name);
    setKey(packer.bytes, length);
  } finally {
    release(packer);
  }
}

/** Makes two values the keys of the next native call. */
export function sendBoth(old: unknown, next: unknown): void {
  const packer = acquire();
  try {
    const split = packer.pack(old, 0, 'old');
    const length = packer.pack(next, split, 'next');
    setKey(packer.bytes, length, split);
  } finally {
    release(packer);
  }
}

/** Makes the two ends of a range the keys of the next native call. */
export function sendRange(options: RangeOptions): void {
  const packer = acquire();
  try {
    const split = packLow(packer, options);
    const length = packHigh(packer, options, split);
    setKey(packer.bytes, length, split);
  } finally {
    release(packer);
  }
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function';
}

/** Many keys in one buffer, as `batch.rs` reads them. */
export class Batch {
  count = 0;
  readonly #packer = privatePacker();
  readonly #name: string;
  #end = 0;

  constructor(values: unknown, name = 'values') {
    if (!isIterable(values)) throw invalid(name, 'an iterable', values);
    this.#name = name;
    if (Array.isArray(values) && values[Symbol.iterator] === Array.prototype.values) {
      this.#pushArray(values);
    } else {
      for (const value of values) this.#push(value);
    }
  }

  get keys(): Buffer {
    return this.#packer.bytes.subarray(0, this.#end);
  }

  #pushArray(values: unknown[]): void {
    for (let index = 0; index < values.length; index++) {
      if (index === SAMPLE) {
        // Growing once spares the copies, and the page faults, of doubling.
        this.#packer.resize(this.#end, Math.ceil((1.25 * this.#end * values.length) / SAMPLE));
      }
      this.#push(values[index]);
    }
  }

  #push(value: unknown): void {
    const start = this.#end + LENGTH_BYTES;
    const end = this.#packer.pack(value, start, this.#name, this.count++);
    this.#packer.view.setUint32(start - LENGTH_BYTES, end - start, true);
    this.#end = end;
  }
}
