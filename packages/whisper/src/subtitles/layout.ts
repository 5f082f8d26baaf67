// Groups units into cues, and the units of a cue into lines, each by the least total cost.
import { BREAK, breakCost } from './breaks.ts';
import type { Unit } from './units.ts';

/** @internal Times are in seconds. */
export interface Limits {
  maxLineLength: number;
  maxLines: number;
  minDuration: number;
  maxDuration: number;
}

/** No cue stays up across a pause of this many seconds. */
const LONG_PAUSE = 1.2;
/** Bounds the search where times and line lengths do not. */
const MOST_UNITS = 100;
const COST = {
  cue: 3,
  /** For a cue with next to nothing in it. */
  emptiness: 5,
  /** For each second of a pause inside a cue, past what lies between any two words. */
  pause: 14,
  sentenceInside: 5,
  /** More, if the cue also starts or ends in the middle of a sentence. */
  straddling: 10,
  tooBrief: 60,
};

/** @internal The units of each cue. */
export function groupUnits(units: Unit[], limits: Limits): Unit[][] {
  const { maxLineLength, maxLines, minDuration, maxDuration } = limits;
  const breaks = units.map((unit, at) => (units[at + 1] ? breakCost(unit, units[at + 1]) : 0));
  // The least cost of all that starts at each unit, and where its first cue ends.
  const best = new Float64Array(units.length + 1).fill(Infinity, 0, units.length);
  const next = new Uint32Array(units.length);
  for (let first = units.length - 1; first >= 0; first--) {
    const { start } = units[first];
    let [lines, line, columns, inside, sentences] = [1, 0, 0, 0, 0];
    for (let last = first; last < Math.min(units.length, first + MOST_UNITS); last++) {
      const unit = units[last];
      const added = unit.columns + (last > first && unit.spaced ? 1 : 0);
      [line, columns] = [line + added, columns + added];
      if (last > first) {
        if (line > maxLineLength) [lines, line] = [lines + 1, unit.columns];
        const pause = unit.start - units[last - 1].end;
        if (lines > maxLines || unit.end - start > maxDuration || pause >= LONG_PAUSE) break;
        inside += COST.pause * Math.max(0, pause - 0.25);
        if (breaks[last - 1] === BREAK.sentence) sentences++;
      }
      const room = (units[last + 1]?.start ?? unit.end) - start;
      const ragged = Math.max(breaks[last], breaks[first - 1] ?? 0) > BREAK.sentence;
      const cost =
        COST.cue +
        COST.emptiness * Math.max(0, 1 - columns / maxLineLength) ** 2 +
        inside +
        sentences * (COST.sentenceInside + (ragged ? COST.straddling : 0)) +
        (room < minDuration ? COST.tooBrief * (1 - room / minDuration) : 0) +
        breaks[last] +
        best[last + 1];
      if (cost < best[first]) [best[first], next[first]] = [cost, last + 1];
    }
  }
  const groups: Unit[][] = [];
  for (let first = 0; first < units.length; first = next[first]) {
    groups.push(units.slice(first, next[first]));
  }
  return groups;
}

interface Lines {
  count: number;
  cost: number;
  /** The unit that starts the second line. */
  next: number;
}

/** @internal The fewest lines that hold the units, as even in length as good breaks allow. */
export function breakLines(units: Unit[], maxLineLength: number): string[] {
  const best: Lines[] = [];
  best[units.length] = { count: 0, cost: 0, next: 0 };
  for (let first = units.length - 1; first >= 0; first--) {
    for (let last = first, columns = 0; last < units.length; last++) {
      columns += units[last].columns + (last > first && units[last].spaced ? 1 : 0);
      if (last > first && columns > maxLineLength) break;
      const rest = best[last + 1];
      const grammar = rest.count > 0 ? breakCost(units[last], units[last + 1]) : 0;
      // The sum of the squares is least when the lines are equal.
      const cost = rest.cost + grammar + (columns * columns) / 12;
      const { count = Infinity, cost: known = 0 } = best[first] ?? {};
      if (rest.count + 1 < count || (rest.count + 1 === count && cost < known)) {
        best[first] = { count: rest.count + 1, cost, next: last + 1 };
      }
    }
  }
  const lines: string[] = [];
  for (let first = 0; first < units.length; first = best[first].next) {
    const line = units.slice(first, best[first].next);
    lines.push(line.map(({ text, spaced }, at) => (at > 0 && spaced ? ` ${text}` : text)).join(''));
  }
  return lines;
}
