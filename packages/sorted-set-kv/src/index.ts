/**
 * An on-disk key-value store with a score index, queues and expiry. Start with {@link open}.
 *
 * @module
 * @mergeModuleWith <project>
 */
export { type ErrorCode, NifError } from '../../core/src/errors.ts';
export type { CollectionMethods } from './api/collections.ts';
export type * from './api/operations.ts';
export type { QueueMethods } from './api/queues.ts';
export type { Store } from './api/store.ts';
export type {
  Durability,
  EmbeddedStore,
  OpenOptions,
  SharedOptions,
  SharedStore,
} from './embedded/api.ts';
export { check, type Problem, type Report, repair } from './embedded/inspect.ts';
export { open } from './embedded/open.ts';
export { limits } from './limits.ts';
export {
  type Decoded,
  type Json,
  json,
  type KeyEncoding,
  type ScoreEncoding,
  type StoreOptions,
  type ValueEncoding,
} from './options.ts';
export type * from './types.ts';
