import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { collated, desc, SortedMap, SortedSet } from '@nif/sorted-set';

type Member = [roleRank: number, name: string, id: number];

const SYLLABLES = ['an', 'bo', 'cy', 'da', 'el', 'fi', 'go', 'hu', 'ka', 'lu', 'mi', 'ra', 'zo'];
const nameOf = (id: number): string =>
  [1, 13, 169, 2197].map((unit) => SYLLABLES[Math.floor(id / unit) % 13]).join('');
const member = (id: number): Member => [id % 1000 === 0 ? 0 : 1, nameOf(id), id];
const count = (number: number | undefined): string => `${number?.toLocaleString('en-US')}`;

const everyone = Array.from({ length: 1_000_000 }, (_, id) => member(id));
let start = performance.now();
const members = SortedSet.from(everyone);
console.log(`Sorted ${count(members.size)} members in ${Math.round(performance.now() - start)} ms`);

const mira: Member = [1, 'mira', 1_000_000];
const index = members.indexAdd(mira) ?? 0;
console.log(`mira joins at ${count(index)}:`, JSON.stringify(members.slice(index - 1, index + 2)));
const { from, to } = members.replace(mira, [0, 'mira', 1_000_000]);
console.log(`mira is promoted, and moves from ${count(from)} to ${count(to)}`);

const visitors = Array.from({ length: 100_000 }, (_, id) => member(2_000_000 + id));
start = performance.now();
for (const visitor of visitors) members.indexAdd(visitor);
for (const visitor of visitors) members.indexRemove(visitor);
const each = (1000 * (performance.now() - start)) / (2 * visitors.length);
console.log(
  `${count(2 * visitors.length)} joins and leaves, each with its index: ${each.toFixed(2)} µs each`,
);

const worker = new Worker(
  `import(${JSON.stringify(import.meta.resolve('@nif/sorted-set'))}).then(({ SortedSet }) =>
     SortedSet.attach(require('node:worker_threads').workerData).add([0, 'a worker', 0]));`,
  { eval: true, workerData: members.share() },
);
await once(worker, 'exit');
console.log('Another thread adds to the same set:', JSON.stringify(members.first()));
members.close();

const scores = Object.entries({ Zoë: 90, Bo: 70, Ángel: 90 });
const board = SortedMap.from(
  scores.map(([name, score]) => [[desc(score), collated(name, 'es')], `${name} ${score}`]),
);
console.log('A map by score, then by Spanish name:', board.valuesBetween(0, 3));
