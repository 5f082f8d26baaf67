// Compiled by `docs.test.ts` and never run. `is<T>()(x)` compiles only if `x` has exactly type `T`.
import * as F from '@nif/fenum';

type Equal<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<T>(): <U>(value: U, ...wrong: Equal<T, U> extends true ? [] : [never]) => void;

type I32 = Int32Array<ArrayBuffer>;
declare const numbers: readonly number[];
declare const words: string[];
declare const mixed: (string | number)[];
declare const ints: Int32Array;
declare const bigs: BigInt64Array;
declare const scores: Map<string, number>;
declare const users: { name: string; age: number }[];

is<number[]>()(F.sort(numbers, 'desc'));
is<I32>()(F.sort(ints));
is<string[]>()(F.uniq('text'));
is<[string, number][]>()(F.sortBy(scores, ([, score]) => score));
is<string[]>()(F.map(ints, (x) => x.toFixed()));
is<string[]>()(F.filter(mixed, (x) => typeof x === 'string'));
is<I32>()(F.filter(ints, F.gt(2)));
is<I32[]>()(F.chunkEvery(ints, 2));
is<[I32, I32]>()(F.splitWith(ints, (x) => x > 0));
is<I32>()(F.concat(ints, ints));
is<(string | number)[]>()(F.concat(ints, words));
is<number[]>()(F.concat([[1], [2]]));
is<string[]>()(F.flatMap(words, (word) => word.split('')));
is<number>()(F.sum(numbers));
is<number>()(F.sum([1, 2]));
is<bigint>()(F.sum(bigs));
is<number>()(F.sumBy(users, (user) => user.age));
is<[min: bigint, max: bigint]>()(F.minMax(bigs));
is<number | null>()(F.min(numbers, undefined, () => null));
is<string | undefined>()(F.at(words, 0));
is<string>()(F.at(words, 0, 'none'));
is<Map<string, number>>()(F.frequencies(words));
is<I32>()(F.frequencyColumns(ints).values);
is<Map<number, typeof users>>()(F.groupBy(users, (user) => user.age));
is<[number, string][]>()(F.zip(numbers, words));
is<[number, string][]>()(F.zip([numbers, words]));
is<Set<number>>()(F.into(numbers, new Set()));
is<Map<string, number>>()(F.into(words, new Map(), (word) => [word, word.length]));
is<number>()(F.reduceWhile(numbers, (total, x) => (x > 2 ? F.halt(total) : total + x), 0));
is<[items: string[], accumulator: number]>()(F.mapReduce(numbers, (n, x) => [`${x}`, n + x], 0));

is<I32>()(F.chain(ints).filter(F.gt(2)).sort().dedup().take(5).run());
is<I32>()(F.take(F.chain(ints), 5).run());
is<bigint>()(F.chain(bigs).uniq().sum());
is<number>()(F.chain(numbers).map(F.mul(2)).sum());
is<string[]>()(
  F.chain(users)
    .filter(F.pure((user) => user.age > 1))
    .map(F.pure((user) => user.name))
    .run(),
);
is<number>()(
  F.chain(numbers)
    .map(F.pure((x) => x * 2))
    .filter(F.pure((x) => x > 1))
    .sum(),
);
is<string[]>()(
  F.chain(mixed)
    .filter(F.pure((x) => typeof x === 'string'))
    .run(),
);
is<number[]>()(
  F.map(
    words,
    F.pure((word) => word.length),
  ),
);
is<number[]>()([...F.chain(ints).reverse()]);

const isText = (x: unknown): x is string => typeof x === 'string';
const isEven = (x: number): x is number => x % 2 === 0;
is<[string[], number[]]>()(F.splitWith(mixed, isText));
is<[string[], number[]]>()(F.chain(mixed).splitWith(isText));
is<[I32, I32]>()(F.splitWith(ints, isEven));
is<number[]>()(F.reject(mixed, isText));
is<number[]>()(F.chain(mixed).reject(isText).run());
is<number[]>()(F.reject(numbers, isEven));
is<string[]>()(F.takeWhile(mixed, isText));
is<string[]>()(F.chain(mixed).takeWhile(isText).run());

is<number>()(F.mean(bigs));
is<number>()(F.chain(users).median(F.optional((user) => user.age)));
is<number>()(F.quantile(numbers, 0.5));
is<[number, number]>()(F.quantile(users, [0.5, 0.9], (user) => user.age));
is<number[]>()(F.chain(ints).quantile(numbers.slice()));
is<typeof users>()(
  F.sortBy(
    users,
    F.optional((user) => [user.age, F.desc(user.name)]),
    'desc',
  ),
);
is<Map<number[], number>>()(
  F.reduceBy(
    users,
    F.byContent((user) => [user.age]),
    (n, user) => n + user.age,
    0,
  ),
);

// @ts-expect-error Strings have no mean.
F.mean(words);
// @ts-expect-error Strings have no sum.
F.sum(words);
// @ts-expect-error Nor in a chain.
F.chain(words).sum();
// @ts-expect-error A comparator returns a number.
F.sort(numbers, (a, b) => a <= b);
// @ts-expect-error A string is not compared with a number.
F.filter(words, F.gt(2));
