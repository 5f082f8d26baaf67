// A leaderboard that keeps each player's best score, and shows the players around one of them.
import { open, type Store } from '@nif/sorted-set-kv';
import { demo } from './demo.ts';

export interface Standing {
  /** 1 for the best. */
  place: number;
  player: string;
  score: number;
}

export class Leaderboard {
  readonly #db: Store;
  readonly #collection: string;

  constructor(db: Store, collection: string) {
    this.#db = db;
    this.#collection = collection;
  }

  /** Says whether this is the player's best score so far. */
  submit(player: string, score: number): Promise<boolean> {
    return this.#db.zAdd(this.#collection, player, { score, onlyIfGreater: true });
  }

  async top(count: number): Promise<Standing[]> {
    const entries = await this.#db.zEntries(this.#collection, { reverse: true, limit: count });
    return entries.map(({ key, score }, at) => ({ place: at + 1, player: key, score }));
  }

  /** The player, with up to `reach` others on each side, as they all stood at one instant. */
  async around(player: string, reach: number): Promise<Standing[]> {
    const collection = this.#collection;
    let { score } = await this.#db.zScore(collection, player);
    while (score !== undefined) {
      const after = { score, key: player };
      const [now, rank = 0, better, worse] = await this.#db.batch([
        { op: 'zScore', collection, key: player },
        { op: 'zRank', collection, key: player, reverse: true },
        { op: 'zEntries', collection, range: { after, limit: reach } },
        { op: 'zEntries', collection, range: { after, limit: reach, reverse: true } },
      ]);
      if (now.score === score) {
        const first = rank + 1 - better.length;
        const entries = [...better.reverse(), after, ...worse];
        return entries.map(({ key, score }, at) => ({ place: first + at, player: key, score }));
      }
      // The player has moved since the first read, so those were the wrong neighbours.
      score = now.score;
    }
    return [];
  }
}

await demo(import.meta.url, async (folder) => {
  const db = await open(folder, { scores: 'float' });
  const board = new Leaderboard(db, 'long jump');
  await Promise.all(
    Array.from({ length: 1000 }, (_, n) =>
      board.submit(`athlete ${n}`, (500 + ((n * 37) % 390)) / 100),
    ),
  );
  console.table(await board.top(3));
  console.table(await board.around('athlete 500', 2));
  await db.close();
});
