import type { Segment } from '../types.ts';
import type { Update } from '../update.ts';

interface Channel {
  last?: Update;
  /** Segments that wait until no other channel can have an earlier one. */
  waiting: Segment[];
  characters: number;
}

/** @internal Merges by time the updates of a batch whose inputs are the channels of input `index`. */
export async function* mergeChannels(
  updates: AsyncIterable<Update>,
  count: number,
  index: number,
): AsyncGenerator<Update> {
  const channels = Array.from({ length: count }, (): Channel => ({ waiting: [], characters: 0 }));
  const warnings = new Set<string>();
  let previous: number | undefined;
  for await (const update of updates) {
    const own = channels[update.index];
    own.last = update;
    for (const segment of update.segments) {
      own.waiting.push({ ...segment, channel: update.index });
      own.characters += segment.text.length;
    }
    for (const warning of update.warnings) warnings.add(warning);

    const reached = Math.min(
      ...channels.map(({ last }) => (last?.done ? Infinity : (last?.position ?? 0))),
    );
    const segments = channels
      .flatMap(({ waiting }) => {
        const later = waiting.findIndex(({ start }) => start >= reached);
        return waiting.splice(0, later < 0 ? waiting.length : later);
      })
      .sort((a, b) => a.start - b.start);
    for (const segment of segments) {
      // Two speakers' words stay apart, also in the languages that use no spaces.
      if (segment.channel !== previous) segment.text = ` ${segment.text.trimStart()}`;
      previous = segment.channel;
    }
    const done = reached === Infinity;
    const { last: wordiest = update } = channels.reduce((a, b) =>
      b.characters > a.characters ? b : a,
    );
    yield {
      ...wordiest,
      index,
      segments,
      position: done ? update.position : reached,
      duration: update.duration,
      done,
      warnings: done ? [...warnings] : [],
    };
  }
}
