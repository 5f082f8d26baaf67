// Running sums and products. Integers give an exact result or an error; floats round as they would
// in a left-to-right loop.
import { NifError } from '../../core/src/errors.ts';
import { unsupported } from './errors.ts';
import type { Kind } from './kinds.ts';

const { MAX_SAFE_INTEGER } = Number;

/** Past 2^53 a number may already have been rounded, so it counts as a float. */
function isWhole(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) <= 2 ** 53;
}

function overflow(what: string, remedy: string): NifError {
  const message = `${what} is past Number.MAX_SAFE_INTEGER and would be rounded; ${remedy}, or a Float64Array for a rounded result`;
  return new NifError('OVERFLOW', message);
}

function refuse(name: string, item: unknown): NifError {
  return unsupported(name, 'needs all numbers or all bigints', item);
}

export function exactNumber(sum: bigint): number {
  const rounded = Number(sum);
  if (Math.abs(rounded) <= MAX_SAFE_INTEGER) return rounded;
  throw overflow(`the sum ${sum}`, 'use bigSum for the exact bigint');
}

export class Sum {
  /** The left-to-right sum of the numbers. It starts as a float so that V8 updates it in place. */
  private rounded = -0;
  /** With `carried`, the exact sum of the numbers, as long as all are whole. */
  private recent = -0;
  private carried = 0n;
  private whole: boolean;
  private hasNumbers = false;
  private bigints: bigint | undefined;

  constructor(kind?: Kind) {
    this.whole = !kind?.isFloat;
    this.bigints = kind?.isBigInt ? 0n : undefined;
  }

  add(item: unknown): void {
    if (typeof item !== 'number' || this.bigints !== undefined) {
      this.addBigInt(item);
      return;
    }
    this.hasNumbers = true;
    this.rounded += item;
    if (!this.whole) return;
    const next = this.recent + item;
    if (!isWhole(item)) this.whole = false;
    else if (Math.abs(next) <= MAX_SAFE_INTEGER) this.recent = next;
    else this.carry(item);
  }

  private carry(item: number): void {
    this.carried += BigInt(this.recent) + BigInt(item);
    this.recent = 0;
  }

  private addBigInt(item: unknown): void {
    if (typeof item !== 'bigint' || this.hasNumbers) throw refuse('sum', item);
    this.bigints = (this.bigints ?? 0n) + item;
  }

  result(): number | bigint {
    if (this.bigints !== undefined) return this.bigints;
    if (!this.whole) return this.rounded + 0;
    return this.carried === 0n ? this.recent + 0 : exactNumber(this.carried + BigInt(this.recent));
  }
}

export class Product {
  private rounded = 1;
  private whole: boolean;
  private hasZero = false;
  private hasNumbers = false;
  private bigints: bigint[] | undefined;

  constructor(kind?: Kind) {
    this.whole = !kind?.isFloat;
    this.bigints = kind?.isBigInt ? [] : undefined;
  }

  add(item: unknown): void {
    if (typeof item === 'number' && this.bigints === undefined) {
      this.hasNumbers = true;
      this.rounded *= item;
      this.whole &&= isWhole(item);
      this.hasZero ||= item === 0;
    } else if (typeof item === 'bigint' && !this.hasNumbers) {
      this.bigints ??= [];
      this.bigints.push(item);
    } else {
      throw refuse('product', item);
    }
  }

  result(): number | bigint {
    if (this.bigints !== undefined) return bigProduct(this.bigints);
    if (!this.whole) return this.rounded;
    if (this.hasZero) return 0;
    // Without a zero the magnitude only grows, so a safe result was exact all the way.
    if (Math.abs(this.rounded) <= MAX_SAFE_INTEGER) return this.rounded;
    throw overflow('the product', 'use productBy(items, BigInt) for the exact bigint');
  }
}

function bigProduct(factors: bigint[]): bigint {
  if (factors.includes(0n)) return 0n;
  // By halves, since multiplying a growing product by one factor at a time is quadratic.
  const between = (start: number, end: number): bigint => {
    if (end - start <= 1) return factors[start] ?? 1n;
    const middle = (start + end) >>> 1;
    return between(start, middle) * between(middle, end);
  };
  try {
    return between(0, factors.length);
  } catch (cause) {
    throw new NifError('OVERFLOW', 'the product is larger than a bigint can be', { cause });
  }
}
