import { join } from 'node:path';
import { loadModel } from '@nif/whisper';
import { connectQueue } from '@nif/whisper/queue';
import { repository } from '../../harness/paths.ts';
import type { Bench } from '../../harness/types.ts';
import { compareWorkers } from '../../harness/workers.ts';

const MODEL = 'openai/whisper-tiny';
const file = join(repository, 'packages', 'whisper', 'examples', 'files', 'speech.wav');

export function workers(bench: Bench): Promise<void> {
  return compareWorkers(bench, {
    package: 'whisper',
    name: 'a short clip on tiny, one thread each',
    file,
    jobs: 8,
    flags: ['--model', MODEL, '--threads', '1'],
    connect: connectQueue,
    async direct() {
      const model = await loadModel(MODEL, { threads: 1 });
      return model.transcribe(file).finally(() => model.close());
    },
  });
}
