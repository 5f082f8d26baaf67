// Writes a fused loop as a function of its own. V8 inlines a callback only where a call has always
// met the same one, so a loop shared by all chains would be several times slower.
//
// The source is made from the fixed fragments below alone. Callbacks arrive as arguments.
import type { Sink } from '../input/deferred.ts';
import type { Indexed } from '../input/kinds.ts';
import type { Stage } from './stages.ts';

/** Feeds `sink`, or without one returns the items that come through. */
export type Loop = (items: Indexed, stages: Stage[], sink?: Sink) => unknown[];

const MAX_LOOPS = 256;

const loops = new Map<string, Loop>();
let serial = 0;
let forbidden = false;

/** The loop for these callbacks on this type of input, unless the process forbids generated code. */
export function compiledLoop(input: string, stages: Stage[], sink?: Sink): Loop | undefined {
  if (forbidden) return undefined;
  // A callback's text stands for it, since one expression makes a new closure on each evaluation.
  // A wrong match would cost only speed.
  const parts = stages.map(({ kind, operand }) => kind + textOf(operand));
  const key = [input, textOf(sink), ...parts].join('\n');
  let loop = loops.get(key);
  if (loop === undefined) {
    try {
      loop = new Function('items', 'stages', 'sink', source(stages, sink !== undefined)) as Loop;
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      forbidden = true;
      return undefined;
    }
    if (loops.size >= MAX_LOOPS) loops.delete(loops.keys().next().value as string);
    loops.set(key, loop);
  }
  return loop;
}

function textOf(value: unknown): string {
  return typeof value === 'function' ? Function.prototype.toString.call(value) : '';
}

function source(stages: Stage[], hasSink: boolean): string {
  const oneForOne = !hasSink && stages.every(({ kind }) => kind === 'map');
  const last = `x${stages.length}`;
  const end = hasSink ? `if (sink(${last}) === true) break all;` : `out[size++] = ${last};`;
  // The serial number keeps V8 from sharing what it learns between loops with the same text.
  return `'use strict'; // ${serial++}
    ${stages.map((_, i) => `let f${i} = stages[${i}].operand;`).join(' ')}
    const length = items.length, out = ${oneForOne ? 'new Array(length)' : '[]'};
    let size = 0;
    all: for (let i = 0; i < length; i++) {
      const x0 = items[i];
      ${stages.reduceRight((rest, { kind }, i) => fragment(kind, i, rest), end)}
    }
    return out;`;
}

function fragment(kind: Stage['kind'], i: number, rest: string): string {
  const [call, next] = [`f${i}(x${i})`, `const x${i + 1}`];
  const pass = `${next} = x${i}; ${rest}`;
  switch (kind) {
    case 'map':
      return `${next} = ${call}; ${rest}`;
    case 'flatMap':
      return `for (${next} of ${call}) { ${rest} }`;
    case 'filter':
      return `if (${call}) { ${pass} }`;
    case 'reject':
      return `if (!${call}) { ${pass} }`;
    case 'takeWhile':
      return `if (!${call}) break all; ${pass}`;
    case 'take':
      return `${pass} if (--f${i} === 0) break all;`;
  }
}
