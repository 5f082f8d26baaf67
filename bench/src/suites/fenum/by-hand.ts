// The quickest plain JavaScript that we know for each job on records.

export interface Person {
  name: string;
  country: string;
  joined: Date;
  score: number;
  /** The score, or for one person in ten `null`. */
  rating: number | null;
}

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export function inOrderOf(people: Person[], positions: ArrayLike<number>, stride = 1): Person[] {
  const sorted = new Array<Person>(people.length);
  for (let i = 0; i < sorted.length; i++) sorted[i] = people[positions[i * stride] % 2 ** 20];
  return sorted;
}

export function timesOf(people: Person[]): Float64Array {
  const times = new Float64Array(people.length);
  for (let i = 0; i < times.length; i++) times[i] = people[i].joined.getTime();
  return times;
}

/** Puts each time above its position in a 64-bit integer, so that the sort needs no comparator. */
export function byDateThroughTypedArray(people: Person[]): Person[] {
  const times = timesOf(people);
  const halves = new Uint32Array(2 * times.length);
  for (let i = 0; i < times.length; i++) {
    halves[2 * i] = (times[i] << 20) | i;
    halves[2 * i + 1] = times[i] / 2 ** 12;
  }
  new BigUint64Array(halves.buffer).sort();
  return inOrderOf(people, halves, 2);
}

export function tenLowestScores(people: Person[]): Person[] {
  const best: Person[] = [];
  let worst = Infinity;
  for (let i = 0; i < people.length; i++) {
    const { score } = people[i];
    if (score >= worst) continue;
    let at = Math.min(best.length, 9);
    for (; at > 0 && best[at - 1].score > score; at--) best[at] = best[at - 1];
    best[at] = people[i];
    if (best.length === 10) worst = best[9].score;
  }
  return best;
}

export function tenFirstNames(names: string[]): string[] {
  const best = names.slice(0, 10).sort();
  let worst = best[9];
  for (let i = 10; i < names.length; i++) {
    if (names[i] >= worst) continue;
    let at = 9;
    for (; at > 0 && best[at - 1] > names[i]; at--) best[at] = best[at - 1];
    best[at] = names[i];
    worst = best[9];
  }
  return best;
}

export function scoresByCountry(people: Person[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (let i = 0; i < people.length; i++) {
    const { country, score } = people[i];
    totals.set(country, (totals.get(country) ?? 0) + score);
  }
  return totals;
}
