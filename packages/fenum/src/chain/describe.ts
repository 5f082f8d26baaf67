// Chains in words, for `explain` and `console.log`. Nothing here runs a step or pulls an item.

import { show } from '../../../core/src/validate.ts';
import { operationOf } from '../callbacks/operation.ts';
import { isPure, unwrap } from '../callbacks/pure.ts';
import type { Step } from '../input/deferred.ts';
import { Replay } from '../input/replay.ts';
import type { Indexed } from '../kinds.ts';
import type { Pass, Selection } from './plan.ts';

const SHOWN = 5;

export function describeSource(source: Iterable<unknown>): string {
  if (typeof source === 'string') return show(source);
  if (source instanceof Replay) return 'Iterator';
  const name = source.constructor?.name || 'Iterable';
  if (source instanceof Set || source instanceof Map) return `${name}(${source.size})`;
  if (!Array.isArray(source) && !ArrayBuffer.isView(source)) return name;
  const items = source as unknown as Indexed;
  const first = Array.from({ length: Math.min(items.length, SHOWN) }, (_, i) => brief(items.at(i)));
  return `${name}(${items.length}) [${first.join(', ')}${items.length > SHOWN ? ', ...' : ''}]`;
}

function brief(value: unknown): string {
  const text = show(value);
  return text.length > 24 ? `${text.slice(0, 21)}...` : text;
}

function describeArgument(value: unknown): string {
  if (value instanceof Replay) return 'Iterator';
  if (typeof value !== 'function') return brief(value);
  const operation = operationOf(value);
  if (operation) return `${operation.name}(${operation.operands.map(brief).join(', ')})`;
  const name = unwrap(value).name || 'fn';
  return isPure(value) ? `pure(${name})` : name;
}

export function describeStep({ name, args }: Step): string {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  return `${name}(${given.map(describeArgument).join(', ')})`;
}

export function describePass(pass: Pass): string {
  const steps = pass.steps.map(describeStep).join('.');
  if (pass.type === 'selection') return `${describeSelection(pass)}: ${steps}`;
  if (pass.type === 'loop') return `one loop: ${steps}`;
  const callsBack = pass.steps[0].args.some(
    (arg) => typeof arg === 'function' && !operationOf(arg),
  );
  return `${callsBack ? 'callback stage' : 'step'}: ${steps}`;
}

function describeSelection({ key, descending, repeats, end }: Selection): string {
  const distinct = repeats === 'keep' ? '' : ' distinct';
  if (end < Infinity)
    return `select the ${end} ${descending ? 'greatest' : 'least'}${distinct}${key ? ' keys' : ''}`;
  return `sort${distinct} ${descending ? 'descending' : 'ascending'}`;
}
