// Inputs of every kind, with lengths on both sides of each threshold and a shape for each kernel.
import fc from 'fast-check';

export function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return ((Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) + 0.37) / 2 ** 32;
  };
}

const pick = (random, choices) => choices[Math.floor(random() * choices.length)];
const AWKWARD = [NaN, 0, -0, Infinity, -Infinity, 2 ** 31, -(2 ** 31), 2 ** 53, 5e-324, 1, 0.1];

export const NUMBERS = {
  few: (random) => Math.floor(random() * 7) - 2,
  dense: (random) => Math.floor(random() * 900) - 100,
  int32: (random) => (random() * 2 ** 32) | 0,
  int53: (random) => Math.floor((random() - 0.5) * 2 ** 54),
  doubles: (random) => (random() - 0.3) * 100,
  awkward: (random) => pick(random, AWKWARD),
  zeros: (random) => pick(random, [0, -0, 1, -1]),
  // Packing starts on integers, and must start again when it meets the odd one.
  nearlyIntegers: (random) => (random() < 0.01 ? pick(random, AWKWARD) : Math.floor(random() * 50)),
};

const toBigInt = (x) => (Number.isFinite(x) ? BigInt(Math.trunc(x)) * 1025n : -1n);
const SHARED = [[1], [1, 2], [0, 'a'], new Date(5), new Date(0), true, false, null, undefined];
const toMixed = (x, i) => [x, `${x}`, toBigInt(x), SHARED[i % SHARED.length]][i % 4];

export const TYPED = [
  ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array],
  ...[Float32Array, Float64Array, BigInt64Array, BigUint64Array],
];

/** A view into the middle of a larger buffer, whose other elements must never be seen. */
function view(type, numbers) {
  const padded = [99, ...numbers, 99];
  return type.from(type.name.startsWith('Big') ? padded.map(toBigInt) : padded).subarray(1, -1);
}

function withHoles(numbers) {
  const holey = numbers.slice();
  for (let i = 3; i < holey.length; i += 50) delete holey[i];
  return holey;
}

const reusable = (make) => (numbers) => {
  const items = make(numbers);
  return () => items;
};

/** Each takes numbers, and returns a function that gives the input for one call. */
export const KINDS = {
  array: reusable((numbers) => Object.freeze(numbers)),
  'unfrozen array': reusable((numbers) => numbers),
  bigints: reusable((numbers) => numbers.map(toBigInt)),
  strings: reusable((numbers) => numbers.map(String)),
  mixed: reusable((numbers) => numbers.map(toMixed)),
  holes: reusable(withHoles),
  ...Object.fromEntries(TYPED.map((type) => [type.name, reusable((xs) => view(type, xs))])),
  Buffer: reusable((numbers) => Buffer.from(numbers)),
  Set: reusable((numbers) => new Set(numbers)),
  Map: (numbers) => {
    const map = new Map(numbers.entries());
    return () => map.values();
  },
  string: reusable((numbers) => numbers.map((x) => 'abc😀'.slice(x & 3)).join('')),
  generator: (numbers) =>
    function* () {
      yield* numbers;
    },
};

export const numbers = fc
  .record({
    length: fc.oneof(fc.nat(6), fc.nat(70), fc.integer({ min: 250, max: 400 })),
    shape: fc.constantFrom(...Object.keys(NUMBERS)),
    order: fc.constantFrom('random', 'random', 'ascending', 'descending'),
    seed: fc.nat(),
  })
  .map(makeNumbers);

export function makeNumbers({ length, shape, order, seed }) {
  const random = seeded(seed);
  const drawn = Float64Array.from({ length }, () => NUMBERS[shape](random));
  if (order !== 'random') drawn.sort();
  return [...(order === 'descending' ? drawn.reverse() : drawn)];
}
