import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';

function cpuField(name: string): string {
  if (process.platform !== 'linux' || process.arch !== 'x64') return '';
  const info = readFileSync('/proc/cpuinfo', 'utf8');
  return new RegExp(`^${name}\\s*: (.*)$`, 'm').exec(info)?.[1] ?? '';
}

export function instructionSet(): string {
  const flags = cpuField('flags').split(' ');
  if (flags.includes('avx512f')) return 'AVX-512';
  if (flags.includes('avx2')) return 'AVX2';
  return process.arch === 'arm64' ? 'NEON' : process.arch;
}

export function describeMachine(): string {
  // Virtual machines often give a bare brand name, so the family and model are added.
  const family = cpuField('cpu family');
  return [
    cpus()[0].model.trim() + (family && ` (family ${family}, model ${cpuField('model')})`),
    `${availableParallelism()} cores`,
    `${Math.round(totalmem() / 2 ** 30)} GiB`,
    `${process.platform}-${process.arch}`,
  ].join(', ');
}
