/**
 * Transcription on BullMQ, for more audio than one machine can take. It needs the optional peer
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
import type { WhisperModel } from '../model.ts';
import { planCall, type TranscribeOptions } from '../options.ts';
import type { Progress, Transcription } from '../types.ts';

export { type ErrorCode, NifError } from '../../../core/src/errors.ts';
export type * from '../../../core/src/queue/types.ts';

/** The name of the queue, unless you choose another. */
export const QUEUE_NAME = 'nif-whisper';

/** The options of `transcribe` that can travel with a job. */
export type JobOptions = Omit<TranscribeOptions, 'onProgress' | 'signal'>;

/**
 * Connects a producer, which loads neither a model nor the addon. Bytes that you add are those of an
 * audio file, not raw samples.
 *
 * @example
 * ```ts
 * import { connectQueue } from '@nif/whisper/queue';
 *
 * await using queue = await connectQueue('redis://localhost:6379');
 * const id = await queue.add('speech.wav', { language: 'en' });
 * (await queue.result(id)).language; // => 'en'
 * ```
 */
export function connectQueue(
  connection: QueueConnection,
  options?: QueueOptions,
): Promise<JobQueue<JobOptions, Transcription, Progress>> {
  return connectProducer({ name: QUEUE_NAME, checkOptions: planCall }, connection, options);
}

/**
 * Makes the processor for a BullMQ `Worker` of your own, which runs every job on `model`.
 * `nif-whisper worker` is a ready-made one.
 *
 * @example
 * ```ts
 * import { createProcessor, QUEUE_NAME } from '@nif/whisper/queue';
 * import { Worker } from 'bullmq';
 *
 * await using model = await loadModel('openai/whisper-tiny');
 * const connection = { url: 'redis://localhost:6379' };
 * const worker = new Worker(QUEUE_NAME, createProcessor(model), { connection });
 * await worker.waitUntilReady();
 * // On shutdown, this waits for the job in hand.
 * await worker.close();
 * ```
 */
export function createProcessor(
  model: WhisperModel,
  options?: ProcessorOptions,
): JobProcessor<JobOptions, Transcription> {
  if (typeof model?.transcribe !== 'function')
    throw invalid('model', 'the awaited result of loadModel', model);
  return makeProcessor<JobOptions, Transcription, Progress>(
    (audio, settings) => model.transcribe(audio, settings),
    options,
  );
}
