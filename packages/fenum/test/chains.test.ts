import { spawnSync } from 'node:child_process';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { callOf, ENDS, STEPS } from './support/calls.ts';
import { fenum } from './support/fenum.ts';
import { KINDS, numbers } from './support/inputs.ts';
import { containerOf } from './support/naive.ts';
import { expectSame, Refusal } from './support/outcome.ts';

const { chain, gt, mul, pure } = fenum;
const upTo = (length) => Array.from({ length }, (_, i) => i);
const only = (functions, names) => functions.filter(([name]) => names.split(' ').includes(name));

const RUN = ['run', [], (xs, like) => like(xs)];

function checkChains(steps, ends, kinds, numRuns) {
  const property = fc.property(
    numbers,
    fc.constantFrom(...kinds),
    fc.array(callOf(...steps), { maxLength: 6, size: 'max' }),
    fc.oneof(callOf(RUN), callOf(...ends)),
    (xs, kind, calls, end) => {
      const input = KINDS[kind](xs);
      let expected = containerOf(input())([...input()]);
      try {
        for (const call of calls) expected = call.expected(expected);
      } catch (error) {
        // A fused chain may never reach the item that a step would refuse.
        fc.pre(!(error instanceof Refusal || error instanceof fenum.NifError));
        throw error;
      }
      const plan = calls.reduce((sofar, { name, args }) => sofar[name](...args), chain(input()));
      expectSame(
        () => plan[end.name](...end.args),
        () => end.expected(expected),
      );
      // The second use also shows that the first changed neither the chain nor its source.
      expectSame(
        () => [...plan],
        () => [...expected],
      );
    },
  );
  fc.assert(property, { seed: numRuns, numRuns });
}

describe('a random chain equals its naive steps', () => {
  const numeric = ['unfrozen array', 'bigints', 'Int32Array', 'Float64Array', 'BigInt64Array'];

  test('of any functions', () => checkChains(STEPS, ENDS, Object.keys(KINDS), 1200));

  test('of steps that fuse with a sort', () => {
    const steps = only(STEPS, 'sort reverse uniq dedup take drop slice').filter(
      ([name, args]) => name !== 'reverse' || args.length === 0,
    );
    const sort = only(STEPS, 'sort')[0];
    const ends = only(ENDS, 'at fetch sum bigSum count minMax member frequencies frequencyColumns');
    checkChains([sort, sort, ...steps], ends, numeric, 1500);
  });

  test('of steps that fuse with a sort of other items', () => {
    const sorts = only(STEPS, 'sort sortBy');
    const steps = only(STEPS, 'reverse uniq dedup take take slice drop');
    checkChains(
      [...sorts, ...steps],
      only(ENDS, 'at'),
      ['strings', 'mixed', 'holes', 'Int32Array'],
      900,
    );
  });

  test('of steps that fuse into a loop', () => {
    const names =
      'map filter reject flatMap take drop takeWhile dropWhile uniq dedup scan takeEvery';
    checkChains(only(STEPS, names), ENDS, [...numeric, 'generator', 'Set'], 1000);
  });
});

describe('callbacks', () => {
  function logging() {
    const log = [];
    const logged = (name, callback) => (x) => {
      log.push(`${name} ${x}`);
      return callback(x);
    };
    return { log, logged };
  }

  test('run stage by stage in the unfused order, whatever surrounds them', () => {
    const steps = only(
      STEPS,
      'map filter sort uniq take takeWhile dropWhile flatMap uniqBy sortBy',
    );
    const calls = fc.tuple(
      fc.array(callOf(...steps), { maxLength: 5, size: 'max' }),
      callOf(...only(ENDS, 'find each count any isEmpty at')),
    );
    const kinds = fc.constantFrom('unfrozen array', 'Int32Array', 'Set');
    const property = fc.property(numbers, kinds, calls, (xs, kind, [middle, end]) => {
      const logOf = (start) => {
        const log = [];
        const spy =
          (f, step) =>
          (...args) => {
            log.push([step, ...args]);
            return f(...args);
          };
        // Alternate callbacks keep their purity, so that fused and unfused stages meet.
        const use = (items, { name, args }, step) =>
          fenum[name](
            items,
            ...args.map((arg) => (typeof arg === 'function' && step % 2 ? spy(arg, step) : arg)),
          );
        try {
          [...middle, end].reduce(use, start);
        } catch (error) {
          fc.pre(!(error instanceof fenum.NifError));
          throw error;
        }
        return log;
      };
      const items = KINDS[kind](xs)();
      const [fused, unfused] = [logOf(chain(items)), logOf(items)];
      expectSame(
        () => fused,
        () => unfused,
      );
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });

  test('see every item even when the result needs none', () => {
    const { log, logged } = logging();
    chain([1, 2]).map(logged('map', String)).filter(logged('filter', Boolean)).take(0).run();
    expect(log).toEqual(['map 1', 'map 2', 'filter 1', 'filter 2']);
  });

  test.each([5, 5000])('that are pure share one loop that stops early, over %i items', (length) => {
    const { log, logged } = logging();
    const plan = chain(upTo(length))
      .map(pure(logged('map', (x) => x * 2)))
      .filter(pure(logged('filter', (x) => x > 0)));
    expect(plan.take(1).run()).toEqual([2]);
    expect(log).toEqual(['map 0', 'filter 0', 'map 1', 'filter 2']);
  });

  test('stay impure elsewhere after one use is wrapped in pure', () => {
    const double = (x) => x * 2;
    pure(double);
    expect(chain([1]).map(double).explain()).toContain('callback stage');
  });

  test('with the same text keep their own captured values', () => {
    const sums = [1, 2].map((n) =>
      chain(upTo(5000))
        .map(pure((x) => x * n))
        .sum(),
    );
    expect(sums).toEqual([12_497_500, 24_995_000]);
  });

  test('may use the package while a chain holds a work buffer', () => {
    const xs = upTo(300).reverse();
    const inner = pure((x) => x + fenum.sort(xs.map((y) => y + 1000))[0]);
    expect(chain(xs).sort().map(inner).run()).toEqual(upTo(300).map((x) => x + 1000));
  });

  test('pass on what they throw, and leave the chain usable', () => {
    const failure = new Error('mine');
    let fails = true;
    const plan = chain(upTo(300))
      .sort()
      .map(
        pure((x) => {
          if (fails) throw failure;
          return x;
        }),
      );
    expect(() => plan.run()).toThrow(failure);
    fails = false;
    expect(plan.run()).toEqual(upTo(300));
  });

  test('work where generated code is forbidden', () => {
    const script = `const { chain, filter, pure } = require('@nif/fenum');
      const xs = Array.from({ length: 50000 }, (_, i) => i);
      console.log(chain(xs).map(pure((x) => x % 2)).sum(), filter(xs, (x) => x < 7).length);`;
    const flags = ['--disallow-code-generation-from-strings', '-e', script];
    const { stdout } = spawnSync(process.execPath, flags, { encoding: 'utf8', env: {} });
    expect(stdout).toBe('25000 7\n');
  });
});

describe('a chain', () => {
  test('is lazy, immutable and reads its source afresh', () => {
    const source = [3, 1];
    const sorted = chain(source).sort();
    const first = sorted.take(1);
    source.push(0);
    expect([first.run(), sorted.run(), sorted.reverse().run()]).toEqual([
      [0],
      [0, 1, 3],
      [3, 1, 0],
    ]);
  });

  test('never hands out its source or a work buffer', () => {
    const typed = Int32Array.from(upTo(300));
    for (const plan of [chain(typed), chain(typed).drop(1), chain(typed).sort('desc').take(9)]) {
      const result = plan.run();
      expect(result.buffer).not.toBe(typed.buffer);
      expect(result.buffer.byteLength).toBe(result.byteLength);
    }
  });

  test('is iterated safely while other calls run', () => {
    const xs = upTo(300);
    const seen = [];
    for (const x of chain(xs).sort('desc')) seen.push(x + fenum.sort(xs)[0]);
    expect(seen).toEqual(xs.toReversed());
  });

  test('prints briefly, without running', () => {
    const plan = chain(new Int32Array(1e6))
      .map(() => expect.unreachable())
      .filter(gt(2))
      .take(5);
    expect(inspect(plan)).toBe(
      'chain(Int32Array(1000000) [0, 0, 0, 0, 0, ...]).map(fn).filter(gt(2)).take(5)',
    );
  });

  test('explains its passes', () => {
    const passes = (plan) => plan.explain().split('\n').slice(1);
    const start = chain([1]);
    expect(passes(start.sort().dedup().take(5))).toEqual([
      "1. select the 5 least distinct: sort('asc').dedup().take(5)",
    ]);
    expect(passes(start.sort().uniq().map(String).map(pure(Number)).map(mul(2)))).toEqual([
      "1. sort distinct ascending: sort('asc').uniq()",
      '2. callback stage: map(String)',
      '3. one loop: map(pure(Number)).map(mul(2))',
    ]);
  });

  test('explains a sort of records as a selection only if it is one', () => {
    const byId = (a, b) => a.id - b.id;
    const start = chain([{ id: 1 }]);
    const first = (plan) => plan.explain().split('\n')[1].split(':')[0];
    expect(
      [
        start.sortBy(String).reverse().take(3),
        start.sortBy(String).drop(3),
        start.sort(pure(byId)).take(3),
        start.sort(pure(byId)).take(5000),
        start.sort(byId).take(3),
      ].map(first),
    ).toEqual([
      '1. select the 3 greatest keys',
      '1. callback stage',
      '1. select the 3 least',
      '1. callback stage',
      '1. callback stage',
    ]);
  });

  test('selects with about one comparison an item', () => {
    let calls = 0;
    const rows = upTo(10_000).map((i) => ({ id: (i * 7919) % 10_000 }));
    const byId = pure((a, b) => ++calls && a.id - b.id);
    expect(chain(rows).sort(byId).take(2).run()).toEqual([{ id: 0 }, { id: 1 }]);
    expect(calls).toBeLessThan(11_000);
  });

  test('counts flattened items, not their sources, towards a take', () => {
    const pairs = chain([
      [1, 2],
      [3, 4],
      [5, 6],
    ]);
    expect(
      pairs
        .take(1)
        .flatMap(pure((pair) => pair))
        .run(),
    ).toEqual([1, 2]);
    expect(
      pairs
        .flatMap(pure((pair) => pair))
        .take(3)
        .run(),
    ).toEqual([1, 2, 3]);
  });

  test('may have thousands of steps', () => {
    let plan = chain(upTo(200));
    for (let i = 0; i < 8000; i++) plan = plan.map(pure((x) => x + 1));
    expect(plan.at(0)).toBe(8000);
  });
});
