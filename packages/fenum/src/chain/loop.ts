import type { Sink } from '../arguments.ts';
import { Column } from '../column/column.ts';
import { Staged, type Step } from '../input/deferred.ts';
import { isIndexed, resultKind, visit } from '../input/read.ts';
import { FLOAT64, type Indexed, type Kind } from '../kinds.ts';
import { compiledLoop, type Ending, type Loop } from './compile.ts';
import { makesItems, type Stage, stagesOf } from './stages.ts';

/** Below this, finding a compiled loop costs more than it saves. */
const LEAST_COMPILED = 128;

/** Fused steps that have not yet run, so that whatever consumes them can join the loop. */
export class PendingLoop extends Staged {
  readonly result: Kind | undefined;
  readonly stream: Iterable<unknown> | undefined;
  readonly #column: Column | undefined;
  readonly #items: Iterable<unknown>;
  readonly #stages: Stage[];

  constructor(input: Column | Iterable<unknown>, steps: readonly Step[]) {
    super();
    this.result = steps.some(makesItems) ? undefined : resultKind(input);
    this.#column = input instanceof Column ? input : undefined;
    this.#stages = steps.flatMap((step) => stagesOf(step) ?? []);
    // A `take` stops the loop after its last item, so one that wants none must not start it.
    const wantsNone = this.#stages.some(({ operand }) => operand === 0);
    this.#items = wantsNone ? [] : input instanceof Column ? input.items : input;
    this.stream = isIndexed(this.#items) ? undefined : pull(this.#items, this.#stages);
  }

  feed(sink: Sink): void {
    this.#run(sink);
  }

  finish(): Indexed {
    const out = this.#run(undefined);
    return this.result ? this.result.copyOf(out) : out;
  }

  override numbers(others: Sink): Column | undefined {
    // The column is made as long as the input, which only `flatMap` can outgrow.
    if (this.result?.isBigInt || this.#stages.some(({ kind }) => kind === 'flatMap'))
      return undefined;
    const items = this.#items as Indexed;
    const loop = this.#compiled('numbers', others);
    if (!loop) return undefined;
    const out = Column.blank(FLOAT64, items.length, this.result);
    const size = loop(items, this.#stages, others, out.items) as number;
    this.#column?.release();
    return out.narrow(0, size);
  }

  #run(sink: Sink | undefined): unknown[] {
    const items = this.#items;
    const loop = this.#compiled(sink ? 'sink' : 'array', sink);
    const out = loop ? (loop(items as Indexed, this.#stages, sink) as unknown[]) : [];
    if (!loop) visit(items, this.#stages.reduceRight(link, sink ?? ((item) => out.push(item))));
    this.#column?.release();
    return out;
  }

  #compiled(ending: Ending, sink: Sink | undefined): Loop | undefined {
    const items = this.#items;
    const worthwhile = isIndexed(items) && items.length >= LEAST_COMPILED;
    return worthwhile ? compiledLoop(items, this.#stages, ending, sink) : undefined;
  }
}

/** The meaning of each stage. `compile.ts` writes out the same. */
function link(next: Sink, stage: Stage): Sink {
  if (stage.kind === 'take') {
    let left = stage.operand;
    return (item) => next(item) === true || --left === 0;
  }
  const { operand } = stage;
  switch (stage.kind) {
    case 'map':
      return (item) => next(operand(item));
    case 'filter':
      return (item) => (operand(item) ? next(item) : false);
    case 'reject':
      return (item) => (operand(item) ? false : next(item));
    case 'takeWhile':
      return (item) => !operand(item) || next(item);
    case 'flatMap':
      return (item) => {
        for (const inner of operand(item) as Iterable<unknown>)
          if (next(inner) === true) return true;
        return false;
      };
  }
}

function* pull(items: Iterable<unknown>, stages: Stage[]): Generator<unknown> {
  const ready: unknown[] = [];
  const sink = stages.reduceRight<Sink>(link, (item) => ready.push(item));
  for (const item of items) {
    const done = sink(item) === true;
    yield* ready.splice(0);
    if (done) return;
  }
}
