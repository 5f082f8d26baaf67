// Turns the options of a range into two keys: the range runs from the first up to but not including
// the second. They need not be the key of any value.
import { AFTER_ITEMS, AFTER_VALUES, type Packer } from './packer.ts';
import type { Prefix, RangeOptions } from './types.ts';

export function hasBounds({ gt, gte, lt, lte, prefix }: RangeOptions): boolean {
  return (
    gt !== undefined ||
    gte !== undefined ||
    lt !== undefined ||
    lte !== undefined ||
    prefix !== undefined
  );
}

/** Writes the first key at the start of the buffer, and returns its end. */
export function packLow(packer: Packer, { gt, gte = -Infinity, prefix }: RangeOptions): number {
  const end = gt === undefined ? packer.pack(gte, 0, 'gte') : packAfter(packer, gt, 0, 'gt');
  if (prefix === undefined) return end;
  return keepOne(packer, 0, end, packPrefix(packer, prefix, end), 1);
}

/** Writes the second key at `at`, and returns its end. */
export function packHigh(packer: Packer, { lt, lte, prefix }: RangeOptions, at: number): number {
  let end: number;
  if (lt !== undefined) end = packer.pack(lt, at, 'lt');
  else if (lte !== undefined) end = packAfter(packer, lte, at, 'lte');
  else end = packer.byte(AFTER_VALUES, at);
  if (prefix === undefined) return end;
  return keepOne(packer, at, end, packAfterPrefix(packer, prefix, end), -1);
}

/** Writes the lowest bytes that are above the key of `value`. */
function packAfter(packer: Packer, value: unknown, at: number, name: string): number {
  return packer.byte(0, packer.pack(value, at, name));
}

/** Writes the key of `prefix` without what ends it, which is how every match begins. */
function packPrefix(packer: Packer, prefix: Prefix, at: number): number {
  return packer.pack(prefix, at, 'prefix') - (ArrayBuffer.isView(prefix) ? 2 : 1);
}

function packAfterPrefix(packer: Packer, prefix: Prefix, at: number): number {
  let end = packPrefix(packer, prefix, at);
  if (!ArrayBuffer.isView(prefix)) return packer.byte(AFTER_ITEMS, end);
  // Any byte may follow here, so the prefix is counted up by one. Its tag stops the carry.
  while (packer.bytes[end - 1] === 0xff) end--;
  packer.bytes[end - 1]++;
  return end;
}

/** Of two keys that meet at `middle`, keeps the higher at `start`, or for a `sign` of -1 the lower. */
function keepOne(packer: Packer, start: number, middle: number, end: number, sign: number): number {
  const { bytes } = packer;
  if (bytes.compare(bytes, middle, end, start, middle) === sign) return middle;
  bytes.copyWithin(start, middle, end);
  return start + end - middle;
}

/** What is left of a range once `key` has been visited. */
export function rangeAfter(options: RangeOptions, key: RangeOptions['gt']): RangeOptions {
  const { gt, gte, lt, lte, prefix, reverse } = options;
  return reverse ? { gt, gte, lt: key, prefix, reverse } : { gt: key, lt, lte, prefix };
}
