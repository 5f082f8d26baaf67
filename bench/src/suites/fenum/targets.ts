import { attainment } from '../../harness/figures.ts';
import type { Bench, Row } from '../../harness/types.ts';
import { sameAnswer } from './answers.ts';
import { makeInput, SHAPES, VALUES } from './inputs.ts';
import { freshModule, ONCE, race, type Share } from './race.ts';
import type { Entry, Work } from './works.ts';

const SHARE: Share = { ms: 120, least: 1, most: 21 };

/** Times the entries, whose answers must all be the same. */
export function compare(group: string, name: string, entries: Entry[], share: Share): Row {
  let ours: unknown;
  const times = race(entries, share, (answer, index) => {
    if (index === 0) ours = answer;
    else if (!sameAnswer(ours, answer)) {
      throw new Error(`${group}, ${name}: nif and ${entries[index].name} disagree`);
    }
  });
  const cells = entries.map(({ name, target, baseline }, index) => ({
    name,
    target,
    baseline,
    value: times[index],
  }));
  return { group, name, unit: 'ms', cells };
}

function margin(row: Row): number {
  return Math.min(...row.cells.map((cell) => attainment(row, cell) ?? Infinity));
}

/** Of the rows with one name, keeps the one nearest to missing a target. */
export function keepWorst(rows: Map<string, Row>, row: Row): void {
  const key = `${row.group}: ${row.name}`;
  const kept = rows.get(key);
  if (!kept || margin(row) < margin(kept)) rows.set(key, row);
}

export async function runTargets(bench: Bench): Promise<void> {
  const rows: Map<string, Row>[] = [];
  for (const values of VALUES) {
    const { WORKS } = await freshModule<{ WORKS: Work[] }>('works.js', values);
    if (!WORKS.some((work) => bench.wants(work.group))) return;
    for (const shape of SHAPES) {
      const input = makeInput(values, shape, bench.quick ? 5000 : 1_000_000);
      for (const [index, work] of WORKS.entries()) {
        rows[index] ??= new Map();
        if (!bench.wants(work.group)) continue;
        const { rowPer } = work;
        const subject = rowPer ? { shape, values }[rowPer] : `${values}, ${shape}`;
        const name = work.name ? `${work.name}: ${subject}` : subject;
        const row = compare(
          work.group,
          name,
          work.entries(input, values),
          bench.quick ? ONCE : SHARE,
        );
        if (rowPer) row.cells[0].note = rowPer === 'shape' ? values : shape;
        keepWorst(rows[index], row);
      }
    }
  }
  for (const ofWork of rows) for (const row of ofWork.values()) bench.record(row);
}
