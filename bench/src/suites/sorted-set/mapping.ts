// A map of 1M members, in a worker thread of its own.
import { parentPort, workerData } from 'node:worker_threads';
import { collated, SortedMap, type Value } from '@nif/sorted-set';
import { SortedSet as Containers } from 'sorted-containers';
import { seeded } from '../../harness/random.ts';
import type { Row } from '../../harness/types.ts';
import { CONTAINERS, NIF } from './contenders.ts';
import { compareStrings, name } from './kinds.ts';
import { expectRight, MAPPING, warmed } from './scene.ts';
import { rotated, schedule, Timings } from './timing.ts';

interface Member {
  rank: number;
  name: string;
  id: number;
}

/** Members in order. Each change returns the position, or for a move both. */
interface List {
  add(member: Member): number;
  remove(member: Member): number | undefined;
  move(old: Member, next: Member): unknown;
  page(start: number): Member[];
  /** Counts the members, without a look inside any. */
  walk(): number;
}

const { quick }: { quick: boolean } = workerData;
const SIZE = quick ? 5000 : 1_000_000;
const CALLS = quick ? 100 : 2000;
const PAGE = 50;
const random = seeded(SIZE);

function ours(members: Member[], locale?: string): List {
  const keyOf = ({ rank, name, id }: Member): Value => [
    rank,
    locale ? collated(name, locale) : name,
    id,
  ];
  const map = SortedMap.from(members.map((member) => [keyOf(member), member] as const));
  return {
    add: (member) => map.indexSet(keyOf(member), member),
    remove: (member) => map.indexDelete(keyOf(member)),
    move: (old, next) => map.rekey(keyOf(old), keyOf(next), next),
    page: (start) => map.valuesBetween(start, start + PAGE),
    walk() {
      let count = 0;
      for (const member of map.values()) if (member !== undefined) count++;
      return count;
    },
  };
}

function theirs(members: Member[], locale?: string): List {
  const compareNames = locale ? new Intl.Collator(locale).compare : compareStrings;
  const set = new Containers(members, {
    comparator: (a, b) => a.rank - b.rank || compareNames(a.name, b.name) || a.id - b.id,
  });
  const add = (member: Member): number => {
    set.add(member);
    return set.indexOf(member);
  };
  const remove = (member: Member): number => {
    const index = set.indexOf(member);
    set.deleteAt(index);
    return index;
  };
  return {
    add,
    remove,
    move: (old, next) => ({ from: remove(old), to: add(next) }),
    page: (start) => set.slice(start, start + PAGE),
    walk() {
      let count = 0;
      for (const member of set) if (member !== undefined) count++;
      return count;
    },
  };
}

let nextId = 0;
const newMember = (): Member => ({
  rank: Math.floor(random() * 8),
  name: name(random),
  id: nextId++,
});

interface Work {
  name: string;
  target?: number;
  inputs: number;
  call(list: List, turn: number): unknown;
}

/** Times the works of one round, which `plan` draws afresh each time, for both lists. */
function measure(size: number, locale: string | undefined, plan: () => Work[]): Row[] {
  const members = Array.from({ length: size }, newMember);
  const lists = [ours, theirs].map((make, index) => ({ index, list: make(members, locale) }));
  const timings = new Map<string, { target?: number; both: Timings[] }>();
  for (const [number, round] of schedule(quick).entries()) {
    for (const { name, target, inputs, call } of plan()) {
      const { both } = timings.get(name) ?? { both: [new Timings(), new Timings()] };
      timings.set(name, { target, both });
      const turns = Array.from({ length: inputs }, (_, turn) => turn);
      const answers = rotated(lists, number).map(({ index, list }) =>
        both[index].run(round, turns, (turn) => call(list, turn)),
      );
      expectRight(JSON.stringify(answers[0]) === JSON.stringify(answers[1]), NIF, name);
    }
  }
  return Array.from(timings, ([name, { target, both }]) => ({
    group: MAPPING,
    name,
    unit: 'ms',
    cells: [both[0].cell(NIF), both[1].cell(CONTAINERS, target)],
  }));
}

function changes(suffix: string, target?: number): Work[] {
  const joining = warmed(Array.from({ length: CALLS }, newMember));
  const moved = joining.map((member) => ({ ...member, rank: (member.rank + 3) % 8 }));
  const common = { target, inputs: CALLS };
  return [
    { ...common, name: `indexSet${suffix}`, call: (list, turn) => list.add(joining[turn]) },
    {
      ...common,
      name: `rekey${suffix}`,
      call: (list, turn) => list.move(joining[turn], moved[turn]),
    },
    { ...common, name: `indexDelete${suffix}`, call: (list, turn) => list.remove(moved[turn]) },
  ];
}

function reads(): Work[] {
  const starts = Array.from({ length: CALLS }, () => Math.floor(random() * (SIZE - PAGE)));
  return [
    {
      name: `${PAGE} payloads by position, 1M`,
      target: 0.5,
      inputs: CALLS,
      call: (list, turn) => list.page(starts[turn]),
    },
    { name: 'a walk over all payloads, 1M', target: 0.5, inputs: 3, call: (list) => list.walk() },
  ];
}

const rows = measure(SIZE, undefined, () => [...changes(', 1M', 3), ...reads()]);
rows[1].headline = 'Moving one of 1M members, with both positions';
parentPort?.postMessage([
  ...rows,
  ...measure(SIZE / 10, 'en', () => changes(' with a collated name, 100k')),
]);
