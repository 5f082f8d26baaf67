// The flags that say how to load a model, and loading it with a progress bar.
import { wholeNumber } from '../../../core/src/command.ts';
import type { LoadOptions, LoadProgress, WhisperModel } from '../index.ts';
import type { ProgressBar } from './progress-bar.ts';

/** @internal */
export const DEFAULT_MODEL = 'openai/whisper-base';

/** @internal */
export const LOAD_FLAGS = {
  device: { type: 'string' },
  'compute-type': { type: 'string' },
  threads: { type: 'string' },
  offline: { type: 'boolean' },
} as const;

/** @internal */
export const LOAD_HELP: string = `      --device NAME         auto (default), cpu or cuda
      --compute-type NAME   int8 (default on the CPU), float16, float32...
      --threads N           default: the usable cores, up to 8
      --offline             use only the cache`;

/** @internal */
export function loadOptions(flags: {
  device?: string;
  'compute-type'?: string;
  threads?: string;
  offline?: boolean;
}): LoadOptions {
  return {
    device: flags.device as LoadOptions['device'],
    computeType: flags['compute-type'] as LoadOptions['computeType'],
    threads: wholeNumber('threads', flags.threads),
    offline: flags.offline,
  };
}

/** @internal */
export async function loadWithProgress(
  source: string,
  options: LoadOptions,
  bar: ProgressBar,
): Promise<WhisperModel> {
  const onProgress = ({ stage, loaded, total }: LoadProgress): void => {
    if (stage === 'download')
      bar.show(`Downloading the model (${Math.round(total / 1e6)} MB)`, loaded / total);
    else bar.show(stage === 'wait' ? 'Waiting for another process' : 'Converting the model');
  };
  const { loadModel } = await import('../index.ts');
  return loadModel(source, { ...options, onProgress }).finally(() => bar.clear());
}
