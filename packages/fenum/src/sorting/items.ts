import { Column } from '../column/column.ts';
import { like } from '../input/read.ts';
import { type Indexed, type Typed, UINT32 } from '../kinds.ts';
import { gather, scatter } from '../loops/building.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import { compareValues } from '../order.ts';
import { type Sorting, sortedPositions } from './positions.ts';

const LEAST_SCATTERED = 1 << 16;
/** V8 makes a longer `new Array` a hash table, unless it is filled in order. */
const MOST_SCATTERED = 2 ** 25;

/** The first items of the order, in the same kind of container. */
export function sortedItems(items: Indexed, sorting: Sorting): Indexed {
  const positions = sortedPositions(items, sorting);
  if (!(positions instanceof Column)) return itemsAt(items, positions);
  const { length } = positions.items;
  const scatters =
    Array.isArray(items) &&
    length === items.length &&
    length >= LEAST_SCATTERED &&
    length <= MOST_SCATTERED;
  const sorted = scatters ? scattered(items, positions.items) : itemsAt(items, positions.items);
  positions.release();
  return sorted;
}

/**
 * As {@link itemsAt} for all the items, but reads them in their own order. V8 looks at the memory
 * page of each object that it stores, and neighbours in the input mostly share a page.
 */
function scattered(items: unknown[], positions: Typed): unknown[] {
  const column = Column.blank(UINT32, positions.length, UINT32);
  const places = column.items;
  for (let i = 0, { length } = positions; i < length; i++) places[positions[i] as number] = i;
  const sorted = runCopy(scatter, items, undefined, places);
  column.release();
  return sorted;
}

function itemsAt(items: Indexed, positions: Indexed): Indexed {
  if (isShortArray(items) && Array.isArray(positions)) return gather(items, undefined, positions);
  return like(items, runCopy(gather, items, undefined, positions));
}

/**
 * Some of the items, in their order in the input, whose natural order starts with the same `wanted`
 * distinct items as that of all of them. Items that tie are all kept or all left out.
 */
export function candidatesForDistinct(
  items: Indexed,
  descending: boolean,
  wanted: number,
): Indexed {
  for (let limit = 16 * (wanted + 2); limit < items.length; limit *= 32) {
    const found = sortedPositions(items, { descending, limit });
    const positions = (found instanceof Column ? found.finish() : found) as number[];
    // One more tie than is wanted, because -0 and 0 do not tie and may yet merge.
    for (let end = 1, ties = 0; end < limit; end++) {
      ties += Number(compareValues(items.at(positions[end - 1]), items.at(positions[end])) !== 0);
      if (ties > wanted)
        return itemsAt(
          items,
          positions.slice(0, end).sort((a, b) => a - b),
        );
    }
  }
  return items;
}
