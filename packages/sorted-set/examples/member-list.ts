// A chat server's member list. The server keeps everyone in order, and sends each client only the
// operations that keep its visible window up to date.
import { type Collated, collated, SortedMap } from '@nif/sorted-set';

export interface Member {
  id: number;
  roleRank: number;
  name: string;
  status: string;
}

type Key = [roleRank: number, name: Collated, id: number];

const keyOf = ({ roleRank, name, id }: Member): Key => [roleRank, collated(name, 'en'), id];

/** An edit of a client's rows. A move takes the row out at `from`, then puts `member` in at `to`. */
export type Operation =
  | { op: 'insert'; index: number; member: Member }
  | { op: 'move'; from: number; to: number; member: Member }
  | { op: 'remove'; index: number };

/** The positions that a client shows: from `start` up to but not including `end`. */
export interface Window {
  start: number;
  end: number;
}

/** What a presence change did to the whole list. */
export interface Change {
  from?: number;
  to?: number;
}

export class MemberList {
  readonly #sorted = new SortedMap<Key, Member>();
  readonly #keys = new Map<number, Key>();

  /** A member comes online, or changes role, name or status. */
  update(member: Member): Change {
    const [old, key] = [this.#keys.get(member.id), keyOf(member)];
    const move = old && this.#sorted.rekey(old, key, member);
    const change = move ?? { to: this.#sorted.indexSet(key, member) };
    this.#keys.set(member.id, key);
    return change;
  }

  /** A member goes offline. */
  leave(id: number): Change {
    const old = this.#keys.get(id);
    this.#keys.delete(id);
    return { from: old && this.#sorted.indexDelete(old) };
  }

  /** What a client is sent when it opens a window. */
  rows({ start, end }: Window): Member[] {
    return this.#sorted.valuesBetween(start, end);
  }

  /** What a client is sent for the latest change. */
  operations({ from, to }: Change, { start, end }: Window): Operation[] {
    // A change above the window shifts its rows, and one below it concerns it not at all.
    const clamp = (position: number): number => Math.min(Math.max(position, start), end);
    const [out, into] = [clamp(from ?? end), clamp(to ?? end)];
    const isAbove = (position = end): boolean => position < start;
    if (start === end || (isAbove(from) && isAbove(to)) || (out === end && into === end)) return [];

    const size = this.#sorted.size;
    const sizeBefore = size + Number(from !== undefined) - Number(to !== undefined);
    // The row that leaves and the row that enters: the changed one, or the one at the near edge.
    const [leaves, enters] = [Math.min(out, end - 1), Math.min(into, end - 1)];
    const member = this.#sorted.valueAt(enters);
    if (member && from === out && to === into && out < end && into < end) {
      return [{ op: 'move', from: from - start, to: to - start, member }];
    }
    const operations: Operation[] = [];
    if (leaves < sizeBefore) operations.push({ op: 'remove', index: leaves - start });
    if (member) operations.push({ op: 'insert', index: enters - start, member });
    return operations;
  }
}

/** The client's side. */
export function apply(rows: Member[], operation: Operation): void {
  switch (operation.op) {
    case 'insert':
      rows.splice(operation.index, 0, operation.member);
      break;
    case 'move':
      rows.splice(operation.from, 1);
      rows.splice(operation.to, 0, operation.member);
      break;
    case 'remove':
      rows.splice(operation.index, 1);
  }
}
