import { chain, desc, quantile, reduceBy, sort, sortBy } from '@nif/fenum';

function timed<T>(work: () => T): [result: T, ms: string] {
  const start = performance.now();
  const result = work();
  return [result, `${(performance.now() - start).toFixed(0)} ms`];
}

const COUNTRIES = ['de', 'es', 'fr', 'it'];
const orders = Array.from({ length: 500_000 }, (_, id) => {
  const scrambled = (id * id + 7 * id) % 1_000_003;
  return {
    id,
    country: COUNTRIES[id % 4],
    at: new Date(1.7e12 + 6e4 * scrambled),
    total: scrambled % 997,
  };
});

const [, ours] = timed(() => sortBy(orders, (order) => [order.country, desc(order.at)]));
const [, builtIn] = timed(() =>
  orders.toSorted(
    (a, b) =>
      (a.country < b.country ? -1 : +(a.country > b.country)) || b.at.getTime() - a.at.getTime(),
  ),
);
console.log(`500,000 orders by country, newest first: ${ours} (toSorted: ${builtIn})`);

const largest = chain(orders)
  .sortBy((order) => order.total, 'desc')
  .take(3);
console.log(largest.explain().split('\n')[1], '→ ids', largest.map((order) => order.id).run());
console.log(
  'median and p99 of the totals:',
  quantile(orders, [0.5, 0.99], (order) => order.total),
);
console.log(
  reduceBy(
    orders,
    (order) => order.country,
    (sum, order) => sum + order.total,
    0,
  ),
);

const times = Float64Array.from(orders, (order) => order.at.getTime());
console.log(
  `their times as a Float64Array: ${timed(() => sort(times))[1]} (toSorted: ${timed(() => times.toSorted())[1]})`,
);
