// The steps that can work an item at a time, put in terms of six kinds of stage.
import type { Callback, Reducer } from '../arguments.ts';
import { isPure, unwrap } from '../callbacks/pure.ts';
import { isUnseen, startsRun } from '../functions/distinct.ts';
import { isNth } from '../functions/filter.ts';
import { flattened, type Numbering, numbered, onEvery } from '../functions/map.ts';
import { accumulating } from '../functions/reduce.ts';
import type { Step } from '../input/deferred.ts';

export type Stage =
  | {
      readonly kind: 'map' | 'flatMap' | 'filter' | 'reject' | 'takeWhile';
      readonly operand: Callback;
    }
  | { readonly kind: 'take'; readonly operand: number };

/** The `start` and `end` for `Array#slice`, if that is all that the step does. */
export function windowOf({ name, args }: Step): [start: number, end: number] | undefined {
  const [first, second] = args as number[];
  if (name === 'slice') return [first, second];
  if (name === 'take') return first < 0 ? [first, Infinity] : [0, first];
  if (name === 'drop') return first < 0 ? [0, first] : [first, Infinity];
  return undefined;
}

const identity: Callback = (item) => item;

/** The stages of a step, or `undefined` if it cannot be fused. They hold state, so serve one run. */
export function stagesOf(step: Step): Stage[] | undefined {
  const window = windowOf(step);
  if (window) return windowStages(...window);
  if (step.args.some((arg) => typeof arg === 'function' && !isPure(arg))) return undefined;
  const args = step.args.map((arg, i) =>
    typeof arg === 'function' && i === 0 ? unwrap(arg) : arg,
  );
  const callback = args[0] as Callback;
  const nth = args[0] as number;
  switch (step.name) {
    case 'map':
    case 'filter':
    case 'reject':
    case 'takeWhile':
      return [{ kind: step.name, operand: callback }];
    case 'flatMap':
      return [
        { kind: 'map', operand: callback },
        { kind: 'flatMap', operand: flattened },
      ];
    case 'dropWhile':
      return [{ kind: 'reject', operand: isLeading(callback) }];
    case 'dedup':
    case 'dedupBy':
      return [{ kind: 'filter', operand: startsRun(callback ?? identity) }];
    case 'uniq':
      return [
        { kind: 'filter', operand: isUnseen(identity) },
        { kind: 'map', operand: withoutNegativeZero },
      ];
    case 'uniqBy':
      return [{ kind: 'filter', operand: isUnseen(callback) }];
    case 'takeEvery':
      return nth === 0 ? windowStages(0, 0) : [{ kind: 'filter', operand: isNth(nth) }];
    case 'dropEvery':
      return [{ kind: 'reject', operand: isNth(nth) }];
    case 'mapEvery':
      return [{ kind: 'map', operand: onEvery(nth, args[1] as Callback) }];
    case 'withIndex':
      return [{ kind: 'map', operand: numbered(args[0] as Numbering) }];
    case 'scan':
      return [{ kind: 'map', operand: accumulating(args[0] as Reducer, args.slice(1)) }];
    default:
      return undefined;
  }
}

/** Whether a step that has stages makes new items, so that a typed array gives an array. */
export function makesItems({ name }: Step): boolean {
  return ['map', 'flatMap', 'mapEvery', 'withIndex', 'scan'].includes(name);
}

function windowStages(start: number, end: number): Stage[] | undefined {
  if (start < 0 || end < 0) return undefined;
  const stages: Stage[] = end === Infinity ? [] : [{ kind: 'take', operand: end }];
  let skipped = 0;
  if (start > 0) stages.push({ kind: 'reject', operand: () => skipped++ < start });
  return stages;
}

function isLeading(test: Callback): Callback {
  let leading: unknown = true;
  return (item) => {
    leading &&= test(item);
    return leading;
  };
}

function withoutNegativeZero(item: unknown): unknown {
  return item === 0 ? 0 : item;
}
