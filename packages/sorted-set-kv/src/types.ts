/** A score as it is given: a safe integer or a bigint, from 0 to 2^64 − 1. */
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
  /** Milliseconds until the key expires. Leaving it out erases the old expiry. */
  ttlMs?: number;
}

/** The options of {@link Store.zScoreUpdate}. */
export interface UpdateOptions {
  /** Write only if the key has no score yet, or a strictly lower one. */
  onlyIfGreater?: boolean;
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

/** Some of the keys that have a score. Every bound is optional, and may be `±Infinity`. */
export interface Range {
  /** Scores above this. */
  gt?: Score;
  /** Scores from this up. */
  gte?: Score;
  /** Scores below this. */
  lt?: Score;
  /** Scores up to this. */
  lte?: Score;
  /** How many keys to skip. Each costs a step. Default 0. */
  offset?: number;
  /** The most keys to take. Default: all. */
  limit?: number;
  /** Start from the high end. */
  reverse?: boolean;
}

/** The options of {@link Store.entries}. */
export interface EntriesOptions<K = string> extends Range {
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

/** The part of a batch operation that names a key. */
export interface KeyTarget<Op extends string, K = string> {
  /** The method whose work to do. */
  op: Op;
  /** The key's collection. */
  collection: string;
  /** The key. */
  key: K;
}

/** The part of a batch operation that names a queue. */
export interface QueueTarget<Op extends string> {
  /** The method whose work to do. */
  op: Op;
  /** The queue. */
  queue: string;
}

/** One step of {@link Store.batch}. Each does what the method of its name does. */
export type Operation<K = string, V = string> =
  | (KeyTarget<'zAdd', K> & AddOptions<V>)
  | (KeyTarget<'zScoreUpdate', K> &
      UpdateOptions & {
        /** The new score, or `null` to erase it. */
        score: Score | null;
      })
  | (KeyTarget<'zIncrBy', K> & {
      /** What to add. It may be negative. */
      by: number | bigint;
    })
  | KeyTarget<'zRem', K>
  | (QueueTarget<'lPush' | 'rPush'> & {
      /** The item. */
      value: V;
    })
  | QueueTarget<'lPop' | 'rPop'>;

/** What an {@link Operation} gives, which is what the method of its name would. */
export type OperationResult<V = string, S = number> = boolean | number | S | V | undefined;

/** How much a backup or a restore has copied. */
export interface DumpSummary {
  /** Keys, over all collections. */
  keys: number;
  /** Items, over all queues. */
  items: number;
}
