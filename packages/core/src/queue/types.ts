// The types that both packages' queue entry points export.
export type { QueueConnection } from './connection.ts';
export type { JobFile, QueueInput } from './file.ts';
export type { JobData, JobProcessor, ProcessorOptions } from './processor.ts';
export type { JobQueue, QueueOptions } from './producer.ts';
export type { ResultOptions } from './watcher.ts';
