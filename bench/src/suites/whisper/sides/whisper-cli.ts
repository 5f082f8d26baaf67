// nodejs-whisper runs this program for each call, and has no options for threads or beam.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { serve } from './protocol.ts';

const [program, model, threads] = process.argv.slice(2);
await serve(async ({ file, beamSize, language = 'auto' }) => {
  const flags = { model, file, threads, language, 'beam-size': beamSize };
  const args = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const { stdout } = await promisify(execFile)(program, args);
  return { text: stdout.replace(/^\[.*?\]/gm, ''), words: [] };
});
