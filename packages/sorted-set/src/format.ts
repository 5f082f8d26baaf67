// Lays out a set as Node does a `Set`, and a map as it does a `Map`.
import { type InspectOptions, inspect } from 'node:util';

interface Sliceable<Item> {
  readonly size: number;
  slice(start: number, end: number): Item[];
}

/** What is being laid out further up the stack. */
const open = new Set<unknown>();

/** Stands where the note on the items that are left out goes. */
const MORE = { [inspect.custom]: () => '<more items>' };

export function formatSet(
  set: Sliceable<unknown>,
  isClosed: boolean,
  options: InspectOptions,
): string {
  return format(
    'SortedSet',
    isClosed ? undefined : set,
    options,
    (shown, more) => new Set(more ? [...shown, MORE] : shown),
  );
}

export function formatMap(
  map: Sliceable<[unknown, unknown]>,
  isClosed: boolean,
  options: InspectOptions,
): string {
  return format(
    'SortedMap',
    isClosed ? undefined : map,
    options,
    (shown, more) => new Map(more ? [...shown, [MORE, MORE]] : shown),
  );
}

function format<Item>(
  name: string,
  source: Sliceable<Item> | undefined,
  options: InspectOptions,
  collect: (shown: Item[], more: boolean) => unknown,
): string {
  if (source === undefined) return `${name} <closed>`;
  // A payload may lead back to its map, and Node cannot see a circle through copies.
  if (open.has(source)) return '[Circular]';
  if ((options.depth ?? 0) < 0) return `[${name}]`;
  const most = Math.max(0, options.maxArrayLength ?? Infinity);
  const { size } = source;
  const shown = source.slice(0, most);
  const more = shown.length === most ? size - most : 0;
  open.add(source);
  try {
    const text = inspect(collect(shown, more > 0), { ...options, maxArrayLength: most + 1 });
    const note = `... ${more} more item${more > 1 ? 's' : ''}`;
    return `${name}(${size}) ${text.slice(text.indexOf('{')).replace(/<more items>( => <more items>)?(?=\s*}$)/, note)}`;
  } finally {
    open.delete(source);
  }
}
