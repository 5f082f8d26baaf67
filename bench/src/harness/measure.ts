import { median } from './stats.ts';
import type { Comparison, Row } from './types.ts';

/** Times a comparison. Contenders take turns, and a different one opens each round. */
export async function measure<Answer>(
  comparison: Comparison<Answer>,
  quick: boolean,
): Promise<Row> {
  const { group, name, contenders, operations = 1, rate, headline } = comparison;
  const warmups = quick ? 0 : (comparison.warmups ?? 1);
  const rounds = quick ? 1 : (comparison.rounds ?? 5);
  const times = contenders.map((): number[] => []);

  for (let round = 0; round < warmups + rounds; round++) {
    for (let turn = 0; turn < contenders.length; turn++) {
      const index = (round + turn) % contenders.length;
      const contender = contenders[index];
      await contender.before?.();
      const start = performance.now();
      const result = contender.run();
      const answer = result instanceof Promise ? await result : result;
      const elapsed = performance.now() - start;
      if (round >= warmups) times[index].push(elapsed / operations);
      if (round === 0) await comparison.check(answer, contender.name);
      await contender.after?.();
    }
  }

  const cells = contenders.map(({ name, target, baseline }, index) => {
    const ms = median(times[index]);
    return { name, value: rate ? 1000 / ms : ms, target, baseline };
  });
  return { group, name, unit: rate ?? 'ms', better: rate ? 'higher' : 'lower', cells, headline };
}
