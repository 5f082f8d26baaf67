import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { downloadModel } from '@nif/whisper';
import { repository } from '../../harness/paths.ts';
import type { Bench } from '../../harness/types.ts';
import { writeGgml } from './ggml.ts';
import type { Launch } from './side.ts';

export type Size = 'tiny' | 'base' | 'small';

export const NIF = 'nif';
export const UNTUNED = 'nif, tuned kernels off';
export const INSTALLED = 'faster-whisper';
export const TUNED = 'faster-whisper, tuned';
export const WHISPER_CPP = '@fugood/whisper.node';

const FASTER_WHISPER = '1.2.1';
const THREADS = String(Math.min(availableParallelism(), 8));

/** With these, glibc reuses large blocks and does not fault in fresh pages for every tensor. */
const REUSE_MEMORY = {
  MALLOC_ARENA_MAX: '1',
  MALLOC_MMAP_MAX_: '0',
  MALLOC_TRIM_THRESHOLD_: String(2 ** 34),
};

export const hubId = (size: Size): string => `openai/whisper-${size}`;

function nodeSide(script: string, ...args: string[]): string[] {
  return [process.execPath, fileURLToPath(new URL(`sides/${script}.js`, import.meta.url)), ...args];
}

export function nif(size: Size, name: typeof NIF | typeof UNTUNED = NIF): Launch {
  const variant = name === UNTUNED ? ['untuned'] : [];
  return { name, command: nodeSide('nif', hubId(size), THREADS, ...variant) };
}

export async function whisperCpp(bench: Bench, size: Size): Promise<Launch> {
  const file = join(bench.cache, `ggml-${size}-q8_0.bin`);
  if (!existsSync(file)) writeGgml(await downloadModel(hubId(size)), file);
  return { name: WHISPER_CPP, command: nodeSide('whisper-cpp', file, THREADS) };
}

/** faster-whisper as installed and tuned, or neither if there is no `python`. */
export async function fasterWhisper(python: string | undefined, size: Size): Promise<Launch[]> {
  const folder = await downloadModel(hubId(size));
  if (python === undefined) return [];
  const script = join(repository, 'bench', 'src', 'suites', 'whisper', 'sides', 'faster.py');
  const command = [python, script, folder, THREADS];
  const wide =
    existsSync('/proc/cpuinfo') && /avx512bw/.test(readFileSync('/proc/cpuinfo', 'utf8'));
  const env = { ...REUSE_MEMORY, ...(wide && { CT2_FORCE_CPU_ISA: 'AVX512' }) };
  return [
    { name: INSTALLED, command },
    { name: TUNED, command: [...command, 'tuned'], env },
  ];
}

/** A Python with faster-whisper, or `undefined` once the reason for having none is recorded. */
export function preparePython(bench: Bench): string | undefined {
  const folder = join(bench.cache, `faster-whisper-${FASTER_WHISPER}`);
  const python = join(folder, 'bin', 'python');
  const run = (program: string, ...args: string[]) =>
    spawnSync(program, args, { encoding: 'utf8' });
  const query =
    'from importlib.metadata import version as v; print(v("faster-whisper"), v("ctranslate2"))';
  const versions = () => run(python, '-c', query).stdout?.match(/\S+/g);

  if (!versions() && !bench.quick) {
    console.log('Installing faster-whisper, once.');
    run('python3', '-m', 'venv', folder);
    run(python, '-m', 'pip', 'install', `faster-whisper==${FASTER_WHISPER}`);
  }
  const found = versions();
  if (!found) {
    const why = bench.quick
      ? 'a full run installs it, and quick mode does not'
      : 'it needs python3 with venv and pip, and PyPI; apt-get install python3-venv';
    bench.leaveOut(INSTALLED, why);
    return undefined;
  }
  bench.peer(INSTALLED, found[0]);
  bench.peer('ctranslate2 (Python)', found[1]);
  return python;
}
