import { formatRatio } from '../../harness/figures.ts';
import type { Row } from '../../harness/types.ts';
import { ARRAY, BTREE, CONTAINERS } from './contenders.ts';
import { expectRight, type Scene, SPREAD, updating, warmed } from './scene.ts';
import { rotated, schedule, Timings } from './timing.ts';

const POSITIONS = ['beginning', 'middle', 'end', 'random'] as const;
type Position = (typeof POSITIONS)[number];

const OPERATIONS = ['indexAdd', 'indexRemove'] as const;
type Operation = (typeof OPERATIONS)[number];

const CALLS = 2000;
/** A splice of a large array takes milliseconds. */
const SPLICES = 10;

/** Which values a round removes, in order, and the index that each has when its turn comes. */
function pick(
  { sorted, random }: Scene,
  position: Position,
): { places: number[]; indices: number[] } {
  const size = sorted.length;
  const count = Math.min(CALLS, size / 10);
  const series = (place: (turn: number) => number): number[] =>
    Array.from({ length: count }, (_, turn) => place(turn));
  if (position === 'beginning') return { places: series((turn) => turn), indices: series(() => 0) };
  if (position !== 'random') {
    const places = series((turn) => (position === 'end' ? size : size / 2) - 1 - turn);
    return { places, indices: places };
  }
  const places = [...new Set(series(() => Math.floor(random() * size)))];
  const indices = places.map((place, turn) => {
    let index = place;
    for (let earlier = 0; earlier < turn; earlier++) index -= Number(places[earlier] < place);
    return index;
  });
  return { places, indices };
}

/** Each round, every contender removes the same values, and then every one puts them back. */
function measure(scene: Scene, position: Position): Record<Operation, Row> {
  const { kind, kindName, label, hasTargets, sorted, subjects, quick } = scene;
  const entrants = [...subjects].map(([name, subject]) => {
    const indexAdd = new Timings();
    // Without targets the two operations share a row, and so their times.
    return { name, subject, indexAdd, indexRemove: hasTargets ? new Timings() : indexAdd };
  });
  for (const [number, round] of schedule(quick).entries()) {
    const { places, indices } = pick(scene, position);
    for (const operation of OPERATIONS.toReversed()) {
      for (const entrant of rotated(entrants, number)) {
        const { name, subject } = entrant;
        const count = name === ARRAY && sorted.length > 5000 ? SPLICES : CALLS;
        const inOrder = (all: number[]): number[] =>
          operation === 'indexAdd' ? all.slice(0, count).reverse() : all.slice(0, count);
        const values = warmed(inOrder(places).map((place) => sorted[place]));
        const answers = entrant[operation].run(round, values, subject[operation]);
        const right = inOrder(indices).every(
          (index, at) => answers[at] === (name === BTREE ? 0 : index),
        );
        expectRight(right, name, operation);
      }
    }
  }

  const row = (operation: Operation): Row => {
    const targets: Record<string, number | undefined> = {
      [CONTAINERS]: kind.updateTarget,
      [ARRAY]: operation === 'indexAdd' && position === 'beginning' ? 160 : undefined,
    };
    const cells = entrants.map((each) =>
      each[operation].cell(each.name, hasTargets ? targets[each.name] : undefined),
    );
    return {
      group: updating(kindName),
      name: `${hasTargets ? operation : 'add and remove'}, ${label}, ${position}`,
      unit: 'ms',
      cells,
    };
  };
  return { indexAdd: row('indexAdd'), indexRemove: row('indexRemove') };
}

/** `rows` are in the order of `POSITIONS`. */
function spread(name: string, rows: Row[]): Row {
  const ratio = (times: number[]): number => Math.max(...times) / Math.min(...times);
  const cells = rows[0].cells.map((cell, column) => {
    const times = rows.map((row) => row.cells[column].value);
    const fixed = ratio(times.toSpliced(POSITIONS.indexOf('random'), 1));
    return { name: cell.name, value: ratio(times), note: `${formatRatio(fixed)} without random` };
  });
  return { group: SPREAD, name, unit: 'x', cells, goal: 3 };
}

export function measureUpdates(scene: Scene): Row[] {
  // Thrown away, or the first position would pay for compiling and for collecting after the build.
  if (scene.hasTargets) measure(scene, 'end');
  const measured = POSITIONS.map((position) => measure(scene, position));
  if (!scene.hasTargets) return measured.map((each) => each.indexAdd);
  return OPERATIONS.flatMap((operation) => {
    const rows = measured.map((each) => each[operation]);
    return [...rows, spread(`${operation}, ${scene.kindName}, ${scene.label}`, rows)];
  });
}
