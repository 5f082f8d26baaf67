import { availableParallelism } from 'node:os';
import { checkOptions, integer, milliseconds } from '../../core/src/validate.ts';
import { extractPagesWith, extractWith } from './extraction.ts';
import { extractManyWith, type Outcome } from './many.ts';
import { Pool } from './pool/pool.ts';
import type {
  ExtractManyOptions,
  ExtractOptions,
  ExtractResult,
  Input,
  StreamedPage,
} from './types.ts';

/** The options of {@link createExtractor}. */
export interface ExtractorOptions {
  /** The most child processes, and so the most documents read at once. Default: the number of cores. */
  workers?: number;
  /**
   * How long one document may take, not counting its wait for a worker. A call's own `timeoutMs`
   * replaces it. Default: 60,000.
   */
  timeoutMs?: number;
  /**
   * The resident memory, in MiB, that one worker may reach; at least 128. It is checked every 10 ms.
   * The extractous engine needs about 300. Default: 1024.
   */
  memoryLimitMb?: number;
}

/** The extraction functions, run in a pool of child processes. */
export interface Extractor extends AsyncDisposable {
  /** Reads a whole document in a worker, with the options and the result of the `extract` function. */
  extract(input: Input, options?: ExtractOptions): Promise<ExtractResult>;
  /** Yields pages as the `extractPages` function does. It holds its worker until the loop ends or is left. */
  extractPages(
    input: Input,
    options?: ExtractOptions,
  ): AsyncGenerator<StreamedPage, void, undefined>;
  /** Reads many documents across the workers, as the `extractMany` function does. */
  extractMany<T extends Input>(
    inputs: Iterable<T> | AsyncIterable<T>,
    options?: ExtractManyOptions,
  ): AsyncGenerator<Outcome<T>, void, undefined>;
  /** Ends the workers at once. Unfinished and later requests fail with `CLOSED`. */
  close(): Promise<void>;
}

/**
 * Makes a pool of child processes for files that you do not trust. A document that hangs
 * (`TIMEOUT`), takes too much memory (`LIMIT_EXCEEDED`) or crashes its engine (`NATIVE_ERROR`) costs
 * one worker, which is replaced, and fails only its own request.
 *
 * A worker starts when it is first needed, which takes as long as starting Node, and is then reused.
 * Idle workers do not keep your process alive.
 *
 * @example
 * ```ts
 * const extractor = createExtractor({ workers: 2, timeoutMs: 30_000, memoryLimitMb: 512 });
 * const { metadata } = await extractor.extract('report.pdf');
 * metadata.pageCount; // => 2
 * await extractor.close();
 * ```
 */
export function createExtractor(options?: ExtractorOptions): Extractor {
  const {
    workers = availableParallelism(),
    timeoutMs = 60_000,
    memoryLimitMb = 1024,
  } = checkOptions(options, {
    workers: integer(1, 1024),
    timeoutMs: milliseconds,
    memoryLimitMb: integer(128, 2 ** 20),
  });
  const pool = new Pool(workers, timeoutMs, memoryLimitMb);
  return {
    extract: (input, options) => extractWith(pool, input, options),
    extractPages: (input, options) => extractPagesWith(pool, input, options),
    extractMany: (inputs, options) => extractManyWith(pool, inputs, options),
    close: () => pool.close(),
    [Symbol.asyncDispose]: () => pool.close(),
  };
}
