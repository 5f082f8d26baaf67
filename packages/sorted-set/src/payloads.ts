// The payloads of a map, by position. Rust orders the keys and reports the position of each change,
// so the payloads never leave JavaScript, and reading them needs no native call.

/** The most payloads in a leaf. One more must still have a one-byte slot. */
const LEAF_SIZE = 255;
const FANOUT = 32;
const ALL_SLOTS = new Uint8Array(LEAF_SIZE + 1).map((_, slot) => slot);

type Node = Leaf | Branch;

/**
 * Payloads stay in the slots where they arrive, and a change moves only the bytes that list those
 * slots in order. V8 looks at the memory page of every object that moves in an array, which would
 * cost more than the rest of a change.
 */
class Leaf {
  readonly capacity = LEAF_SIZE;
  size: number;
  readonly slots: unknown[];
  /** The slots that are in use, in order, and then the free ones. */
  readonly order = ALL_SLOTS.slice();

  constructor(payloads: unknown[]) {
    this.size = payloads.length;
    this.slots = payloads;
    // Growing later would move every payload. Only a small map saves the room.
    if (4 * payloads.length >= LEAF_SIZE) payloads.length = ALL_SLOTS.length;
  }

  get load(): number {
    return this.size;
  }

  contents(): unknown[] {
    const payloads = new Array<unknown>(this.size);
    for (let at = 0; at < this.size; at++) payloads[at] = this.slots[this.order[at]];
    return payloads;
  }

  insert(index: number, payload: unknown): void {
    const { order } = this;
    const slot = order[this.size];
    order.copyWithin(index + 1, index, this.size++);
    order[index] = slot;
    this.slots[slot] = payload;
  }

  remove(index: number): unknown {
    const { slots, order } = this;
    const slot = order[index];
    const payload = slots[slot];
    slots[slot] = undefined;
    order.copyWithin(index, index + 1, this.size--);
    order[this.size] = slot;
    return payload;
  }
}

class Branch {
  readonly capacity = FANOUT;
  readonly children: Node[];
  /** How many payloads are below each child. */
  readonly sizes: number[];

  constructor(children: Node[]) {
    this.children = children;
    this.sizes = children.map((child) => child.size);
  }

  get load(): number {
    return this.children.length;
  }

  get size(): number {
    return this.sizes.reduce((total, size) => total + size, 0);
  }

  contents(): unknown[] {
    return this.children;
  }

  insert(index: number, payload: unknown): void {
    const { sizes } = this;
    let at = 0;
    while (index > sizes[at]) index -= sizes[at++];
    sizes[at]++;
    const child = this.children[at];
    child.insert(index, payload);
    if (child.load > child.capacity) this.#shareOut(at, 1);
  }

  remove(index: number): unknown {
    const { sizes } = this;
    let at = 0;
    while (index >= sizes[at]) index -= sizes[at++];
    sizes[at]--;
    const child = this.children[at];
    const payload = child.remove(index);
    if (4 * child.load < child.capacity) this.#shareOut(Math.max(0, at - 1), 2);
    return payload;
  }

  /** Puts the contents of `count` neighbouring children into as few as hold them. */
  #shareOut(first: number, count: number): void {
    const old = this.children.slice(first, first + count);
    const contents = ([] as unknown[]).concat(...old.map((child) => child.contents()));
    const parts = divided(contents, old[0].capacity, old[0] instanceof Leaf);
    this.children.splice(first, count, ...parts);
    this.sizes.splice(first, count, ...parts.map((part) => part.size));
  }
}

/** Shares `contents` evenly between as few leaves, or branches, as have up to `most` each. */
function divided(contents: unknown[], most: number, intoLeaves: boolean): Node[] {
  const parts = Math.max(1, Math.ceil(contents.length / most));
  const edge = (part: number): number => Math.floor((part * contents.length) / parts);
  return Array.from({ length: parts }, (_, part) => {
    const share = contents.slice(edge(part), edge(part + 1));
    return intoLeaves ? new Leaf(share) : new Branch(share as Node[]);
  });
}

const NO_LEAF = new Leaf([]);

/** A list in which any position is reached, filled or emptied in O(log n). Positions must be in range. */
export class Payloads<V> {
  #root: Node = new Leaf([]);
  /** The leaf that was read last and its positions, so that a walk descends once for each leaf. */
  #leaf = NO_LEAF;
  #leafStart = 0;
  #leafEnd = 0;

  /** Replaces the whole list. */
  fill(payloads: V[]): void {
    this.#forgetLeaf();
    // Nodes start three quarters full, which leaves room to insert.
    let level = divided(payloads, 0.75 * LEAF_SIZE, true);
    while (level.length > 1) level = divided(level, 0.75 * FANOUT, false);
    this.#root = level[0];
  }

  at(index: number): V {
    const { slots, order } = this.#leafOf(index);
    return slots[order[index - this.#leafStart]] as V;
  }

  set(index: number, payload: V): void {
    const { slots, order } = this.#leafOf(index);
    slots[order[index - this.#leafStart]] = payload;
  }

  slice(start: number, end: number): V[] {
    const payloads = new Array<V>(Math.max(0, end - start));
    for (let index = start; index < end; ) {
      const { slots, order } = this.#leafOf(index);
      const [offset, stop] = [this.#leafStart, Math.min(end, this.#leafEnd)];
      for (; index < stop; index++) payloads[index - start] = slots[order[index - offset]] as V;
    }
    return payloads;
  }

  insert(index: number, payload: V): void {
    this.#forgetLeaf();
    const root = this.#root;
    root.insert(index, payload);
    if (root.load <= root.capacity) return;
    this.#root = new Branch(divided(root.contents(), root.capacity, root instanceof Leaf));
  }

  remove(index: number): V {
    const root = this.#root;
    const payload = root.remove(index);
    if (root instanceof Branch && root.load === 1) this.#root = root.children[0];
    this.#forgetLeaf();
    return payload as V;
  }

  #forgetLeaf(): void {
    this.#leaf = NO_LEAF;
    this.#leafEnd = 0;
  }

  #leafOf(index: number): Leaf {
    return index >= this.#leafStart && index < this.#leafEnd ? this.#leaf : this.#descend(index);
  }

  #descend(index: number): Leaf {
    let node = this.#root;
    let rest = index;
    while (node instanceof Branch) {
      const { sizes } = node;
      let at = 0;
      while (rest >= sizes[at]) rest -= sizes[at++];
      node = node.children[at];
    }
    this.#leafStart = index - rest;
    this.#leafEnd = this.#leafStart + node.size;
    this.#leaf = node;
    return node;
  }
}
