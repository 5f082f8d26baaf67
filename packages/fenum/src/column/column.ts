import type { Sink } from '../arguments.ts';
import { Staged, settle } from '../input/deferred.ts';
import { indexed, isIndexed, visit } from '../input/read.ts';
import {
  BIGINT64,
  FLOAT64,
  INT32,
  type Indexed,
  isTyped,
  type Kind,
  kindOf,
  type Typed,
} from '../kinds.ts';
import { copyOf } from '../loops/copies.ts';
import { type Packer, packBigInt64, packFloat64, packInt32 } from '../loops/packing.ts';
import { sampledType, storageOf } from '../loops/storage.ts';
import { borrow, giveBack } from './scratch.ts';
import { unpack } from './unpack.ts';

/** Numbers in flat memory, where kernels can reach them: a user's typed array, or a work buffer. */
export class Column extends Staged {
  items: Typed;
  readonly kind: Kind;
  readonly result: Kind | undefined;
  readonly stream = undefined;
  #scratch: ArrayBuffer | undefined;

  constructor(items: Typed, kind: Kind, result: Kind | undefined, scratch?: ArrayBuffer) {
    super();
    this.items = items;
    this.kind = kind;
    this.result = result;
    this.#scratch = scratch;
  }

  /** A column in a work buffer, with unspecified contents. */
  static blank(kind: Kind, length: number, result: Kind | undefined): Column {
    const scratch = borrow(length * kind.bytes);
    return new Column(new kind.type(scratch, 0, length), kind, result, scratch);
  }

  /** Keeps only part of the items, without a copy. Positions are as for `Array#slice`. */
  narrow(start: number, end: number): this {
    if (start !== 0 || end < this.items.length) this.items = this.items.subarray(start, end);
    return this;
  }

  reverse(): Column {
    if (this.#scratch) {
      this.items.reverse();
      return this;
    }
    const copy = Column.blank(this.kind, this.items.length, this.result);
    copy.items.set(this.items);
    return copy.reverse();
  }

  /** Ends the column's use. One that is dropped without this is only a lost chance of reuse. */
  release(): void {
    if (this.#scratch) giveBack(this.#scratch);
    this.#scratch = undefined;
  }

  feed(sink: Sink): void {
    visit(this.items, sink);
    this.release();
  }

  finish(): Indexed {
    const copy = this.result ? this.result.copyOf(this.items) : unpack(this.items, this.kind);
    this.release();
    return copy;
  }
}

/** A typed array as a column, if it has at least `least` items. A column passes whatever its length. */
export function viewColumn(items: unknown, least: number): Column | undefined {
  if (!isTyped(items)) return items instanceof Column ? items : undefined;
  if (items.length < least) return undefined;
  const kind = kindOf(items);
  return kind.hasKernels ? new Column(items, kind, kind) : undefined;
}

/** Like {@link viewColumn}, and also packs an array that is all numbers or all 64-bit bigints. */
export function toColumn(items: unknown, least: number): Column | undefined {
  if (!Array.isArray(items)) return viewColumn(items, least);
  if (items.length < least) return undefined;
  const type = sampledType(items);
  if (type === 'bigint') return pack(items, BIGINT64, packBigInt64);
  if (type !== 'int32' && type !== 'double') return undefined;
  const integers = type === 'int32' ? pack(items, INT32, packInt32) : undefined;
  return integers ?? pack(items, FLOAT64, packFloat64);
}

/** Many short calls get a packer fully compiled, where one long call would only patch its loop. */
const PACKED_AT_ONCE = 4096;

function pack<T>(items: readonly unknown[], kind: Kind, loop: Packer<T>): Column | undefined {
  const packer = copyOf(loop, storageOf(items));
  const { length } = items;
  const column = Column.blank(kind, length, undefined);
  for (let start = 0; start < length; start += PACKED_AT_ONCE) {
    if (!packer(items, column.items as T, start, Math.min(start + PACKED_AT_ONCE, length))) {
      column.release();
      return undefined;
    }
  }
  return column;
}

/** All the items: the column that a chain leaves them in, or else by index. */
export function whole(items: Iterable<unknown>): Column | Indexed {
  if (isIndexed(items)) return items;
  const data = settle(items);
  return data instanceof Column ? data : indexed(data);
}
