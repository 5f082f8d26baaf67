import * as nif from '@nif/fenum';
import polars from 'nodejs-polars';
import { seeded } from '../../harness/random.ts';
import type { Bench } from '../../harness/types.ts';
import {
  byDateThroughTypedArray,
  compareText,
  inOrderOf,
  type Person,
  scoresByCountry,
  tenFirstNames,
  tenLowestScores,
  timesOf,
} from './by-hand.ts';
import { ONCE, race, type Share } from './race.ts';
import { compare } from './targets.ts';
import type { Entry } from './works.ts';

const SORTING = 'Sorting records and strings';
const SELECTING = 'The first ten of a sort';
const SUMMARISING = 'Summaries';
const SHARE: Share = { ms: 700, least: 2, most: 21 };
const WITHIN_HALF = 1 / 1.5;

function makePeople(length: number): Person[] {
  const random = seeded(length);
  const letters = Buffer.alloc(12);
  const word = (size: number): string => {
    for (let at = 0; at < size; at++) letters[at] = 97 + random() * 26;
    return letters.toString('latin1', 0, size);
  };
  const countries = Array.from({ length: 50 }, () => word(2));
  return Array.from({ length }, () => {
    const score = random() * 1000;
    return {
      name: word(12),
      country: countries[Math.floor(random() * countries.length)],
      joined: new Date(1.7e12 + Math.floor(random() * 1e11)),
      score,
      rating: random() < 0.1 ? null : score,
    };
  });
}

function polarsOrder(people: Person[], keys: string[] | Float64Array): Person[] {
  return inOrderOf(
    people,
    polars
      .Series('', keys as Float64Array)
      .argSort()
      .toTypedArray(),
  );
}

function sortedMedian(sorted: Float64Array): number {
  const [low, high] = [(sorted.length - 1) >> 1, sorted.length >> 1].map((at) => sorted[at]);
  return low + (high - low) / 2;
}

export function runRecords(bench: Bench): void {
  if (![SORTING, SELECTING, SUMMARISING].some(bench.wants)) return;
  const people = makePeople(bench.quick ? 5000 : 1_000_000);
  const names = people.map((person) => person.name);
  const scores = Float64Array.from(people, (person) => person.score);
  const share = bench.quick ? ONCE : SHARE;
  const row = (
    group: string,
    name: string,
    ours: () => unknown,
    peers: Entry[],
    headline?: string,
  ): void => {
    if (!bench.wants(group)) return;
    bench.record({
      ...compare(group, name, [{ name: 'nif', run: ours }, ...peers], share),
      headline,
    });
  };

  row(SORTING, 'strings', () => nif.sort(names), [
    { name: 'toSorted', target: 4, run: () => names.toSorted() },
    { name: 'nodejs-polars', target: 1, run: () => polars.Series('', names).sort().toArray() },
  ]);
  row(
    SORTING,
    'records by a string',
    () => nif.sortBy(people, (person) => person.name),
    [
      {
        name: 'toSorted',
        target: 4,
        run: () => people.toSorted((a, b) => compareText(a.name, b.name)),
      },
      {
        name: 'nodejs-polars',
        target: 1,
        run: () =>
          polarsOrder(
            people,
            people.map((person) => person.name),
          ),
      },
    ],
    'Sorting 1M records by name',
  );
  row(
    SORTING,
    'records by a Date',
    () => nif.sortBy(people, (person) => person.joined),
    [
      {
        name: 'toSorted',
        target: 10,
        run: () => people.toSorted((a, b) => a.joined.getTime() - b.joined.getTime()),
      },
      { name: 'nodejs-polars', run: () => polarsOrder(people, timesOf(people)) },
      { name: 'a typed array of packed keys', run: () => byDateThroughTypedArray(people) },
    ],
    'Sorting 1M records by date',
  );
  row(
    SORTING,
    'records by two keys',
    () => nif.sortBy(people, (person) => [person.country, nif.desc(person.name)]),
    [
      {
        name: 'toSorted',
        target: 4,
        run: () =>
          people.toSorted(
            (a, b) => compareText(a.country, b.country) || compareText(b.name, a.name),
          ),
      },
    ],
  );
  if (bench.wants(SORTING)) timeMissingKeys(bench, people, share);

  row(
    SELECTING,
    'records by a number',
    () =>
      nif
        .chain(people)
        .sortBy((person) => person.score)
        .take(10)
        .run(),
    [{ name: 'hand-written loop', target: WITHIN_HALF, run: () => tenLowestScores(people) }],
  );
  row(SELECTING, 'strings', () => nif.chain(names).sort().take(10).run(), [
    { name: 'hand-written loop', target: WITHIN_HALF, run: () => tenFirstNames(names) },
  ]);

  row(SUMMARISING, 'median of a Float64Array', () => nif.median(scores), [
    { name: 'nodejs-polars', run: () => polars.Series('', scores).median() },
    { name: "nif's sort", baseline: true, target: 4, run: () => sortedMedian(nif.sort(scores)) },
  ]);
  row(
    SUMMARISING,
    'a total for each of 50 keys',
    () =>
      nif.reduceBy(
        people,
        (person) => person.country,
        (total, person) => total + person.score,
        0,
      ),
    [{ name: 'hand-written loop', run: () => scoresByCountry(people) }],
  );
}

/** The two sorts have different answers, so each is checked for its own order. */
function timeMissingKeys(bench: Bench, people: Person[], share: Share): void {
  const keys = [(person: Person) => person.rating, (person: Person) => person.score];
  const runners = keys.map((key) => ({ name: 'nif', run: () => nif.sortBy(people, key) }));
  const [some, none] = race(runners, share, (answer, index) => {
    const sorted = (answer as Person[]).map((person) => keys[index](person) ?? Infinity);
    if (
      new Set(answer as Person[]).size !== people.length ||
      sorted.some((key, at) => key < sorted[at - 1])
    ) {
      throw new Error(`${SORTING}: a sort by a number is wrong`);
    }
  });
  const cells = [
    { name: 'nif', value: some },
    { name: 'nif, none missing', value: none, baseline: true, target: WITHIN_HALF },
  ];
  bench.record({
    group: SORTING,
    name: 'records by a number, one in ten missing',
    unit: 'ms',
    cells,
  });
}
