// Groups a chain's steps into passes. A fused pass keeps its steps, to run them one by one when
// the items turn out not to suit it.

import type { Callback } from '../arguments.ts';
import { operationOf } from '../callbacks/operation.ts';
import { isPure } from '../callbacks/pure.ts';
import type { Repeats } from '../column/kernels.ts';
import type { Step } from '../input/deferred.ts';
import { sortKey } from '../keys/missing.ts';
import { LONGEST_SHORTLIST } from '../sorting/shortlist.ts';
import type { Comparator, Order } from '../types/values.ts';
import { stagesOf, windowOf } from './stages.ts';

/** A sort and its callback-free neighbours, as one search for the part of the order that they keep. */
export interface Selection {
  readonly type: 'selection';
  readonly steps: Step[];
  readonly key?: Callback;
  readonly compare?: Comparator<unknown>;
  descending: boolean;
  /** Whether items that tie come in the reverse of their order in the input. */
  laterFirst: boolean;
  repeats: Repeats;
  start: number;
  end: number;
  /** The end of the order is wanted: it is selected from the opposite order, and then reversed. */
  fromEnd: boolean;
}

export type Pass = Selection | { readonly type: 'step' | 'loop'; readonly steps: Step[] };

/** Each step of a loop nests the next, and the stack has only so much room. */
const MAX_LOOP_STEPS = 32;

/** `streaming` says that the source is an iterator, which must be read no further than needed. */
export function plan(steps: readonly Step[], streaming: boolean): Pass[] {
  const passes: Pass[] = [];
  for (let rest = steps; rest.length > 0; ) {
    const pass: Pass = selection(rest) ??
      loop(rest.slice(0, MAX_LOOP_STEPS), streaming) ?? { type: 'step', steps: [rest[0]] };
    streaming &&= pass.type === 'loop';
    passes.push(pass);
    rest = rest.slice(pass.steps.length);
  }
  return passes;
}

function isNaturalSort(step: Step | undefined): boolean {
  return step?.name === 'sort' && typeof step.args[0] === 'string';
}

/** How a `sort` or a `sortBy` orders its items, unless it has a comparator that must see every call. */
function orderingOf({
  name,
  args,
}: Step): Pick<Selection, 'key' | 'compare' | 'descending'> | undefined {
  if (name !== 'sort' && name !== 'sortBy') return undefined;
  const given = args.at(-1) as Order<unknown>;
  if (typeof given === 'function' && !isPure(given)) return undefined;
  const [key, order] = name === 'sortBy' ? sortKey(args[0] as Callback, given) : [undefined, given];
  return {
    key,
    compare: typeof order === 'function' ? order : undefined,
    descending: order === 'desc',
  };
}

function selection(steps: readonly Step[]): Selection | undefined {
  const isNatural = isNaturalSort(steps[steps[0].name === 'uniq' ? 1 : 0]);
  const ordering = isNatural ? { descending: false } : orderingOf(steps[0]);
  if (ordering === undefined) return undefined;
  const fused: Selection = {
    type: 'selection',
    steps: isNatural ? [] : [steps[0]],
    ...ordering,
    laterFirst: false,
    repeats: 'keep',
    start: 0,
    end: Infinity,
    fromEnd: false,
  };
  for (const step of steps.slice(fused.steps.length)) {
    const suits = isNatural || step.name === 'reverse' || windowOf(step) !== undefined;
    if (fused.fromEnd || !suits || !absorb(fused, step)) break;
    fused.steps.push(step);
  }
  return isNatural || fused.end <= (fused.compare ? LONGEST_SHORTLIST : Number.MAX_VALUE)
    ? fused
    : undefined;
}

function turnRound(fused: Selection): void {
  fused.descending = !fused.descending;
  fused.laterFirst = !fused.laterFirst;
}

function absorb(fused: Selection, step: Step): boolean {
  const window = windowOf(step);
  if (window && window[0] >= 0 && window[1] >= 0) {
    const { start, end } = fused;
    fused.start = start + window[0];
    fused.end = Math.min(start + window[1], end);
    return true;
  }
  if (fused.start > 0 || fused.end < Infinity) return false;
  if (step.name === 'uniq' || step.name === 'dedup') {
    if (fused.repeats !== 'uniq') fused.repeats = step.name;
    return true;
  }
  // Whether `dedup` kept -0 or 0 depends on the direction, which must now stay as it is.
  if (fused.repeats === 'dedup') return false;
  if (isNaturalSort(step)) {
    fused.descending = step.args[0] === 'desc';
  } else if (step.name === 'reverse') {
    turnRound(fused);
  } else if (window?.[1] === Infinity) {
    turnRound(fused);
    fused.end = -window[0];
    fused.fromEnd = true;
  } else {
    return false;
  }
  return true;
}

function exitsEarly(step: Step): boolean {
  return step.name === 'takeWhile' || (windowOf(step)?.[1] ?? Infinity) < Infinity;
}

function callsBack(step: Step): boolean {
  return step.args.some((arg) => typeof arg === 'function' && operationOf(arg) === undefined);
}

function loop(steps: readonly Step[], streaming: boolean): Pass | undefined {
  const unfusable = steps.findIndex((step) => stagesOf(step) === undefined);
  let run = steps.slice(0, unfusable < 0 ? undefined : unfusable);
  if (!streaming) {
    // Kernels beat a loop that reads every item, above all the kernel for `uniq`.
    const exit = run.findLastIndex(exitsEarly);
    const uniq = run.findIndex((step, i) => step.name === 'uniq' && i > exit);
    if (uniq >= 0) run = run.slice(0, uniq);
    const savesWork = run.some((step, i) => i < exit && windowOf(step) === undefined);
    if (!savesWork && !run.some(callsBack)) return undefined;
  }
  return run.length > 0 ? { type: 'loop', steps: run } : undefined;
}
