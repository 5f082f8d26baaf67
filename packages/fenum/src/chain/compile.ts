// Writes a fused loop as a function of its own, from the fixed fragments below.
import type { Sink } from '../arguments.ts';
import type { Indexed, Typed } from '../kinds.ts';
import { Generated, textOf } from '../loops/generated.ts';
import { storageOf } from '../loops/storage.ts';
import type { Stage } from './stages.ts';

/**
 * What becomes of the items that come through. They feed `sink`; or they are returned as an array;
 * or the numbers fill `column`, the others feed `sink`, and the count of numbers is returned.
 */
export type Ending = 'sink' | 'array' | 'numbers';

export type Loop = (items: Indexed, stages: Stage[], sink?: Sink, column?: Typed) => unknown;

const loops = new Generated<Loop>();

/** The loop for these callbacks on this type of input, unless the process forbids generated code. */
export function compiledLoop(
  items: Indexed,
  stages: Stage[],
  ending: Ending,
  sink?: Sink,
): Loop | undefined {
  const parts = stages.map(({ kind, operand }) => kind + textOf(operand));
  const key = JSON.stringify([storageOf(items), ending, textOf(sink), parts]);
  return loops.get(key) ?? loops.add(key, source(stages, ending));
}

function source(stages: Stage[], ending: Ending): string {
  const oneForOne = ending === 'array' && stages.every(({ kind }) => kind === 'map');
  const [nested, innermost] =
    ending === 'numbers' ? numbersEnd(stages) : [stages, plainEnd(stages, ending)];
  return `(items, stages, sink, column) => {
    ${stages.map((_, i) => `let f${i} = stages[${i}].operand;`).join(' ')}
    const length = items.length, out = ${oneForOne ? 'new Array(length)' : '[]'};
    let size = 0;
    all: for (let i = 0; i < length; i++) {
      const x0 = items[i];
      ${nested.reduceRight((rest, { kind }, i) => fragment(kind, i, rest), innermost)}
    }
    return ${ending === 'numbers' ? 'size' : 'out'};
  }`;
}

function plainEnd({ length }: Stage[], ending: Ending): string {
  return ending === 'sink'
    ? `if (sink(x${length}) === true) break all;`
    : `out[size++] = x${length};`;
}

/** A last test joins the ending: writing every number and counting some leaves no branch to mispredict. */
function numbersEnd(stages: Stage[]): [nested: Stage[], innermost: string] {
  const { kind } = stages.at(-1) ?? {};
  const endsInTest = kind === 'filter' || kind === 'reject';
  const nested = endsInTest ? stages.slice(0, -1) : stages;
  const x = `x${nested.length}`;
  const passes = endsInTest ? `${kind === 'filter' ? '!!' : '!'}f${nested.length}(${x})` : 'true';
  return [
    nested,
    `const passes = ${passes};
    if (typeof ${x} === 'number') { column[size] = ${x}; size += +passes; } else if (passes) sink(${x});`,
  ];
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
