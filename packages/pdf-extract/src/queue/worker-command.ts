import { integerFlag, runWorker } from '../../../core/src/queue/worker-command.ts';
import { createExtractor } from '../extractor.ts';
import { createProcessor, QUEUE_NAME } from './index.ts';

/** `nif-extract worker`. Documents are read in child processes, so that none can take the worker down. */
export function runWorkerCommand(args: string[]): Promise<void> {
  return runWorker(
    {
      command: 'nif-extract',
      queue: QUEUE_NAME,
      flags: {
        'timeout-ms': ['MS', 'how long one document may take (default: 60000)'],
        'memory-limit-mb': ['MB', 'how much memory one document may take (default: 1024)'],
      },
      async start(flags, { root, concurrency }) {
        const extractor = createExtractor({
          workers: concurrency,
          timeoutMs: integerFlag(flags, 'timeout-ms'),
          memoryLimitMb: integerFlag(flags, 'memory-limit-mb'),
        });
        return { processor: createProcessor(extractor, { root }), close: () => extractor.close() };
      },
    },
    args,
  );
}
