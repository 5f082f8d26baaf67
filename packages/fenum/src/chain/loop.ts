import { Column } from '../column/column.ts';
import { type Sink, Staged, type Step } from '../input/deferred.ts';
import { type Indexed, isTyped, type Kind, kindOf } from '../input/kinds.ts';
import { isIndexed, resultKind, visit } from '../input/read.ts';
import { compiledLoop } from './compile.ts';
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

  #run(sink: Sink | undefined): unknown[] {
    const items = this.#items;
    const loop =
      isIndexed(items) && items.length >= LEAST_COMPILED
        ? compiledLoop(describe(items), this.#stages, sink)
        : undefined;
    const out = loop ? loop(items as Indexed, this.#stages, sink) : [];
    if (!loop) visit(items, this.#stages.reduceRight(link, sink ?? ((item) => out.push(item))));
    this.#column?.release();
    return out;
  }
}

/** Tells apart inputs that V8 stores differently. */
function describe(items: Indexed): string {
  if (isTyped(items)) return kindOf(items).name;
  const first = (items as unknown[]).at(0);
  return typeof first === 'number' && first !== (first | 0) ? 'double' : typeof first;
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
