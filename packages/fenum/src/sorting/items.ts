import { Column } from '../column/column.ts';
import { like } from '../input/read.ts';
import type { Indexed } from '../kinds.ts';
import { gather } from '../loops/building.ts';
import { isShortArray, runCopy } from '../loops/copies.ts';
import { compareValues } from '../order.ts';
import { type Sorting, sortedPositions } from './positions.ts';

/** The first items of the order, in the same kind of container. */
export function sortedItems(items: Indexed, sorting: Sorting): Indexed {
  const positions = sortedPositions(items, sorting);
  if (!(positions instanceof Column)) return itemsAt(items, positions);
  const sorted = itemsAt(items, positions.items);
  positions.release();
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
