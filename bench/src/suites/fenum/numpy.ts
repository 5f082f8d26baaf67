// Our sort beside numpy's, each in a process that is held to one core from its start.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onOneCore } from '../../harness/cores.ts';
import { repository } from '../../harness/paths.ts';
import { prepare } from '../../harness/prepare.ts';
import { seeded } from '../../harness/random.ts';
import { median } from '../../harness/stats.ts';
import type { Bench } from '../../harness/types.ts';

const GROUP = 'Beside numpy, on one core';
const NUMPY = '2.4.6';
const RUNS = 60;
const TURNS = 3;

// Each prints the hash of its answer, and then the milliseconds of each run.
const OURS = `
const { sort } = require('@nif/fenum');
const items = new Int32Array(new Uint8Array(require('node:fs').readFileSync(process.argv[1])).buffer);
console.log(require('node:crypto').createHash('sha1').update(sort(items)).digest('hex'));
for (let run = 0; run < ${RUNS}; run++) {
  const start = performance.now();
  sort(items);
  console.log(String(performance.now() - start));
}`;
const THEIRS = `
import hashlib, sys, time, numpy
items = numpy.fromfile(sys.argv[1], dtype=numpy.int32)
print(hashlib.sha1(numpy.sort(items).tobytes()).hexdigest())
for run in range(${RUNS}):
    start = time.perf_counter()
    numpy.sort(items)
    print(1000 * (time.perf_counter() - start))`;

export async function runNumpy(bench: Bench): Promise<void> {
  if (!bench.wants(GROUP) || bench.quick) return;
  const folder = prepare(bench, {
    name: 'numpy',
    version: NUMPY,
    steps: [
      ['python3', '-m', 'venv', '.'],
      ['bin/python', '-m', 'pip', 'install', `numpy==${NUMPY}`],
      ['touch', 'installed'],
    ],
    proof: 'installed',
    needs: 'Python with venv and pip',
  });
  if (!folder) return;
  const file = join(folder, 'input');
  const contenders = [
    { name: 'nif', program: process.execPath, args: ['-e', OURS, file] },
    {
      name: 'numpy',
      program: join(folder, 'bin', 'python'),
      args: ['-c', THEIRS, file],
      target: 1,
    },
  ];
  for (const [values, span] of [
    ['any 32-bit integers', 2 ** 32],
    ['dense integers', 1e6],
  ] as const) {
    const random = seeded(span);
    writeFileSync(
      file,
      new Int32Array(1e6).map(() => random() * span),
    );
    const hashes = new Set<string>();
    const times = contenders.map((): number[] => []);
    await onOneCore(async () => {
      for (let turn = 0; turn < TURNS; turn++) {
        for (const [index, { program, args }] of contenders.entries()) {
          const output = execFileSync(program, args, {
            cwd: join(repository, 'bench'),
            encoding: 'utf8',
          });
          const [hash, ...runs] = output.trim().split('\n');
          hashes.add(hash);
          times[index].push(...runs.map(Number));
        }
      }
    });
    if (hashes.size > 1) throw new Error(`${GROUP}: nif and numpy disagree`);
    const cells = contenders.map(({ name, target }, index) => ({
      name,
      target,
      value: median(times[index]),
    }));
    bench.record({ group: GROUP, name: `sort of an Int32Array: ${values}`, unit: 'ms', cells });
  }
}
