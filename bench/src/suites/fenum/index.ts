import type { Suite } from '../../harness/types.ts';
import { runNumpy } from './numpy.ts';
import { runRecords } from './records.ts';
import { runSizes } from './sizes.ts';
import { runTargets } from './targets.ts';

const method = `
The first three groups work on 1M records, each with a name of 12 random letters, one of 50 countries,
a Date and a score. The built-in sort gets a comparator written for the job. nodejs-polars is given
the keys, and its order is then applied to the records. The typed route packs each time and position
into one 64-bit integer, and sorts those without a comparator. Each contender runs at least twice and
until it has had 700 ms, and its first run does not count.

numpy is not a choice in Node, but its vectorised sort is the quickest that we know. Both sorts return
a copy, and each runs in a process of its own.

The groups after that, all but the last, work on 1M numbers: integers from 1 to 1M, integers up to 2^53, or doubles
below 1, each random, sorted, or drawn from 100 values. As typed arrays these are \`Int32Array\`,
\`BigInt64Array\` and \`Float64Array\`. A time runs from the input to a result in the same kind of
container, so conversion counts, for nodejs-polars too. Every answer is compared with the peers'.

Contenders take turns until each has had 120 ms, and the figure is the median, without the first run
if there are others. So a peer that takes longer than that runs once. nif and nodejs-polars use every
core. The peers' code is loaded afresh for each type of value, so V8 compiles it for that type alone,
while nif's is shared. Where a row stands for three inputs, it shows and names the one on which nif
does worst.

On sorted and few-distinct input, nif's time is mostly the system's, for handing over the fresh memory
of the result. A bare \`slice()\` costs about as much, and no sort that returns a copy can cost less.

The chains keep 100 items. Their sum of 53-bit integers is exact on both sides, with \`bigSum\` and
with bigints. The JavaScript sum of a \`BigInt64Array\` adds 32-bit halves, which is its quickest
exact way. \`member\` looks for a value that is absent.

The last group runs each function beside its built-in on 10, 100, 1,000 and 100,000 numbers below
1,000, in arrays of integers and of doubles, \`Int32Array\` and \`Float64Array\`, and on 1M in the
first and the last of those, except for \`flatMap\` and \`join\`, whose built-ins are slow. Each
row is the worst of those cases, and each figure the quickest batch. Both sides are called from a hot
loop of their own with a trivial callback, where V8 inlines the built-in.
`;

const suite: Suite = {
  method,
  async run(bench) {
    for (const peer of ['lodash', 'remeda', 'nodejs-polars']) bench.peer(peer);
    runRecords(bench);
    await runNumpy(bench);
    await runTargets(bench);
    await runSizes(bench);
  },
};

export default suite;
