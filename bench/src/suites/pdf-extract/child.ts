// Runs one of `TASKS`, named by the arguments, and prints its figure.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { READERS } from './readers.ts';

function residentMb(): number {
  globalThis.gc?.();
  return process.memoryUsage.rss() / 2 ** 20;
}

/** How far the peak of the second half of `samples` lies above that of the first. */
function growth(samples: number[]): number {
  const half = samples.length >> 1;
  return Math.max(0, Math.max(...samples.slice(half)) - Math.max(...samples.slice(0, half)));
}

const TASKS: Record<string, (...args: string[]) => Promise<number>> = {
  /** Milliseconds from before the import to the text of a first file. */
  async start(file, reader) {
    const bytes = readFileSync(file);
    const started = performance.now();
    const pages = await (await READERS[reader]())(bytes);
    const elapsed = performance.now() - started;
    assert.match(pages[0], /Harbour survey/);
    return elapsed;
  },

  async repeat(file, reader, count) {
    const read = await READERS[reader]();
    const bytes = readFileSync(file);
    const expected = await read(bytes);
    const samples: number[] = [];
    for (let done = 0; done < Number(count); done += 2) {
      assert.deepEqual(await Promise.all([read(bytes), read(bytes)]), [expected, expected]);
      if (done % (Number(count) / 20) === 0) samples.push(residentMb());
    }
    return growth(samples);
  },

  async stream(file) {
    const { extractPages } = await import('@nif/pdf-extract');
    const samples: number[] = [];
    for await (const { number, pageCount, text } of extractPages(file)) {
      assert.ok(text.length > 1000);
      if (number % (pageCount / 20) === 0) samples.push(residentMb());
    }
    assert.equal(samples.length, 20);
    return growth(samples);
  },
};

const [task, ...args] = process.argv.slice(2);
console.log(await TASKS[task](...args));
