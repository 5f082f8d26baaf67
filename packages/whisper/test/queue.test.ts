import { fileURLToPath } from 'node:url';
import { loadModel } from '@nif/whisper';
import { connectQueue } from '@nif/whisper/queue';
import { testQueue } from '../../core/testing/queue-suite.ts';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const file = path('../examples/files/speech.wav');
const options = { language: 'en', beamSize: 1, wordTimestamps: true };

testQueue({
  connectQueue,
  script: path('../dist/whisper/src/cli.js'),
  flags: ['--model', 'openai/whisper-tiny', '--threads', '1'],
  file,
  options,
  async direct() {
    const model = await loadModel('openai/whisper-tiny', { threads: 1 });
    return model.transcribe(file, options).finally(() => model.close());
  },
  unknownFormat: 'INVALID_REQUEST',
});
