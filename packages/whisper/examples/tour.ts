import { createReadStream } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { loadModel, toCues, toSrt } from '@nif/whisper';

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
console.log(
  `speech.wav: ${result.duration.toFixed(1)} s of "${result.language}", transcribed in ${elapsed} ms`,
);
console.log(`As subtitles:\n${toSrt(toCues(result)).trim()}`);

console.log('As live captions, from a stream at the pace of speech:');
async function* microphone(): AsyncGenerator<Uint8Array> {
  for await (const quarterSecond of createReadStream(file, { highWaterMark: 8000 })) {
    yield await sleep(250, quarterSecond);
  }
}
for await (const { text, final } of model.live(microphone())) {
  if (text !== '') console.log(`  ${final ? 'final' : 'draft'}: ${text.trim()}`);
}
await model.close();
console.log("For a page and OpenAI's API: nif-whisper serve");
