import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';

/** Virtual machines often give a bare brand name, so the family, model and vector units are added. */
function cpuDetails(): string {
  if (process.platform !== 'linux' || process.arch !== 'x64') return '';
  const info = readFileSync('/proc/cpuinfo', 'utf8');
  const field = (name: string): string =>
    new RegExp(`^${name}\\s*: (.*)$`, 'm').exec(info)?.[1] ?? '';
  const vectors = ['avx512_vnni', 'avx512f', 'avx2'].find((flag) =>
    field('flags').split(' ').includes(flag),
  );
  return ` (family ${field('cpu family')}, model ${field('model')}, ${vectors ?? 'sse'})`;
}

export function describeMachine(): string {
  return [
    cpus()[0].model.trim() + cpuDetails(),
    `${availableParallelism()} cores`,
    `${Math.round(totalmem() / 2 ** 30)} GiB`,
    `${process.platform}-${process.arch}`,
  ].join(', ');
}
