import { createRequire } from 'node:module';
import { serve } from './protocol.ts';

// The package gives its TypeScript sources as its types, and they fail our compiler settings.
interface WhisperNode {
  initWhisper(options: object): Promise<{
    transcribeFile(file: string, options: object): { promise: Promise<{ result: string }> };
    release(): Promise<void>;
  }>;
}

const { initWhisper }: WhisperNode = createRequire(import.meta.url)('@fugood/whisper.node');
const [filePath, threads] = process.argv.slice(2);
const context = await initWhisper({ filePath, useGpu: false, useFlashAttn: true });
await serve(async ({ file, language = 'auto' }) => {
  const options = { language, maxThreads: Number(threads) };
  const { result } = await context.transcribeFile(file, options).promise;
  return { text: result, words: [] };
});
await context.release();
