/**
 * Extraction on BullMQ, for more documents than one machine can take. It needs the optional peer
 * dependencies: `npm install bullmq ioredis`.
 *
 * @module queue
 */
import type { QueueConnection } from '../../../core/src/queue/connection.ts';
import {
  type JobProcessor,
  makeProcessor,
  type ProcessorOptions,
} from '../../../core/src/queue/processor.ts';
import {
  connectProducer,
  type JobQueue,
  type QueueOptions,
} from '../../../core/src/queue/producer.ts';
import { invalid } from '../../../core/src/validate.ts';
import type { Extractor } from '../extractor.ts';
import { checkExtractOptions } from '../options.ts';
import type { ExtractOptions, ExtractResult, Progress } from '../types.ts';

export { type ErrorCode, NifError } from '../../../core/src/errors.ts';
export type * from '../../../core/src/queue/types.ts';

/** The name of the queue, unless you choose another. */
export const QUEUE_NAME = 'nif-extract';

/** The options of `extract` that can travel with a job. A `password` is in Redis until the job ends. */
export type JobOptions = Omit<ExtractOptions, 'onProgress' | 'signal'>;

/**
 * Connects a producer, which loads neither an engine nor the addon.
 *
 * @example
 * ```ts
 * import { connectQueue } from '@nif/pdf-extract/queue';
 *
 * await using queue = await connectQueue('redis://localhost:6379');
 * const id = await queue.add('report.pdf', { pages: [2] });
 * (await queue.result(id)).pages.length; // => 1
 * ```
 */
export function connectQueue(
  connection: QueueConnection,
  options?: QueueOptions,
): Promise<JobQueue<JobOptions, ExtractResult, Progress>> {
  return connectProducer(
    { name: QUEUE_NAME, checkOptions: checkExtractOptions },
    connection,
    options,
  );
}

/**
 * Makes the processor for a BullMQ `Worker` of your own, which runs every job on `extractor`.
 * `nif-extract worker` is a ready-made one.
 *
 * @example
 * ```ts
 * import { createProcessor, QUEUE_NAME } from '@nif/pdf-extract/queue';
 * import { Worker } from 'bullmq';
 *
 * await using extractor = createExtractor({ workers: 2 });
 * const connection = { url: 'redis://localhost:6379' };
 * const worker = new Worker(QUEUE_NAME, createProcessor(extractor), { connection, concurrency: 2 });
 * await worker.waitUntilReady();
 * // On shutdown, this waits for the jobs in hand.
 * await worker.close();
 * ```
 */
export function createProcessor(
  extractor: Pick<Extractor, 'extract'>,
  options?: ProcessorOptions,
): JobProcessor<JobOptions, ExtractResult> {
  if (typeof extractor?.extract !== 'function')
    throw invalid('extractor', 'the result of createExtractor', extractor);
  return makeProcessor<JobOptions, ExtractResult, Progress>(
    (file, settings) => extractor.extract(file, settings),
    options,
  );
}
