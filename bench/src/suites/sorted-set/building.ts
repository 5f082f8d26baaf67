import type { Value } from '@nif/sorted-set';
import { median } from '../../harness/stats.ts';
import type { Cell, Row } from '../../harness/types.ts';
import { ARRAY, BUILDERS, CONTAINERS, type Subjects } from './contenders.ts';
import { BUILDING, expectRight, MEMORY, type Scene } from './scene.ts';

function heapAfterCollection(): number {
  if (!globalThis.gc) throw new Error('The memory rows need node --expose-gc');
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** Has every contender build a set of `size` values, which the later rows then use. */
export function build(
  setting: Omit<Scene, 'sorted' | 'subjects'>,
  size: number,
): { scene: Scene; rows: Row[] } {
  const { kind, kindName, label, hasTargets, random } = setting;
  const heap = hasTargets ? heapAfterCollection : () => 0;
  const values = new Array<Value>(size).fill(0);
  let used = heap();
  const growth = (): number => {
    const before = used;
    used = heap();
    return used - before;
  };
  for (let id = 0; id < size; id++) values[id] = kind.make(id, random);
  const valueBytes = growth();

  const subjects: Subjects = new Map();
  const times: Cell[] = [];
  const sizes: Cell[] = [];
  for (const [name, builder] of Object.entries(BUILDERS)) {
    const rounds: number[] = [];
    for (let round = 0; round < (size <= 5000 ? 15 : 1); round++) {
      subjects.get(name)?.close?.();
      const start = performance.now();
      subjects.set(name, builder(values, kind.compare));
      rounds.push(performance.now() - start);
    }
    const isRival = hasTargets && name === CONTAINERS;
    // A set on the heap keeps the values themselves alive, and ours keeps its own copies.
    const bytes = growth() + (subjects.get(name)?.nativeBytes?.() ?? valueBytes);
    times.push({ name, value: median(rounds), target: isRival ? 3 : undefined });
    sizes.push({ name, value: bytes / size, target: isRival ? kind.memoryTarget : undefined });
  }

  const sorted = subjects.get(ARRAY)?.toArray() ?? [];
  for (const [name, subject] of subjects) {
    const held = subject.toArray();
    const agrees = sorted.every(
      (value, at) => value === held[at] || !kind.compare(value, held[at]),
    );
    expectRight(held.length === size && agrees, name, BUILDING);
  }
  const rows = [{ group: BUILDING, name: `${kindName}, ${label}`, unit: 'ms', cells: times }];
  if (hasTargets)
    rows.push({ group: MEMORY, name: `${kindName}, ${label}`, unit: 'B', cells: sizes });
  return { scene: { ...setting, sorted, subjects }, rows };
}
