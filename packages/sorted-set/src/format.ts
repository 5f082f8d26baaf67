import { type InspectOptions, inspect } from 'node:util';

/** Lays out a set as Node does a `Set`. `first` reads only the values that will be shown. */
export function formatSet(
  size: number,
  first: (count: number) => unknown[],
  options: InspectOptions,
): string {
  const shown = first(Math.max(0, options.maxArrayLength ?? Infinity));
  const more = size - shown.length;
  if (more > 0)
    shown.push({ [inspect.custom]: () => `... ${more} more item${more > 1 ? 's' : ''}` });
  const text = inspect(new Set(shown), { ...options, maxArrayLength: withRoomForNote(options) });
  return `SortedSet(${size}) ${text.slice(text.indexOf('{'))}`;
}

function withRoomForNote({ maxArrayLength }: InspectOptions): number {
  return (maxArrayLength ?? Infinity) + 1;
}
