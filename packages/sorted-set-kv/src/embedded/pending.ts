import type { Call } from '../backend.ts';

/** Stands for every name. No real one has a lone surrogate. */
const ALL = '\ud800';

/** The names that writes may be changing: those of the group being gathered, and of the last one sent. */
export class PendingNames {
  #gathering = new Set<string>();
  #sent = new Set<string>();
  /** Most writes have the name of the one before, and comparing is quicker than adding. */
  #last: string | undefined;

  add(call: Call): void {
    if (call.op === 'move') this.#gathering.add(call.target);
    if (call.name === this.#last) return;
    this.#last = call.name;
    this.#gathering.add(call.name);
  }

  addAll(): void {
    this.#gathering.add(ALL);
  }

  sent(): void {
    this.#sent = this.#gathering;
    this.#gathering = new Set();
    this.#last = undefined;
  }

  has(name: string): boolean {
    const has = (names: Set<string>): boolean => names.has(name) || names.has(ALL);
    return has(this.#gathering) || has(this.#sent);
  }
}
