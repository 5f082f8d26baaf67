// The payloads of a map, by position. Rust orders the keys and reports the position of each change,
// so the payloads never leave JavaScript, and reading them needs no native call.

/** The most payloads in a leaf, and the most children of a branch. */
const LEAF_SIZE = 256;
const FANOUT = 32;
const NO_LEAF: unknown[] = [];

/** A leaf holds payloads. A branch holds nodes, and how many payloads are below each. */
interface Node {
  items: unknown[];
  counts: number[] | undefined;
}

const capacityOf = (node: Node): number => (node.counts ? FANOUT : LEAF_SIZE);

function countOf({ items, counts }: Node): number {
  return counts ? counts.reduce((total, count) => total + count, 0) : items.length;
}

function branchOver(children: Node[]): Node {
  return { items: children, counts: children.map(countOf) };
}

/** Shares out the items of a node between as few nodes as have up to `size` each. */
function divided({ items, counts }: Node, size: number): Node[] {
  const parts = Math.max(1, Math.ceil(items.length / size));
  return Array.from({ length: parts }, (_, part) => {
    const [start, end] = [part, part + 1].map((at) => Math.floor((at * items.length) / parts));
    return { items: items.slice(start, end), counts: counts?.slice(start, end) };
  });
}

/** Splits a child that is too full, or joins one under a quarter full to its neighbour. */
function rebalance(children: Node[], counts: number[], at: number): void {
  const capacity = capacityOf(children[at]);
  const { length } = children[at].items;
  if (length <= capacity && 4 * length >= capacity) return;
  const first = length > capacity ? at : Math.max(0, at - 1);
  const old = children.slice(first, first + (length > capacity ? 1 : 2));
  const [left, right] = old as [Node, Node?];
  const whole = {
    items: left.items.concat(right?.items ?? []),
    counts: left.counts?.concat(right?.counts ?? []),
  };
  const parts = divided(whole, capacity);
  children.splice(first, old.length, ...parts);
  counts.splice(first, old.length, ...parts.map(countOf));
}

/** Inserts `payload` at `index` below `node`, or for a `change` of -1 removes and returns one. */
function edit(node: Node, index: number, change: 1 | -1, payload: unknown): unknown {
  const { items, counts } = node;
  if (counts === undefined) {
    return change > 0 ? items.splice(index, 0, payload) : items.splice(index, 1)[0];
  }
  let at = 0;
  for (const last = counts.length - 1; at < last && index >= counts[at]; at++) index -= counts[at];
  counts[at] += change;
  const removed = edit(items[at] as Node, index, change, payload);
  rebalance(items as Node[], counts, at);
  return removed;
}

/** A list in which any position is reached, filled or emptied in O(log n). Positions must be in range. */
export class Payloads<V> {
  #root: Node = { items: [], counts: undefined };
  /** The leaf that was read last, and its position, so that a walk descends once for each leaf. */
  #leaf: unknown[] = NO_LEAF;
  #leafStart = 0;

  /** Replaces the whole list. */
  fill(payloads: V[]): void {
    this.#leaf = NO_LEAF;
    // Nodes start three quarters full, which leaves room to insert.
    let level = divided({ items: payloads, counts: undefined }, 0.75 * LEAF_SIZE);
    while (level.length > 1) level = divided(branchOver(level), 0.75 * FANOUT);
    this.#root = level[0];
  }

  at(index: number): V {
    return this.#leafOf(index)[index - this.#leafStart] as V;
  }

  set(index: number, payload: V): void {
    this.#leafOf(index)[index - this.#leafStart] = payload;
  }

  slice(start: number, end: number): V[] {
    if (start >= end) return [];
    const first = this.#leafOf(start);
    const offset = start - this.#leafStart;
    if (end - this.#leafStart <= first.length)
      return first.slice(offset, offset + end - start) as V[];
    const payloads = new Array<V>(end - start);
    for (let index = start; index < end; index++) payloads[index - start] = this.at(index);
    return payloads;
  }

  insert(index: number, payload: V): void {
    this.#leaf = NO_LEAF;
    const root = this.#root;
    edit(root, index, 1, payload);
    const capacity = capacityOf(root);
    if (root.items.length > capacity) this.#root = branchOver(divided(root, capacity));
  }

  remove(index: number): V {
    this.#leaf = NO_LEAF;
    const root = this.#root;
    const payload = edit(root, index, -1, undefined);
    if (root.counts?.length === 1) this.#root = root.items[0] as Node;
    return payload as V;
  }

  #leafOf(index: number): unknown[] {
    const offset = index - this.#leafStart;
    return offset >= 0 && offset < this.#leaf.length ? this.#leaf : this.#descend(index);
  }

  #descend(index: number): unknown[] {
    let { items, counts } = this.#root;
    let rest = index;
    while (counts !== undefined) {
      let at = 0;
      while (rest >= counts[at]) rest -= counts[at++];
      ({ items, counts } = items[at] as Node);
    }
    this.#leafStart = index - rest;
    this.#leaf = items;
    return items;
  }
}
