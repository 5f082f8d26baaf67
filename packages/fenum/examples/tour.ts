import { chain, frequencies, gt, minMax, sort, sum, uniq } from '@nif/fenum';

function timed<T>(work: () => T): [result: T, ms: string] {
  const start = performance.now();
  const result = work();
  return [result, `${(performance.now() - start).toFixed(1)} ms`];
}

const numbers = Array.from({ length: 1_000_000 }, (_, i) => (i * i + 7 * i) % 1_000_003);
const typed = Int32Array.from(numbers);

const [sorted, ours] = timed(() => sort(numbers));
const [, builtIn] = timed(() => numbers.toSorted((a, b) => a - b));
console.log(`sort of 1M numbers: ${ours} (toSorted: ${builtIn}), ending in`, sorted.slice(-3));
console.log('uniq keeps', uniq(numbers).length, 'of them');
console.log('as an Int32Array: sum', sum(typed), 'and minMax', minMax(typed));
console.log('frequencies:', frequencies('banana'));

const smallest = chain(typed).filter(gt(100)).sort().dedup().take(5);
console.log(smallest.explain());
console.log(smallest.run());
