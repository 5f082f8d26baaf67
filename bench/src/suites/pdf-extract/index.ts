import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Suite } from '../../harness/types.ts';
import { generate, loadDocuments } from './documents.ts';
import { oneCore, startUp, twoCores } from './speed.ts';
import { steadiness } from './steadiness.ts';
import { workers } from './workers.ts';

const method = `
The PDFs are the public test documents in \`NIF_CORPUS\` (papers, forms, reports and a book), or
without it generated pages of two kerned columns. Long documents and queue jobs are always generated.

On one core, each library reads one file at a time from memory, with its default settings and the
file's password, and returns the text of each page. nif also returns metadata, links and form values.
The figure is the mean of two passes, after one small file, with the libraries taking turns.
mupdf is its WebAssembly build from npm, and the extractous engine is nif with \`engine: 'extractous'\`.

Word F1 compares the words read with the text that the document's source publishes, ignoring case
and punctuation. Order F1 does the same for runs of three words. Each is a mean over files, however
short. Most of those texts are the test expectations of PDFBox and extractous, and so favour the extractous engine.

Start-up is timed inside a fresh process. Memory growth is measured in one too: the peak resident size
in the second half of the work, less that in the first, from 20 samples taken after collections.
Those do not reach Tika's own heap, so the extractous engine's figure swings by about 30 MiB.
`;

const suite: Suite = {
  method,
  async run(bench) {
    for (const peer of ['mupdf', 'unpdf', 'pdf-parse']) bench.peer(peer);
    const { name, documents } = loadDocuments(bench.quick);
    // Before the peers are loaded, since the collection of their garbage would count as our stalls.
    await steadiness(bench, documents);
    await twoCores(bench, documents);
    await oneCore(bench, name, documents);
    await startUp(bench);
    const job = join(bench.cache, 'job.pdf');
    writeFileSync(job, generate(40).bytes);
    await workers(bench, job);
  },
};

export default suite;
