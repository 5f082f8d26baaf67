import { integerFlag, runWorker } from '../../../core/src/queue/worker-command.ts';
import { DEFAULT_MODEL } from '../cli/model.ts';
import type { LoadOptions } from '../load.ts';
import { createProcessor, QUEUE_NAME } from './index.ts';

/** `nif-whisper worker`. */
export function runWorkerCommand(args: string[]): Promise<void> {
  return runWorker(
    {
      command: 'nif-whisper',
      queue: QUEUE_NAME,
      flags: {
        model: ['MODEL', `a hub id or a folder (default: ${DEFAULT_MODEL})`],
        device: ['DEVICE', 'auto, cpu or cuda'],
        'compute-type': ['TYPE', 'such as int8 or float32'],
        threads: ['N', 'threads for inference'],
      },
      async start(flags, { root }) {
        const { loadModel } = await import('../load.ts');
        const model = await loadModel(flags.model ?? DEFAULT_MODEL, {
          device: flags.device as LoadOptions['device'],
          computeType: flags['compute-type'] as LoadOptions['computeType'],
          threads: integerFlag(flags, 'threads'),
        });
        return { processor: createProcessor(model, { root }), close: () => model.close() };
      },
    },
    args,
  );
}
