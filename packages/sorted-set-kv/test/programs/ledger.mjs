// The writes of the crash tests. The state after any number of rounds can be worked out.
export const KEYS = 600;
export const WIDTH = 12;

const keyOf = (round, slot) => `key-${(round * 131 + slot * 47) % KEYS}`;
const textOf = (round, slot) => `${round},`.repeat(slot === 1 ? 900 : 30);

export function batchOf(round) {
  const writes = Array.from({ length: WIDTH }, (_, slot) => {
    const target = { collection: 'c', key: keyOf(round, slot) };
    if (slot % 4 === 0) return { op: 'zRem', ...target };
    return { op: 'zAdd', ...target, value: textOf(round, slot), score: round * WIDTH + slot };
  });
  return [
    ...writes,
    { op: 'zIncrBy', collection: 'meta', key: 'rounds', by: 1 },
    { op: 'rPush', queue: 'log', value: `${round}` },
  ];
}

/** The entries of `c` after some rounds, by score. Every key is written within KEYS rounds. */
export function entriesAfter(rounds) {
  const entries = new Map();
  for (let round = Math.max(0, rounds - KEYS); round < rounds; round++) {
    for (const { op, key, value, score } of batchOf(round).slice(0, WIDTH)) {
      entries.delete(key);
      if (op === 'zAdd') entries.set(key, { key, value, score });
    }
  }
  return [...entries.values()];
}
