import { loadModel } from '@nif/whisper';
import { serve } from './protocol.ts';

const [source, threads, variant] = process.argv.slice(2);
const model = await loadModel(source, {
  device: 'cpu',
  threads: Number(threads),
  tunedKernels: variant !== 'untuned',
});
await serve(async ({ file, ...options }) => {
  // faster-whisper's batched mode predicts no timestamps, which saves it a few tokens.
  const withTimestamps = !options.batched;
  const { text, segments } = await model.transcribe(file, { ...options, withTimestamps });
  return { text, words: segments.flatMap((segment) => segment.words ?? []) };
});
await model.close();
