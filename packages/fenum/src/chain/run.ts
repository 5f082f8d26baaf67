// Runs a plan. Between kernels the items stay in one column, and are neither packed nor unpacked.
import { operationOf } from '../callbacks/operation.ts';
import { Column, toColumn, viewColumn } from '../column/column.ts';
import { dedupColumn, filterColumn, mapColumn, sortColumn, uniqColumn } from '../column/kernels.ts';
import { LEAST } from '../column/thresholds.ts';
import { Staged, type Step } from '../input/deferred.ts';
import { copyRange, indexed } from '../input/read.ts';
import type { Typed } from '../kinds.ts';
import { candidatesForDistinct, sortedItems } from '../sorting/items.ts';
import { PendingLoop } from './loop.ts';
import type { Pass, Selection } from './plan.ts';
import { windowOf } from './stages.ts';

type Data = Staged | Iterable<unknown>;

export function runPasses(source: Iterable<unknown>, passes: readonly Pass[]): Data {
  let data: Data = source;
  for (const pass of passes) {
    const input: Column | Iterable<unknown> = data instanceof Column ? data : plain(data);
    if (pass.type === 'selection') data = select(input, pass);
    else if (pass.type === 'loop') data = new PendingLoop(input, pass.steps);
    else data = runKernel(input, pass.steps[0]) ?? apply(input, pass.steps[0]);
  }
  return data;
}

/** The items as a user would hold them. An iterator stays one, as it may be endless. */
export function plain(data: Data): Iterable<unknown> {
  return data instanceof Staged ? (data.stream ?? data.finish()) : data;
}

function apply(data: Data, step: Step): Iterable<unknown> {
  return Reflect.apply(step.apply, undefined, [plain(data), ...step.args]);
}

function select(input: Column | Iterable<unknown>, pass: Selection): Data {
  const { key, compare, descending, laterFirst, repeats, start, end, fromEnd, steps } = pass;
  const data = input instanceof Column ? input : indexed(input);
  const column = key || compare ? undefined : toColumn(data, LEAST.sort);
  if (column) {
    const selected = sortColumn(column, descending, repeats, end);
    return fromEnd ? selected.reverse() : selected.narrow(start, Infinity);
  }
  const items = indexed(data);
  if (end === Infinity) return steps.reduce<Data>(apply, items);
  if (repeats !== 'keep')
    return steps.reduce<Data>(apply, candidatesForDistinct(items, descending, end));
  const selected = sortedItems(items, { key, compare, descending, laterFirst, limit: end });
  if (fromEnd) return (selected as unknown[] | Typed).reverse();
  return start === 0
    ? selected
    : copyRange(selected, Math.min(start, selected.length), selected.length);
}

function runKernel(input: Column | Iterable<unknown>, step: Step): Column | undefined {
  const window = windowOf(step);
  if (window) return viewColumn(input, 0)?.narrow(...window);
  const { name, args } = step;
  if (name === 'reverse') return input instanceof Column ? input.reverse() : undefined;
  const kernel = kernelFor(name, args[0]);
  const column = kernel && toColumn(input, name === 'uniq' ? LEAST.uniq : LEAST.elementwise);
  const output = column && kernel(column);
  if (!output && column !== input) column?.release();
  return output;
}

function kernelFor(
  name: string,
  callback: unknown,
): ((column: Column) => Column | undefined) | undefined {
  if (name === 'uniq') return uniqColumn;
  if (name === 'dedup') return dedupColumn;
  if (operationOf(callback) === undefined) return undefined;
  if (name === 'map') return (column) => mapColumn(column, callback);
  if (name !== 'filter' && name !== 'reject') return undefined;
  return (column) => filterColumn(column, callback, name === 'filter');
}
