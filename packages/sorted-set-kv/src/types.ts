/**
 * A score as it is given: a safe integer or a bigint from 0 to 2^64 − 1, or with `scores: 'float'`,
 * any number but `NaN`.
 */
export type Score = number | bigint;

/** What {@link Store.zAdd} stores. With neither a value nor a score, the key is removed. */
export interface AddOptions<V = string> {
  /** The value. Leaving it out erases the old one. */
  value?: V;
  /** The score. Leaving it out erases the old one. */
  score?: Score | null;
  /**
   * Write only if the key has no score yet, or a strictly lower one. A missing new score counts as
   * the highest.
   */
  onlyIfGreater?: boolean;
  /** Write only if the key has no score yet, or a strictly higher one. */
  onlyIfLess?: boolean;
  /** Write only if the key does not exist. */
  onlyIfAbsent?: boolean;
  /** Write only if the key exists. */
  onlyIfExists?: boolean;
  /** Milliseconds until the key expires. Leaving it out erases the old expiry. */
  ttlMs?: number;
  /** If the key has an expiry already, keep that one, whatever `ttlMs` says. */
  keepTtl?: boolean;
}

/** The options of {@link Store.zIncrBy}. */
export interface IncrementOptions {
  /** Milliseconds until the key expires. Leaving it out keeps the old expiry. */
  ttlMs?: number;
  /** Apply `ttlMs` only if the key has no expiry yet, so that a counter lasts for a fixed time. */
  keepTtl?: boolean;
}

/** What the function of {@link Store.update} returns, to have it stored. */
export interface Replacement<V = string> {
  /** The value. Leaving it out erases the old one. */
  value?: V | undefined;
  /** The score. Leaving it out erases the old one. */
  score?: Score | null | undefined;
  /** Milliseconds until the key expires. `null` erases the old expiry, and leaving it out keeps it. */
  ttlMs?: number | null | undefined;
}

/** The options of {@link Store.zRank}. */
export interface RankOptions {
  /** Count from the highest score. */
  reverse?: boolean;
}

/** What {@link Store.zClaim} takes, and where it puts it. */
export interface ClaimOptions {
  /** A key is due if its score is at most this. */
  lte: Score;
  /** The new score of the key that is claimed. */
  score: Score;
}

/** The options of {@link Store.zScoreUpdate}. */
export interface UpdateOptions {
  /** Write only if the key has no score yet, or a strictly lower one. */
  onlyIfGreater?: boolean;
  /** Write only if the key has no score yet, or a strictly higher one. */
  onlyIfLess?: boolean;
}

/** The options of {@link Store.zGetByKey} and {@link Store.zGetMany}. */
export interface GetOptions {
  /** Treat a key with a lower score as missing. A key without a score always passes. */
  minScore?: Score;
}

/** What a key holds. At least one of the two is there. */
export interface Item<V = string, S = number> {
  /** The value, if the key has one. */
  value: V | undefined;
  /** The score, if the key has one. */
  score: S | undefined;
}

/** A key with what it holds. */
export interface Entry<K = string, V = string, S = number> extends Item<V, S> {
  /** The key. */
  key: K;
}

/** An entry that is known to have a score. */
export interface ScoredEntry<K = string, V = string, S = number> extends Entry<K, V, S> {
  /** The score. */
  score: S;
}

/** The answer of {@link Store.zScore}. */
export interface ScoreResult<S = number> {
  /** Whether the key has a value or a score. */
  exists: boolean;
  /** The score, if the key has one. */
  score: S | undefined;
}

/** A place in a collection's order. An entry that a range has given will do, even if it has gone. */
export interface Cursor<K = string> {
  /** The score. The order by key ignores it. */
  score: Score;
  /** The key, which decides among equal scores. */
  key: K;
}

/**
 * Some of the keys that have a score. Every bound is optional, and may be `±Infinity`.
 *
 * @typeParam K - The type of the key in `after`. Without it, the range has no cursor and suits any store.
 */
export interface Range<K = never> {
  /** Scores above this. */
  gt?: Score;
  /** Scores from this up. */
  gte?: Score;
  /** Scores below this. */
  lt?: Score;
  /** Scores up to this. */
  lte?: Score;
  /** Only keys that come after this place, in the direction of the range. */
  after?: Cursor<K> | undefined;
  /** How many keys to skip. Default 0. */
  offset?: number;
  /** The most keys to take. Default: all. */
  limit?: number;
  /** Start from the high end. */
  reverse?: boolean;
}

/** The options of {@link Store.entries}. */
export interface EntriesOptions<K = string> extends Range<K> {
  /** The order of the entries. Default `'score'`, or `'key'` when there is a prefix. */
  order?: 'score' | 'key';
  /** Only keys that start with this. It needs the order `'key'`. */
  prefix?: K;
}

/** The options of a pop that waits. */
export interface WaitOptions {
  /** Give up, with `undefined`, after this many milliseconds. Default: never. */
  timeoutMs?: number;
  /** Rejects the wait with the signal's reason. An item already on its way is still delivered. */
  signal?: AbortSignal;
}

/** The options of {@link Store.bzClaim}. */
export interface LeaseOptions extends WaitOptions {
  /** How many milliseconds after the claim the key comes due again. */
  leaseMs: number;
}

/** The ends that {@link Store.lMove} works on. The defaults keep the order of the items. */
export interface MoveOptions {
  /** The end of the source to take from. Default `'left'`. */
  from?: 'left' | 'right';
  /** The end of the destination to add to. Default `'right'`. */
  to?: 'left' | 'right';
}

/** An item, and which of several queues it came from. */
export interface QueueItem<V = string> {
  /** The name of the queue. */
  queue: string;
  /** The item. */
  value: V;
}

/** How much a backup or a restore has copied. */
export interface DumpSummary {
  /** Keys, over all collections. */
  keys: number;
  /** Items, over all queues. */
  items: number;
}
