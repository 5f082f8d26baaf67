// Each side of a comparison is a process. It loads the model that its arguments name (source, then
// threads), and answers each line of JSON on its input with a line of JSON on its output.
import { createInterface } from 'node:readline';

export interface Job {
  file: string;
  beamSize: number;
  /** Detected when unset. */
  language?: string;
  batched?: boolean;
  wordTimestamps?: boolean;
}

export interface Heard {
  text: string;
  words: { text: string; start: number; end: number }[];
}

export interface Answer extends Heard {
  /** From the path to the last text. */
  ms: number;
}

/** Answers jobs until the input ends. */
export async function serve(transcribe: (job: Job) => Promise<Heard>): Promise<void> {
  for await (const line of createInterface({ input: process.stdin })) {
    const start = performance.now();
    const heard = await transcribe(JSON.parse(line));
    console.log(JSON.stringify({ ...heard, ms: performance.now() - start } satisfies Answer));
  }
}
