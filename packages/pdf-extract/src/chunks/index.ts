import { callback, checkOptions, integer, invalid } from '../../../core/src/validate.ts';
import type { ExtractResult } from '../types.ts';
import { Packer } from './packer.ts';
import type { Chunk, ChunkOptions } from './types.ts';

/**
 * Cuts a document into chunks for search or for a language model. No chunk is longer than
 * `maxChars`, and every block's text is in some chunk.
 *
 * A heading starts a chunk. A block that is too long is cut at a sentence where it can be, and a
 * table between rows, with its head repeated in each part.
 *
 * @param result What `extract` gave, or a page of `extractPages`, with `blocks: true`.
 * @param options The greatest length of a chunk, and how to measure it.
 *
 * @example
 * ```ts
 * const result = await extract('report.pdf', { blocks: true });
 * const chunks = toChunks(result, { maxChars: 500 });
 * chunks.at(-1).pages; // => [2]
 *
 * const countWords = (text) => text.split(/\s+/).length;
 * toChunks(result, { maxChars: 5, measure: countWords })[0].text; // => /^Harbour survey/
 * ```
 */
export function toChunks(result: Pick<ExtractResult, 'blocks'>, options: ChunkOptions): Chunk[] {
  const { maxChars, measure = (text: string): number => text.length } = checkOptions(options, {
    maxChars: integer(1),
    measure: callback,
  });
  const limit = integer(1)(maxChars, 'maxChars');
  if (!Array.isArray(result?.blocks)) {
    throw invalid('result.blocks', 'a list; extract with blocks: true', result?.blocks);
  }
  const packer = new Packer((text) => {
    const length = measure(text);
    if (typeof length !== 'number' || Number.isNaN(length)) {
      throw invalid("measure's result", 'a number', length);
    }
    return length <= limit;
  });
  for (const block of result.blocks) packer.add(block);
  return packer.chunks;
}
