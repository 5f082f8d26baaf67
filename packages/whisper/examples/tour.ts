import { fileURLToPath } from 'node:url';
import { loadModel, toSrt } from '@nif/whisper';

const stages = new Set<string>();
const model = await loadModel('openai/whisper-tiny', {
  onProgress({ stage }) {
    if (!stages.has(stage)) console.log(`First use of openai/whisper-tiny: ${stage}...`);
    stages.add(stage);
  },
});

const file = fileURLToPath(new URL('files/speech.wav', import.meta.url));
const started = performance.now();
const result = await model.transcribe(file, { wordTimestamps: true });
const elapsed = Math.round(performance.now() - started);
await model.close();

const words = result.segments.flatMap((segment) => segment.words ?? []).slice(0, 4);
console.log(
  `speech.wav: ${result.duration.toFixed(1)} s of "${result.language}", transcribed in ${elapsed} ms`,
);
console.log(`Words: ${words.map(({ text, start }) => `${text} (${start} s)`).join(', ')}...`);
console.log(`As subtitles:\n${toSrt(result).trim()}`);
