import type { Value } from '@nif/sorted-set';
import type { Row } from '../../harness/types.ts';
import { CONTAINERS, type Subject } from './contenders.ts';
import { expectRight, reading, type Scene, warmed } from './scene.ts';
import { rotated, schedule, Timings } from './timing.ts';

const PAGE = 100;

interface Read<Input, Answer> {
  name: string;
  calls: number;
  target?: number;
  input(place: number): Input;
  /** The call to time, if the contender has one. */
  work(subject: Subject): ((input: Input) => Answer) | undefined;
  isRight(answer: Answer, place: number): boolean;
}

function measure<Input, Answer>(scene: Scene, read: Read<Input, Answer>): Row {
  const { kindName, label, hasTargets, sorted, subjects, random, quick } = scene;
  const entrants = [...subjects].flatMap(([name, subject]) => {
    const work = read.work(subject);
    return work ? [{ name, work, timings: new Timings() }] : [];
  });
  for (const [number, round] of schedule(quick).entries()) {
    for (const { name, work, timings } of rotated(entrants, number)) {
      // The peers share their values, so with the same places one would fill the cache for the next.
      const places = Array.from({ length: read.calls }, () =>
        Math.floor(random() * (sorted.length - PAGE)),
      );
      const answers = timings.run(round, warmed(places.map(read.input)), work);
      expectRight(
        places.every((place, at) => read.isRight(answers[at], place)),
        name,
        read.name,
      );
    }
  }
  const cells = entrants.map(({ name, timings }) =>
    timings.cell(name, hasTargets && name === CONTAINERS ? read.target : undefined),
  );
  return { group: reading(kindName), name: `${read.name}, ${label}`, unit: 'ms', cells };
}

export function measureReads(scene: Scene): Row[] {
  const { kind, sorted } = scene;
  const isAt = (value: Value | undefined, place: number): boolean =>
    value !== undefined && kind.compare(value, sorted[place]) === 0;
  const rows = [
    measure(scene, {
      name: 'indexOf',
      calls: 2000,
      input: (place) => sorted[place],
      work: ({ indexOf }) => indexOf,
      isRight: (index, place) => index === place,
    }),
    measure(scene, {
      name: 'at',
      calls: 5000,
      target: 0.5,
      input: (place) => place,
      work: ({ at }) => at,
      isRight: isAt,
    }),
    measure(scene, {
      name: `slice of ${PAGE}`,
      calls: 200,
      target: 0.5,
      input: (place) => place,
      work: ({ slice }) => slice && ((start: number) => slice(start, start + PAGE)),
      isRight: (page, place) =>
        page.length === PAGE && page.every((value, at) => isAt(value, place + at)),
    }),
  ];
  if (!scene.hasTargets) return rows;
  return [
    ...rows,
    measure(scene, {
      name: `slice of ${PAGE} to JSON`,
      calls: 200,
      input: (place) => place,
      work: ({ slice }) => slice && ((start: number) => JSON.stringify(slice(start, start + PAGE))),
      isRight: (json, place) => json === JSON.stringify(sorted.slice(place, place + PAGE)),
    }),
  ];
}
