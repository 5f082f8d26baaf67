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
export const WHISPER_CLI = 'nodejs-whisper';
export const WHISPER_NODE = '@fugood/whisper.node';

const THREADS = String(Math.min(availableParallelism(), 8));

/** With these, glibc reuses large blocks and does not fault in fresh pages for every tensor. */
const REUSE_MEMORY = {
  MALLOC_ARENA_MAX: '1',
  MALLOC_MMAP_MAX_: '0',
  MALLOC_TRIM_THRESHOLD_: String(2 ** 34),
};

/** What holds each library on either side to AVX2: ours, CTranslate2, oneDNN, MKL and NumPy's BLAS. */
const ONLY_AVX2 = {
  NIF_WHISPER_ISA: 'avx2',
  CT2_FORCE_CPU_ISA: 'AVX2',
  ONEDNN_MAX_CPU_ISA: 'AVX2',
  MKL_ENABLE_INSTRUCTIONS: 'AVX2',
  OPENBLAS_CORETYPE: 'Haswell',
};

const CPU = existsSync('/proc/cpuinfo') ? readFileSync('/proc/cpuinfo', 'utf8') : '';

/** Whether the CPU has more to offer than AVX2. */
export const EXCEEDS_AVX2: boolean = /avx512bw|avx_vnni/.test(CPU);

export function heldToAvx2(launch: Launch): Launch {
  return { ...launch, env: { ...launch.env, ...ONLY_AVX2 } };
}

export const hubId = (size: Size): string => `openai/whisper-${size}`;

function nodeSide(script: string, ...args: string[]): string[] {
  return [process.execPath, fileURLToPath(new URL(`sides/${script}.js`, import.meta.url)), ...args];
}

export function nif(size: Size, name: typeof NIF | typeof UNTUNED = NIF): Launch {
  const variant = name === UNTUNED ? ['untuned'] : [];
  return { name, command: nodeSide('nif', hubId(size), THREADS, ...variant) };
}

async function ggmlFile(bench: Bench, size: Size): Promise<string> {
  const file = join(bench.cache, `ggml-${size}-q8_0.bin`);
  if (!existsSync(file)) writeGgml(await downloadModel(hubId(size)), file);
  return file;
}

export async function whisperNode(bench: Bench, size: Size): Promise<Launch> {
  bench.peer(WHISPER_NODE);
  return {
    name: WHISPER_NODE,
    command: nodeSide('whisper-node', await ggmlFile(bench, size), THREADS),
  };
}

export async function whisperCli(bench: Bench, program: string, size: Size): Promise<Launch> {
  const command = nodeSide('whisper-cli', program, await ggmlFile(bench, size), THREADS);
  return { name: WHISPER_CLI, command };
}

/** faster-whisper as installed and tuned, or neither if there is no `python`. */
export async function fasterWhisper(python: string | undefined, size: Size): Promise<Launch[]> {
  const folder = await downloadModel(hubId(size));
  if (python === undefined) return [];
  const script = join(repository, 'bench', 'src', 'suites', 'whisper', 'sides', 'faster.py');
  const command = [python, script, folder, THREADS];
  const wide = /avx512bw/.test(CPU);
  const env = { ...REUSE_MEMORY, ...(wide && { CT2_FORCE_CPU_ISA: 'AVX512' }) };
  return [
    { name: INSTALLED, command },
    { name: TUNED, command: [...command, 'tuned'], env },
  ];
}
