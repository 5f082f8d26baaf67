import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onOneCore } from '../../harness/cores.ts';
import type { Suite } from '../../harness/types.ts';
import { generate, loadDocuments } from './documents.ts';
import { largeFiles } from './large-files.ts';
import { markdown } from './markdown.ts';
import { oneCore, startUp, twoCores } from './speed.ts';
import { steadiness } from './steadiness.ts';
import { workers } from './workers.ts';

const method = `
The PDFs are the public test documents in \`NIF_CORPUS\` (papers, forms, reports and a book), or
without it generated pages of two kerned columns. Those that need a password are left out, because
pdf-inspector's calls take none. Long documents and queue jobs are always generated.

For the rows on one core, the whole process is held to one core, since pdf-inspector starts threads.
Each library reads one file at a time from memory, with its default settings and no OCR. nif also
returns metadata, links and form values. The figure is the median of three passes, after one file to
warm up. mupdf is its WebAssembly build from npm, and the extractous engine is nif with
\`engine: 'extractous'\`.

Markdown is scored from 0 to 1 on half of each of two public benchmarks, with running heads kept.
The pages are from opendataloader-bench, labelled by the authors of Upstage's DP-Bench. *Order* is
how much of the text is in the right sequence. *Tables* and *headings* compare trees of cells, and of
headings with their text. *Overall* is the mean of those that apply to each page. The table files are
from the ICDAR 2013 Table Competition, labelled by its organisers, and the score is the F1 of pairs
of neighbouring cells. We tuned our reader on most of these files, so expect somewhat less on others.

For plain text, word F1 compares the words read with the text that the document's source publishes,
ignoring case and punctuation. Order F1 does the same for runs of three words. Each file counts by its
number of words, so one book decides most of both.

The large Office files are generated, and each is read once, from a path, by a pool whose worker has
already started. The DOCX has three bold runs in each paragraph.

Start-up is timed inside a fresh process. Memory growth is measured in one too: the peak resident size
in the second half of the work, less that in the first, from 20 samples taken after collections.
Those do not reach Tika's own heap, so the extractous engine's figure swings by about 30 MiB.
`;

const suite: Suite = {
  method,
  async run(bench) {
    for (const peer of [
      '@llamaindex/liteparse',
      '@firecrawl/pdf-inspector',
      'mupdf',
      'unpdf',
      'pdf-parse',
    ])
      bench.peer(peer);
    const { name, documents } = loadDocuments(bench.quick);
    // Before the peers are loaded, since the collection of their garbage would count as our stalls.
    await steadiness(bench, documents);
    await largeFiles(bench);
    await twoCores(bench, documents);
    await onOneCore(async () => {
      await markdown(bench, name, documents);
      await oneCore(bench, name, documents);
    });
    await startUp(bench);
    const job = join(bench.cache, 'job.pdf');
    writeFileSync(job, generate(40).bytes);
    await workers(bench, job);
  },
};

export default suite;
