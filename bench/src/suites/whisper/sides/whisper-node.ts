import { initWhisper } from '@fugood/whisper.node';
import { serve } from './protocol.ts';

const [filePath, threads] = process.argv.slice(2);
const context = await initWhisper({ filePath, useGpu: false, useFlashAttn: true });
await serve(async ({ file, language = 'auto' }) => {
  const options = { language, maxThreads: Number(threads) };
  const { result } = await context.transcribeFile(file, options).promise;
  return { text: result, words: [] };
});
await context.release();
