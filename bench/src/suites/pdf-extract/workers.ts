import { extract } from '@nif/pdf-extract';
import { connectQueue } from '@nif/pdf-extract/queue';
import type { Bench } from '../../harness/types.ts';
import { compareWorkers } from '../../harness/workers.ts';

/** `file` is the PDF of every job. */
export async function workers(bench: Bench, file: string): Promise<void> {
  const expected = await extract(file);
  await compareWorkers(bench, {
    package: 'pdf-extract',
    name: `a PDF of ${expected.pages.length} pages`,
    file,
    jobs: 40,
    flags: [],
    connect: connectQueue,
    direct: async () => expected,
  });
}
