import { seeded } from '../../harness/random.ts';

export const VALUES = ['dense integers', '53-bit integers', 'doubles'] as const;
export const SHAPES = ['random', 'sorted', 'few distinct'] as const;
export type Values = (typeof VALUES)[number];
export type Shape = (typeof SHAPES)[number];
export type Typed = Int32Array | BigInt64Array | Float64Array;

/** The same numbers in both containers. */
export interface Input {
  array: number[];
  typed: Typed;
}

const FEW = 100;

export function makeInput(values: Values, shape: Shape, length: number): Input {
  const random = seeded(length);
  const draw = {
    'dense integers': () => 1 + Math.floor(random() * length),
    '53-bit integers': () => random() * 2 ** 53,
    doubles: random,
  }[values];
  const few = Array.from({ length: FEW }, draw);
  const numbers = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    numbers[i] = shape === 'few distinct' ? few[Math.floor(random() * FEW)] : draw();
  }
  if (shape === 'sorted') numbers.sort();

  if (values === 'dense integers') {
    const typed = new Int32Array(numbers);
    return { typed, array: integerArray(typed) };
  }
  const array = doubleArray(numbers);
  if (values === 'doubles') return { typed: numbers, array };
  const typed = new BigInt64Array(length);
  for (let i = 0; i < length; i++) typed[i] = BigInt(numbers[i]);
  return { typed, array };
}

// One loop for each type: V8 remembers what a loop's arrays came to hold, and would store the
// integers as doubles.
export function integerArray(numbers: Int32Array): number[] {
  const array: number[] = [];
  for (let i = 0; i < numbers.length; i++) array.push(numbers[i]);
  return array;
}

export function doubleArray(numbers: Float64Array): number[] {
  const array: number[] = [];
  for (let i = 0; i < numbers.length; i++) array.push(numbers[i]);
  return array;
}
