import type {
  AddOptions,
  ClaimOptions,
  GetOptions,
  IncrementOptions,
  Item,
  MoveOptions,
  Range,
  RankOptions,
  Score,
  ScoredEntry,
  ScoreResult,
  UpdateOptions,
} from '../types.ts';

/** The part of a batch operation that names a collection. */
export interface CollectionTarget<Op extends string> {
  /** The method whose work to do. */
  op: Op;
  /** The collection. */
  collection: string;
}

/** The part of a batch operation that names a key. */
export interface KeyTarget<Op extends string, K = string> extends CollectionTarget<Op> {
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

/** Aborts its batch unless a key is as described. A field that is left out may be anything. */
export interface KeyGuard<K = string, V = string> extends KeyTarget<'guard', K> {
  /** Whether the key must exist, or must not. */
  exists?: boolean;
  /** The value that the key must have, compared as the bytes that are stored. */
  value?: V;
  /** The score that the key must have, or `null` if it must have none. */
  score?: Score | null;
}

/** Aborts its batch unless {@link Store.zCount} of a range is within bounds. */
export interface CountGuard<K = string> extends CollectionTarget<'guardCount'> {
  /** The keys to count. Default: all that have a score. */
  range?: Range<K>;
  /** The lowest count that passes. */
  atLeast?: number;
  /** The highest count that passes. */
  atMost?: number;
}

/** One step of {@link Store.batch}: a guard, or the work of the method that `op` names. */
export type Operation<K = string, V = string> =
  | (KeyTarget<'zAdd', K> & AddOptions<V>)
  | (KeyTarget<'zScoreUpdate', K> &
      UpdateOptions & {
        /** The new score, or `null` to erase it. */
        score: Score | null;
      })
  | (KeyTarget<'zIncrBy', K> &
      IncrementOptions & {
        /** What to add. It may be negative. */
        by: number | bigint;
      })
  | (KeyTarget<'zExpire', K> & {
      /** Milliseconds until the key expires, or `null` to make it last. */
      ttlMs: number | null;
    })
  | KeyTarget<'zRem' | 'zScore' | 'zTtl', K>
  | (KeyTarget<'zGetByKey', K> & GetOptions)
  | (KeyTarget<'zRank', K> & RankOptions)
  | (CollectionTarget<'zClaim'> & ClaimOptions)
  | (CollectionTarget<'zRemRangeByScore'> & {
      /** The keys to remove. */
      range: Range<K>;
    })
  | (CollectionTarget<'zRangeByScore' | 'zEntries' | 'zCount' | 'zExists'> & {
      /** The keys to read. Default: all that have a score. */
      range?: Range<K>;
    })
  | CollectionTarget<'zCard'>
  | (QueueTarget<'lPush' | 'rPush'> & {
      /** The item. */
      value: V;
    })
  | QueueTarget<'lPop' | 'rPop' | 'lLen'>
  | (QueueTarget<'lMove'> &
      MoveOptions & {
        /** The queue to add the item to. */
        destination: string;
      })
  | (QueueTarget<'lRange' | 'lTrim'> & {
      /** The index of the first item. */
      start: number;
      /** The index of the last item. */
      stop: number;
    })
  | (QueueTarget<'lRem'> & {
      /** The item to remove. */
      value: V;
      /** As for {@link Store.lRem}. */
      count?: number;
    })
  | KeyGuard<K, V>
  | CountGuard<K>;

/**
 * What an {@link Operation} gives, which is what the method of its name would. A guard gives
 * `undefined`.
 *
 * @typeParam Op - The operation's `op`. By default, any.
 */
export type OperationResult<V = string, S = number, K = string, Op = Operation['op']> = Op extends
  | 'zAdd'
  | 'zScoreUpdate'
  | 'zExpire'
  | 'zRem'
  | 'zExists'
  ? boolean
  : Op extends 'zIncrBy'
    ? S
    : Op extends 'zGetByKey'
      ? Item<V, S> | undefined
      : Op extends 'zScore'
        ? ScoreResult<S>
        : Op extends 'zTtl' | 'zRank'
          ? number | undefined
          : Op extends 'zClaim'
            ? ScoredEntry<K, V, S> | undefined
            : Op extends 'zRangeByScore'
              ? K[]
              : Op extends 'zEntries'
                ? ScoredEntry<K, V, S>[]
                : Op extends 'lPop' | 'rPop' | 'lMove'
                  ? V | undefined
                  : Op extends 'lRange'
                    ? V[]
                    : Op extends 'guard' | 'guardCount'
                      ? undefined
                      : number;

/** The results of the operations `O`, each with the type that its operation gives. */
export type BatchResults<O extends readonly Operation<K, V>[], K, V, S> = {
  -readonly [I in keyof O]: OperationResult<V, S, K, O[I]['op']>;
};
