// Argument checks. They are plain functions, so that V8 inlines them into calls on short inputs.
import { invalid } from '../../core/src/validate.ts';

export type Callback = (item: unknown) => unknown;
export type Reducer = (accumulator: unknown, item: unknown) => unknown;
/** Takes the next item, and returns `true` if it wants no more. */
export type Sink = (item: unknown) => unknown;

export function checkCallback(value: unknown, name: string): void {
  if (typeof value !== 'function') throw invalid(name, 'a function', value);
}

export function checkOptionalCallback(value: unknown, name: string): void {
  if (value !== undefined) checkCallback(value, name);
}

/** An index or a signed count. The infinities stand for "all the way". */
export function checkPosition(value: number, name: string): void {
  if (typeof value !== 'number' || Math.trunc(value) !== value) {
    throw invalid(name, 'an integer', value);
  }
}

export function checkCount(value: number, name: string, least: number): void {
  if (typeof value !== 'number' || Math.trunc(value) !== value || value < least) {
    throw invalid(name, `an integer of at least ${least}`, value);
  }
}

/** Counts a negative position from the end, and keeps the result within `0..length`. */
export function clampPosition(position: number, length: number): number {
  return position < 0 ? Math.max(length + position, 0) : Math.min(position, length);
}
